// Very many callbacks, dispatches and removals: no stack overflow, and no quadratic running time.
import { Hooks, intercept, iterate, listenOnly, stepThrough, supervise } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import { describe, expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";
import { failureOf, hanging } from "./helpers.js";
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
          expect([calls, hooks.hasSubscriber("x")]).toEqual([1, false]);
        });
      }
    });
  }
});

for (const mode of modes) {
  describe(mode.label, () => {
    it("calls 100,000 callbacks, half of them once callbacks, without overflowing the stack", async () => {
      const hooks = new Hooks();
      let calls = 0;
      // A thenable that resolves synchronously would overflow the stack if the dispatch loop were recursive.
      const callback = () => (
        calls++,
        mode.awaits && calls % 3 === 0 ? { then: (resolve) => resolve() } : undefined
      );
      for (let index = 0; index < MANY; index++) hooks.on("x", callback, { once: index % 2 === 0 });
      await mode.fire(hooks, "x", null, 0);
      await mode.fire(hooks, "x", null, 0);
      expect(calls).toBe(MANY * 1.5);
    });
  });
}

describeBothClasses("removing many subscriptions", (Hooks) => {
  // Each removal in mini takes time proportional to the hook's length.
  const count = Hooks === MiniHooks ? 4000 : MANY;
  const callbacks = Array.from({ length: count }, (_, index) => () => index);

  it("unsubscribe in a scattered order leaves exactly the other callbacks, in order", () => {
    const hooks = new Hooks();
    for (const callback of callbacks) hooks.on("x", callback);
    for (let step = 0; step < count; step++) {
      const index = (step * 7919) % count;
      if (index % (count / 4)) hooks.unsubscribe("x", callbacks[index]);
    }
    expect(hooks.getHookCallbacks("x").map((callback) => callback())).toEqual(
      [0, 1, 2, 3].map((quarter) => (quarter * count) / 4),
    );
  });

  it(`unsubscribe removes ${count} subscriptions of the same function one at a time`, () => {
    const hooks = new Hooks();
    for (let index = 0; index < count; index++) hooks.on("x", callbacks[0]);
    let ended = 0;
    while (hooks.unsubscribe("x", callbacks[0])) ended++;
    expect(ended).toBe(count);
  });

  it("once callbacks on 100,000 different names are all called and removed", () => {
    const hooks = new Hooks();
    let calls = 0;
    for (let index = 0; index < MANY; index++) hooks.once(`reply:${index}`, () => calls++);
    for (let index = 0; index < MANY; index++) hooks.exec(`reply:${index}`, null);
    expect([calls, hooks.getHooksMap().size]).toEqual([MANY, 0]);
  });
});

describe("removing many subscriptions at once", () => {
  const callbacks = Array.from({ length: MANY }, (_, index) => () => index);

  it("destroy empties a getHooksMap result that holds 100,000 callbacks", () => {
    const hooks = new Hooks();
    for (const callback of callbacks) hooks.on("x", callback);
    const map = hooks.getHooksMap();
    hooks.destroy();
    expect(map.size).toBe(0);
  });
});

// These tests measure no time. The inputs are so large that a quadratic algorithm would hit the test timeout.
describe("operations that must not take quadratic time", () => {
  it("exec removes 100,000 once callbacks while a getHooksMap result is in use", () => {
    const hooks = new Hooks();
    const map = hooks.getHooksMap();
    for (let index = 0; index < MANY; index++) hooks.once("x", () => {});
    expect(map.get("x")).toHaveLength(MANY);
    expect(hooks.exec("x", null).getHooksMap().size).toBe(0);
  });

  const size = 20_000;
  const constraints = {
    "each after the previous one": [(index) => ({ id: `p${index}`, after: `p${index - 1}` }), 0],
    "each before the previous one": [
      (index) => ({ id: `p${index}`, before: `p${index - 1}`, after: "start" }),
      size - 1,
    ],
    "half after the other half": [(index) => (index < size / 2 ? { after: "db" } : { id: "db" }), size / 2],
  };
  for (const [label, [optionsOf, first]] of Object.entries(constraints)) {
    it(`on orders 20,000 callbacks, ${label}`, () => {
      const hooks = new Hooks().on("x", () => {}, { id: "start" });
      for (let index = 0; index < size; index++) hooks.on("x", () => index, optionsOf(index));
      expect(hooks.bail("x", null)).toBe(first);
    });
  }

  it("on orders three dependent groups of 40,000 callbacks, whichever group subscribes first", () => {
    const stages = [{ id: "a" }, { id: "b", after: "a" }, { id: "c", after: "b" }];
    for (const order of ["012", "021", "210"]) {
      const hooks = new Hooks();
      for (const stage of order)
        for (let index = 0; index < 40_000; index++) hooks.on("x", () => stage, stages[stage]);
      const called = hooks.getHookCallbacks("x").map((callback) => callback());
      expect(called).toEqual(called.slice().sort());
    }
  });

  const setUps = {
    "a plain instance": () => {},
    supervise: (hooks) => supervise(hooks, { timeout: 60_000 }),
    intercept: (hooks) => intercept(hooks, (call, run) => run()),
    "a callback that returns undefined": (hooks) => hooks.on("x", () => {}, { priority: 1 }),
    constraints: (hooks) => hooks.on("x", () => {}, { after: "a" }).on("x", () => {}, { id: "a" }),
  };
  const firstResult = {
    bail: (hooks) => hooks.bail("x", null),
    bailAsync: (hooks) => hooks.bailAsync("x", null),
    stepThrough(hooks) {
      for (const { run } of stepThrough(hooks, "x", null)) {
        const answer = run();
        if (answer !== undefined) return answer;
      }
    },
  };
  for (const [setUp, prepare] of Object.entries(setUps)) {
    for (const [mode, ask] of Object.entries(firstResult)) {
      it(`${mode} consumes a long queue of once callbacks in order while more are added, with ${setUp}`, async () => {
        const hooks = new Hooks();
        prepare(hooks);
        for (let index = 0; index < MANY; index++) hooks.once("x", () => index);
        let inOrder = 0;
        for (let index = 0; index < 1.5 * MANY; index++) {
          if (index < MANY / 2) hooks.once("x", () => MANY + index);
          if ((await ask(hooks)) === index) inOrder++;
        }
        expect(inOrder).toBe(1.5 * MANY);
      });
    }
  }

  it("supervise times out 30,000 callbacks together, with equal or different timeouts", async () => {
    for (const timeout of [1, ({ id }) => id % 7]) {
      const hooks = new Hooks();
      supervise(hooks, { timeout });
      for (let index = 0; index < 30_000; index++) hooks.on("x", hanging, { id: String(index) });
      expect((await failureOf(() => hooks.execParallel("x", null))).error.errors).toHaveLength(30_000);
    }
  });

  it("supervise times out 30,000 concurrent calls of one callback", async () => {
    const hooks = new Hooks().on("x", hanging, { id: "p" });
    supervise(hooks, { timeout: 1 });
    const outcomes = await Promise.allSettled(
      Array.from({ length: 30_000 }, () => hooks.execSerial("x", null)),
    );
    expect(outcomes.filter(({ reason }) => reason.timedOut)).toHaveLength(30_000);
  });

  it("an emitter's off removes 300,000 duplicate listeners one at a time", () => {
    const [emitter, listener] = [new EventEmitter().setMaxListeners(0), () => {}];
    for (let index = 0; index < 3 * MANY; index++) emitter.on("x", listener);
    for (let index = 1; index < 3 * MANY; index++) emitter.off("x", listener);
    expect(emitter.listeners("x")).toEqual([listener]);
  });

  it("off removes the same function through each of 100,000 views", () => {
    const [hooks, callback] = [new Hooks(), () => {}];
    const views = Array.from({ length: MANY }, () => listenOnly(hooks).on("x", callback));
    for (const view of views.reverse()) view.off("x", callback);
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  it("off removes the same function from 300,000 hooks through one view", () => {
    const [hooks, callback] = [new Hooks(), () => {}];
    const view = listenOnly(hooks);
    for (let name = 0; name < 3 * MANY; name++) view.on(name, callback);
    for (let name = 3 * MANY - 1; name > 0; name--) view.off(name, callback);
    expect(Array.from(hooks.getHooksMap().keys())).toEqual([0]);
  });

  it("on places a callback that has 20,000 ids in each of before and after", () => {
    const idsOf = (letter) => Array.from({ length: size }, (_, index) => letter + index);
    const [before, after, hooks] = [idsOf("b"), idsOf("a"), new Hooks()];
    for (const id of before) hooks.on("x", () => id, { id });
    hooks.on("x", () => "between", { before, after });
    for (const id of [...after, ...after]) hooks.on("x", () => id, { id });
    const called = hooks.getHookCallbacks("x").map((callback) => callback());
    expect(called).toEqual([...after, ...after, "between", ...before]);
  });

  it("iterate resolves 100,000 pending reads in order", async () => {
    const hooks = new Hooks();
    const iterator = iterate(hooks, "x");
    const reads = Array.from({ length: MANY }, () => iterator.next());
    for (let index = 0; index < MANY; index++) hooks.exec("x", null, index);
    expect((await Promise.all(reads)).every(({ value }, index) => value[0] === index)).toBe(true);
  });
});
