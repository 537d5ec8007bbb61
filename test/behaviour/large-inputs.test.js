// Very many callbacks, dispatches and removals give the right result, and do not overflow the stack. These tests do
// not check speed. test/node/complexity.test.js checks that the scenarios do not take quadratic time.
import * as main from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import { describe, expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";
import { failureOf } from "./helpers.js";
import {
  duplicates,
  hooksMaps,
  manyNames,
  orderings,
  queues,
  removals,
  timeouts,
} from "./large-scenarios.js";
import { modes } from "./modes.js";

const MANY = 100_000;

describeBothClasses("large dispatches", (Hooks, modes) => {
  for (const mode of modes) {
    describe(mode.label, () => {
      // There are few once callbacks, because each removal in mini takes time proportional to the hook's length.
      it("calls 100,000 callbacks, 100 of them subscribed with once()", async () => {
        const hooks = new Hooks();
        let calls = 0;
        const callback = () => void calls++;
        for (let index = 0; index < MANY; index++) hooks[index % 1000 ? "on" : "once"]("x", callback);
        await mode.fire(hooks, "x", null, 0);
        await mode.fire(hooks, "x", null, 0);
        expect(calls).toBe(2 * MANY - 100);
      });

      if (!mode.awaits) {
        it("throws a RangeError for infinite recursion, and stays usable", async () => {
          const hooks = new Hooks();
          // The assignment prevents a tail call, which JavaScriptCore would run forever without overflowing.
          const results = [];
          const stop = hooks.subscribe("x", () => void (results[0] = mode.fire(hooks, "x", null, 0)));
          expect((await failureOf(() => mode.fire(hooks, "x", null, 0))).error).toBeInstanceOf(RangeError);
          stop();
          let calls = 0;
          hooks.once("x", () => void calls++);
          mode.fire(hooks, "x", null, 0);
          expect(calls).toBe(1);
          expect(hooks.hasSubscriber("x")).toBe(false);
        });
      }
    });
  }
});

for (const mode of modes) {
  describe(mode.label, () => {
    it("calls 100,000 callbacks, half of them once callbacks, without overflowing the stack", async () => {
      const hooks = new main.Hooks();
      let calls = 0;
      // A thenable that resolves synchronously would overflow the stack if the dispatch loop were recursive.
      const callback = () => {
        calls++;
        return mode.awaits && calls % 3 === 0 ? { then: (resolve) => resolve() } : undefined;
      };
      for (let index = 0; index < MANY; index++) hooks.on("x", callback, { once: index % 2 === 0 });
      await mode.fire(hooks, "x", null, 0);
      await mode.fire(hooks, "x", null, 0);
      expect(calls).toBe(MANY * 1.5);
    });
  });
}

function describeScenarios(scenarios, size, library = { ...main, EventEmitter }) {
  describe(`with a size of ${size}`, () => {
    for (const [title, scenario] of Object.entries(scenarios)) it(title, () => scenario(library, size));
  });
}

describeBothClasses("removing many subscriptions", (Hooks) => {
  // Each removal in mini takes time proportional to the hook's length.
  describeScenarios(removals, Hooks === MiniHooks ? 4000 : MANY, { Hooks });
  describeScenarios(manyNames, MANY, { Hooks });
});

describeScenarios({ ...hooksMaps, ...queues, ...duplicates }, MANY);
describeScenarios(orderings, 20_000);
describeScenarios(timeouts, 30_000);
