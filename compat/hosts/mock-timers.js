// For Node, with node:test's fake timers on before the package is loaded.
import { mock } from "node:test";

mock.timers.enable({ apis: ["setTimeout"] });
// As on a fast machine, where all of this takes under a millisecond.
mock.method(performance, "now", () => 5);
const { keepers, outcomeOf } = await import("./keepers.js");

for (const [name, keeper] of Object.entries(keepers)) {
  const { call } = keeper(1000);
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
