// The rules hold whatever else is on, and whenever it was turned on or off.
import { hookHandle, Hooks, intercept, iterate, listenOnly, onAny, onSubscribe } from "hookfold";
import { profile, replay, supervise, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { quietly, recorder } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};

const features = {
  waitFor: (hooks) => waitFor(hooks, "done"),
  iterate: (hooks) => iterate(hooks, "x"),
  onAny: (hooks) => onAny(hooks, noop),
  onSubscribe: (hooks) => onSubscribe(hooks, noop),
  replay: (hooks) => replay(hooks, "x"),
  intercept: (hooks) => intercept(hooks, (call, run) => run()),
  profile,
  supervise: (hooks) => supervise(hooks, { timeout: 60_000 }),
  "a view": (hooks) => listenOnly(hooks, { id: "view" }).on("other", noop),
  "a handle": (hooks) => hookHandle(hooks, "x"),
  "a priority": (hooks) => hooks.on("x", noop, { priority: 1 }),
  "a constraint": (hooks) => hooks.on("x", noop, { before: "later" }),
};

for (const mode of modes) {
  describe(`a callback of a plain instance, in ${mode.label},`, () => {
    for (const [label, turnOn] of Object.entries(features)) {
      it(`turns on ${label}, ends one subscription and makes another`, async () => {
        const { log, note } = recorder();
        const [hooks, b] = [new Hooks(), note("b")];
        const change = () => (turnOn(hooks), hooks.off("x", b).on("x", note("late")));
        hooks.on("x", note("a", quietly(change)));
        hooks.on("x", b).on("x", note("c"));
        await mode.fire(hooks, "x", null, 0);
        expect(log).toEqual(["a", "c"]);
      });
    }
  });
}
