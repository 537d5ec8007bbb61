// For Node with zone.js. Angular takes a zone for busy while it has a timer.
/* global Zone */
import "zone.js/node";
import { keepers, outcomeOf, pause } from "./keepers.js";

for (const [name, keeper] of Object.entries(keepers)) {
  let isBusy = false;
  const zone = Zone.current.fork({ name, onHasTask: (...[, , , { macroTask }]) => (isBusy = macroTask) });
  const call = zone.run(() => outcomeOf(keeper(60_000).call(20)));
  await pause(1);
  const wasBusy = isBusy;
  console.log(name, wasBusy, await call, isBusy, await zone.run(() => outcomeOf(keeper(1).call(50))));
}
