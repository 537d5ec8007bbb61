// The shortcuts that keep costs down change no result, so only a look inside shows that they are taken.
import { Hooks, onAny, waitFor } from "hookfold";
import { expect, it } from "vitest";
import { linkTo } from "../../src/dispatch/plan.js";
import { REGISTRY } from "../../src/registry/model.js";

const noop = () => {};

it("neither copies nor sorts a hook that has no priority or constraint", () => {
  const hooks = new Hooks().on("x", noop, { id: "a" }).on("x", noop).exec("x", null);
  const { order, entries, constrained } = hooks[REGISTRY].byName.x;
  expect([order === entries, constrained, hooks[REGISTRY].byRef]).toEqual([true, false, undefined]);
});

it("sweeps ended entries out only once they are the majority", () => {
  const hooks = new Hooks();
  const stops = Array.from({ length: 6 }, () => hooks.subscribe("x", noop));
  const hook = hooks[REGISTRY].byName.x;
  expect(stops.slice(0, 5).map((stop) => (stop(), hook.entries.length))).toEqual([6, 6, 6, 2, 2]);
});

it("indexes a hook's callbacks once, and only if it is long", () => {
  const hooks = new Hooks().on("x", noop).on("x", noop).off("x", noop);
  const hook = hooks[REGISTRY].byName.x;
  expect(hook.byCallback).toBe(undefined);
  for (let index = 0; index < 20; index++) hooks.on("x", noop);
  const index = hooks.off("x", noop) && hook.byCallback;
  hooks.off("x", noop);
  expect([...index.keys()]).toEqual([noop]);
  expect(hook.byCallback).toBe(index);
});

it("forgets a ref, and detaches the observer, when their last subscription ends", () => {
  const hooks = new Hooks();
  hooks.subscribe("x", noop, { ref: {} })();
  const stop = onAny(hooks, noop);
  onAny(hooks, noop)();
  expect(hooks[REGISTRY].observer).toBeDefined();
  stop();
  expect([hooks[REGISTRY].observer, hooks[REGISTRY].byRef.size]).toEqual([undefined, 0]);
});

it("gives a handle a plan at once, and a new one after each change, ever more slowly", () => {
  const hooks = new Hooks();
  for (let index = 0; index < 8; index++) hooks.on("x", noop);
  const link = linkTo(hooks[REGISTRY], "x");
  const isPlanned = () => Object.getPrototypeOf(link) === hooks[REGISTRY].byName.x.plan;
  void waitFor(hooks, "another hook");
  expect(isPlanned()).toBe(true);
  const waits = [1, 2, 3].map(() => {
    hooks.off("x", noop).on("x", noop);
    let calls = 0;
    for (; !isPlanned() && calls < 100; calls++) link.exec(null);
    return calls;
  });
  expect(waits).toEqual([1, 4, 16]);
});
