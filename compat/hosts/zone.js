// For Node with zone.js. Angular considers a zone busy while the zone has a running timer.
/* global Zone */
import "zone.js/node";
import { features, outcomeOf, pause } from "./features.js";

for (const [name, feature] of Object.entries(features)) {
  let isBusy = false;
  const zone = Zone.current.fork({ name, onHasTask: (...[, , , { macroTask }]) => (isBusy = macroTask) });
  const call = zone.run(() => outcomeOf(feature(60_000).call(500)));
  await pause(1);
  const wasBusy = isBusy;
  console.log(name, wasBusy, await call, isBusy, await zone.run(() => outcomeOf(feature(1).call(1000))));
}
