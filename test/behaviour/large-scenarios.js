// Programs whose running time must grow no faster than n log n. Each one receives the library and a size, and checks
// its own result. large-inputs.test.js runs them on large inputs in every runtime. test/node/complexity.test.js
// counts the steps that they take.
import { expect } from "vitest";
import { failureOf, hanging } from "./helpers.js";

const noop = () => {};

/** Creates callbacks that return their own position. */
const numberedCallbacks = (size) => Array.from({ length: size }, (_, index) => () => index);

const resultsOf = (hooks) => hooks.getHookCallbacks("x").map((callback) => callback());

/** These scenarios use only what `hookfold/mini` also has. */
export const removals = {
  "unsubscribe in a scattered order leaves exactly the other callbacks, in order"({ Hooks }, size) {
    const hooks = new Hooks();
    const callbacks = numberedCallbacks(size);
    const kept = [0, 1, 2, 3].map((quarter) => (quarter * size) / 4);
    for (const callback of callbacks) hooks.on("x", callback);
    for (let step = 0; step < size; step++) {
      // 7919 is a prime, so this visits every position once.
      const index = (step * 7919) % size;
      if (!kept.includes(index)) hooks.unsubscribe("x", callbacks[index]);
    }
    expect(resultsOf(hooks)).toEqual(kept);
  },

  "unsubscribe removes many subscriptions of the same function one at a time"({ Hooks }, size) {
    const hooks = new Hooks();
    for (let index = 0; index < size; index++) hooks.on("x", noop);
    let removed = 0;
    while (hooks.unsubscribe("x", noop)) removed++;
    expect(removed).toBe(size);
  },
};

export const manyNames = {
  "once callbacks on many different names are all called and removed"({ Hooks }, size) {
    const hooks = new Hooks();
    let calls = 0;
    for (let index = 0; index < size; index++) hooks.once(`reply:${index}`, () => calls++);
    for (let index = 0; index < size; index++) hooks.exec(`reply:${index}`, null);
    expect(calls).toBe(size);
    expect(hooks.getHooksMap().size).toBe(0);
  },
};

export const hooksMaps = {
  "destroy empties a getHooksMap result that holds many callbacks"({ Hooks }, size) {
    const hooks = new Hooks();
    for (const callback of numberedCallbacks(size)) hooks.on("x", callback);
    const map = hooks.getHooksMap();
    hooks.destroy();
    expect(map.size).toBe(0);
  },

  "exec removes many once callbacks while a getHooksMap result is in use"({ Hooks }, size) {
    const hooks = new Hooks();
    const map = hooks.getHooksMap();
    for (let index = 0; index < size; index++) hooks.once("x", noop);
    expect(map.get("x")).toHaveLength(size);
    hooks.exec("x", null);
    expect(hooks.getHooksMap().size).toBe(0);
  },
};

/** Subscribes `size` callbacks with the given options, and returns the position of the one that runs first. */
function firstToRun(Hooks, size, optionsOf) {
  const hooks = new Hooks().on("x", noop, { id: "start" });
  for (let index = 0; index < size; index++) hooks.on("x", () => index, optionsOf(index));
  return hooks.bail("x", null);
}

export const orderings = {
  "on orders many callbacks, each after the previous one"({ Hooks }, size) {
    const optionsOf = (index) => ({ id: `p${index}`, after: `p${index - 1}` });
    expect(firstToRun(Hooks, size, optionsOf)).toBe(0);
  },

  "on orders many callbacks, each before the previous one"({ Hooks }, size) {
    const optionsOf = (index) => ({ id: `p${index}`, before: `p${index - 1}`, after: "start" });
    expect(firstToRun(Hooks, size, optionsOf)).toBe(size - 1);
  },

  "on orders many callbacks, half after the other half"({ Hooks }, size) {
    const optionsOf = (index) => (index < size / 2 ? { after: "db" } : { id: "db" });
    expect(firstToRun(Hooks, size, optionsOf)).toBe(size / 2);
  },

  "on orders three large dependent groups, whichever group subscribes first"({ Hooks }, size) {
    const stages = [{ id: "a" }, { id: "b", after: "a" }, { id: "c", after: "b" }];
    for (const order of ["012", "021", "210"]) {
      const hooks = new Hooks();
      for (const stage of order)
        for (let index = 0; index < 2 * size; index++) hooks.on("x", () => stage, stages[stage]);
      const called = resultsOf(hooks);
      expect(called).toEqual(called.slice().sort());
    }
  },

  "on places a callback that has many ids in each of before and after"({ Hooks }, size) {
    const idsOf = (letter) => Array.from({ length: size }, (_, index) => letter + index);
    const before = idsOf("b");
    const after = idsOf("a");
    const hooks = new Hooks();
    for (const id of before) hooks.on("x", () => id, { id });
    hooks.on("x", () => "between", { before, after });
    for (const id of [...after, ...after]) hooks.on("x", () => id, { id });
    expect(resultsOf(hooks)).toEqual([...after, ...after, "between", ...before]);
  },
};

const setUps = {
  "a plain instance": noop,
  supervise: (hooks, { supervise }) => supervise(hooks, { timeout: 60_000 }),
  intercept: (hooks, { intercept }) => intercept(hooks, (call, run) => run()),
  "a callback that returns undefined": (hooks) => hooks.on("x", noop, { priority: 1 }),
  constraints: (hooks) => hooks.on("x", noop, { after: "a" }).on("x", noop, { id: "a" }),
};

const firstResult = {
  bail: (hooks) => hooks.bail("x", null),
  bailAsync: (hooks) => hooks.bailAsync("x", null),
  stepThrough(hooks, { stepThrough }) {
    for (const { run } of stepThrough(hooks, "x", null)) {
      const answer = run();
      if (answer !== undefined) return answer;
    }
  },
};

export const queues = {
  async "iterate resolves many pending reads in order"({ Hooks, iterate }, size) {
    const hooks = new Hooks();
    const iterator = iterate(hooks, "x");
    const reads = Array.from({ length: size }, () => iterator.next());
    for (let index = 0; index < size; index++) hooks.exec("x", null, index);
    expect((await Promise.all(reads)).every(({ value }, index) => value[0] === index)).toBe(true);
  },
};

for (const [setUp, prepare] of Object.entries(setUps)) {
  for (const [mode, ask] of Object.entries(firstResult)) {
    const title = `${mode} consumes a long queue of once callbacks in order while more are added, with ${setUp}`;
    queues[title] = async (library, size) => {
      const hooks = new library.Hooks();
      prepare(hooks, library);
      for (let index = 0; index < size; index++) hooks.once("x", () => index);
      let inOrder = 0;
      for (let index = 0; index < 1.5 * size; index++) {
        if (index < size / 2) hooks.once("x", () => size + index);
        if ((await ask(hooks, library)) === index) inOrder++;
      }
      expect(inOrder).toBe(1.5 * size);
    };
  }
}

export const timeouts = {
  async "supervise times out many callbacks together, with equal or different timeouts"(
    { Hooks, supervise },
    size,
  ) {
    for (const timeout of [1, ({ id }) => id % 7]) {
      const hooks = new Hooks();
      supervise(hooks, { timeout });
      for (let index = 0; index < size; index++) hooks.on("x", hanging, { id: String(index) });
      expect((await failureOf(() => hooks.execParallel("x", null))).error.errors).toHaveLength(size);
    }
  },

  async "supervise times out many concurrent calls of one callback"({ Hooks, supervise }, size) {
    const hooks = new Hooks().on("x", hanging, { id: "p" });
    supervise(hooks, { timeout: 1 });
    const outcomes = await Promise.allSettled(
      Array.from({ length: size }, () => hooks.execSerial("x", null)),
    );
    expect(outcomes.filter(({ reason }) => reason.timedOut)).toHaveLength(size);
  },
};

export const duplicates = {
  "an emitter's off removes many duplicate listeners one at a time"({ EventEmitter }, size) {
    const emitter = new EventEmitter().setMaxListeners(0);
    for (let index = 0; index < size; index++) emitter.on("x", noop);
    for (let index = 1; index < size; index++) emitter.off("x", noop);
    expect(emitter.listeners("x")).toEqual([noop]);
  },

  "off removes the same function through each of many views"({ Hooks, listenOnly }, size) {
    const hooks = new Hooks();
    const views = Array.from({ length: size }, () => listenOnly(hooks).on("x", noop));
    for (const view of views.reverse()) view.off("x", noop);
    expect(hooks.hasSubscriber("x")).toBe(false);
  },

  "off removes the same function from many hooks through one view"({ Hooks, listenOnly }, size) {
    const hooks = new Hooks();
    const view = listenOnly(hooks);
    for (let name = 0; name < size; name++) view.on(name, noop);
    for (let name = size - 1; name > 0; name--) view.off(name, noop);
    expect(Array.from(hooks.getHooksMap().keys())).toEqual([0]);
  },
};
