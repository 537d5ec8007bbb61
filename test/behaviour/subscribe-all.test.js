// subscribeAll: subscribing an object of callbacks in one call.
import { Hooks, onSubscribe, subscribeAll } from "hookfold";
import { describe, expect, it } from "vitest";

const [a, b] = [() => "a", () => "b"];

/** Returns an array that collects the id of each later subscription. */
function recordIds(hooks) {
  const ids = [];
  onSubscribe(hooks, ({ id }) => void ids.push(id));
  return ids;
}

describe("subscribeAll", () => {
  it("subscribes each own key, skips undefined values, and returns a Subscription that removes only those callbacks", () => {
    const symbol = Symbol();
    const hooks = new Hooks().on("x", a);
    const stop = subscribeAll(hooks, { x: a, y: undefined, [symbol]: b });
    expect([...hooks.getHooksMap()]).toEqual([
      ["x", [a, a]],
      [symbol, [b]],
    ]);
    stop();
    expect([...hooks.getHooksMap()]).toEqual([["x", [a]]]);
  });

  it("lets a member's options override the shared options", () => {
    const [shared, own] = [new AbortController(), new AbortController()];
    const hooks = new Hooks().on("x", a).on("y", a);
    const ids = recordIds(hooks);
    const callbacks = {
      x: { callback: b, id: undefined },
      y: { callback: b, priority: 0, id: "own", signal: own.signal },
    };
    subscribeAll(hooks, callbacks, { id: "shared", priority: 1, signal: shared.signal });
    expect([ids, hooks.bail("x", null)]).toEqual([["shared", "own"], "b"]);
    shared.abort();
    expect([hooks.getHookCallbacks("x"), hooks.getHookCallbacks("y")]).toEqual([[a], [a, b]]);
    own.abort();
    expect(hooks.getHookCallbacks("y")).toEqual([a]);
  });

  it("subscribes nothing and does not notify onSubscribe if one callback would create an ordering cycle", () => {
    const hooks = new Hooks().on("y", a, { id: "first", before: "me" });
    const ids = recordIds(hooks);
    expect(() => subscribeAll(hooks, { x: b, y: b }, { id: "me", before: "first" })).toThrow("cycle");
    expect([[...hooks.getHooksMap()], ids]).toEqual([[["y", [a]]], []]);
  });

  it("accepts a module namespace object", () => {
    const hooks = new Hooks();
    const markers = { [Symbol.toStringTag]: { value: "Module" }, __esModule: { value: true } };
    subscribeAll(hooks, Object.create(null, { ...markers, x: { get: () => a, enumerable: true } }));
    expect([...hooks.getHooksMap()]).toEqual([["x", [a]]]);
  });
});
