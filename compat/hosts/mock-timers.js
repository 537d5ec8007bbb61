// Runs on Node. It enables node:test's fake timers before it loads the package.
import { mock } from "node:test";

mock.timers.enable({ apis: ["setTimeout"] });
// Freezes the clock, as on a fast machine where this whole program takes less than a millisecond.
mock.method(performance, "now", () => 5);
const { features, outcomeOf } = await import("./features.js");

for (const [name, feature] of Object.entries(features)) {
  const { call } = feature(1000);
  await call(0);
  mock.timers.tick(900);
  let [outcome, elapsed] = [undefined, 0];
  void outcomeOf(call(5000)).then((text) => (outcome = text));
  for (; !outcome && elapsed < 5000; elapsed += 50) {
    mock.timers.tick(50);
    await new Promise(setImmediate);
  }
  console.log(name, outcome, elapsed);
}
