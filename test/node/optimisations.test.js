// Optimisations change no result, so these tests look inside the registry to check that each one is applied.
import { Hooks, onAny, supervise, waitFor } from "hookfold";
import { expect, it } from "vitest";
import { createPlanRef } from "../../src/handle/plan.js";
import { REGISTRY } from "../../src/registry/registry.js";

const noop = () => {};

it("allocates no `extras` object for a plain hook, whatever features other hooks use", () => {
  const hooks = new Hooks().on("x", noop, { id: "a" }).once("x", noop).on("x", noop);
  void waitFor(hooks.on("ranked", noop, { priority: 1 }), "watched");
  hooks.exec("x", null);
  expect([hooks[REGISTRY].byName.x.extras, hooks[REGISTRY].byRef]).toEqual([undefined, undefined]);
});

it("records the length of a long run of removed entries, so that dispatches can skip it", () => {
  const hooks = new Hooks().on("x", noop);
  for (let index = 0; index < 100; index++) hooks.once("x", () => index);
  for (let index = 0; index < 30; index++) expect(hooks.bail("x", null)).toBe(index);
  expect(hooks[REGISTRY].byName.x.entries[1].span).toBe(29);
});

it("sorts again only for a change that can move an entry", () => {
  const hooks = new Hooks().on("x", noop, { after: "b" }).on("x", noop, { id: "b" });
  const needsSort = (change) => (hooks.exec("x", null), change(), !hooks[REGISTRY].byName.x.extras.isSorted);
  const [plain, late] = [() => {}, () => {}];
  expect([
    needsSort(() => hooks.on("x", plain, { id: "c" })),
    needsSort(() => hooks.on("x", late, { after: "b", priority: -1 })),
    needsSort(() => hooks.off("x", plain)),
    needsSort(() => hooks.on("x", noop)),
    needsSort(() => hooks.off("x", late)),
  ]).toEqual([false, false, false, true, true]);
});

it("keeps the record of only the most recently emptied name", () => {
  const hooks = new Hooks();
  for (const name of ["a", "b", "c", "c"]) hooks.once(name, noop).exec(name, null);
  expect(Object.keys(hooks[REGISTRY].byName)).toEqual(["c"]);
});

it("drops removed entries from the list of a ref's entries only once they are the majority", () => {
  const hooks = new Hooks();
  const stops = Array.from({ length: 6 }, () => hooks.subscribe("x", noop, { ref: noop }));
  const group = hooks[REGISTRY].byRef.get(noop).value;
  expect(stops.slice(0, 5).map((stop) => (stop(), group.entries.length))).toEqual([6, 6, 6, 2, 2]);
});

it("indexes a hook's callbacks once, and only if it is long", () => {
  const hooks = new Hooks().on("x", noop).on("x", noop).off("x", String);
  const indexOf = () => hooks[REGISTRY].byName.x.extras?.byCallback;
  expect(indexOf()).toBe(undefined);
  for (let index = 0; index < 20; index++) hooks.on("x", noop);
  const index = hooks.off("x", String) && indexOf();
  hooks.off("x", noop).off("x", String);
  expect([...index.keys()]).toEqual([noop]);
  expect(indexOf()).toBe(index);
});

it("updates the getHooksMap result eagerly for a hook with few callbacks, and lazily for a hook with many", () => {
  const hooks = new Hooks();
  const map = hooks.getHooksMap();
  const stored = () => Map.prototype.get.call(map, "x")?.length;
  expect([hooks.on("x", noop).on("x", noop) && stored()]).toEqual([2]);
  for (let index = 0; index < 50; index++) hooks.on("x", noop);
  expect([stored(), map.get("x").length, stored()]).toEqual([undefined, 52, 52]);
});

it("drops its ref index entry, observer and interceptors when their last subscription is removed", () => {
  const hooks = new Hooks();
  const registry = hooks[REGISTRY];
  hooks.subscribe("x", noop, { ref: {} })();
  const stop = onAny(hooks, noop);
  onAny(hooks, noop)();
  expect(registry.observer).toBeDefined();
  stop();
  supervise(hooks)();
  expect([registry.observer, registry.interceptors, registry.byRef.size]).toEqual([undefined, undefined, 0]);
});

it("gives a handle its first snapshot of callbacks immediately, and waits exponentially longer for later ones", () => {
  const hooks = new Hooks();
  for (let index = 0; index < 8; index++) hooks.on("x", noop);
  const { planRef, onMiss } = createPlanRef(hooks[REGISTRY], "x");
  void waitFor(hooks, "another hook");
  expect(planRef.plan).toMatchObject({ size: 8, canExec: true });
  const waits = [1, 2, 3].map(() => {
    hooks.off("x", noop).on("x", noop);
    let calls = 0;
    for (; !planRef.plan.size && calls < 100; calls++) onMiss();
    return calls;
  });
  expect(waits).toEqual([1, 4, 16]);
});
