import {
  Hooks,
  intercept,
  iterate,
  listenOnly,
  onAny,
  onSubscribe,
  stepThrough,
  subscribeAll,
  waitFor,
} from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, recorder } from "./helpers.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

/** The ids of all that subscribes from now on. */
function idsOn(hooks) {
  const ids = [];
  onSubscribe(hooks, ({ id }) => void ids.push(id));
  return ids;
}

describe("subscribeAll", () => {
  it("subscribes each own key, skips undefined, and ends just those", () => {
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

  it("lets a member's options override the shared ones", () => {
    const [shared, own] = [new AbortController(), new AbortController()];
    const hooks = new Hooks().on("x", a).on("y", a);
    const ids = idsOn(hooks);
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

  it("subscribes nothing when one closes a cycle, and nobody hears of it", () => {
    const hooks = new Hooks().on("y", a, { id: "first", before: "me" });
    const ids = idsOn(hooks);
    expect(() => subscribeAll(hooks, { x: b, y: b }, { id: "me", before: "first" })).toThrow("cycle");
    expect([[...hooks.getHooksMap()], ids]).toEqual([[["y", [a]]], []]);
  });

  it("takes a module's namespace", () => {
    const hooks = new Hooks();
    const markers = { [Symbol.toStringTag]: { value: "Module" }, __esModule: { value: true } };
    subscribeAll(hooks, Object.create(null, { ...markers, x: { get: () => a, enumerable: true } }));
    expect([...hooks.getHooksMap()]).toEqual([["x", [a]]]);
  });
});

describe("listenOnly", () => {
  it("can subscribe and unsubscribe, and nothing else", () => {
    const hooks = new Hooks();
    const view = listenOnly(hooks);
    const { on, subscribe, unsubscribe, hasSubscriber } = view;
    expect(Object.keys(view)).toEqual(["on", "once", "subscribe", "off", "unsubscribe", "hasSubscriber"]);
    expect(on("x", a).once("x", b).on("x", c, { ref: c }).off(c).on("x", c).off("x", c)).toBe(view);
    subscribe("x", c)();
    expect(hooks.getHookCallbacks("x")).toEqual([a, b]);
    hooks.exec("x", null);
    expect([hasSubscriber("x"), unsubscribe("x", a), hasSubscriber("x")]).toEqual([true, true, false]);
  });

  it("applies its defaults, unless a call overrides them", () => {
    const hooks = new Hooks().on("x", a, { id: "first" }).on("y", a, { id: "last" });
    const ids = idsOn(hooks);
    const view = listenOnly(hooks, { id: "plugin", before: "first", after: "last", priority: 1, once: true });
    view.on("x", b).on("x", c, { id: "own", before: [], priority: 0, once: false }).on("y", b, {});
    expect([hooks.getHookCallbacks("x"), hooks.getHookCallbacks("y"), ids]).toEqual([
      [b, a, c],
      [a, b],
      ["plugin", "own", "plugin"],
    ]);
    expect(hooks.exec("x", null).getHookCallbacks("x")).toEqual([a, c]);
  });

  for (const way of ["the view's signal", "an inner view's signal", "the call's signal", "the view's ref"]) {
    it(`ends all that came through it, watchers too, by ${way}`, async () => {
      const [outer, inner, own] = [countingController(), countingController(), countingController()];
      const hooks = new Hooks();
      const view = listenOnly(listenOnly(hooks, { signal: outer.signal, ref: outer }), {
        signal: inner.signal,
      });
      const options = { signal: own.signal };
      view.on("x", a, options);
      subscribeAll(view, { x: { callback: a, ...options } });
      onAny(view, a, options);
      const waits = Promise.allSettled([waitFor(view, "x", options), iterate(view, "x", options).next()]);
      if (way.endsWith("ref")) hooks.off(outer);
      else (way.includes("inner") ? inner : way.includes("call") ? own : outer).abort("reason");
      expect([hooks.hasSubscriber("x"), outer.listeners.size, own.listeners.size]).toEqual([false, 0, 0]);
      expect((await waits).map(({ reason, value }) => reason?.message ?? reason ?? value.done)).toEqual(
        way.endsWith("ref")
          ? ['Hook "x": off(), unsubscribeAll() or destroy() ended the wait', true]
          : ["reason", "reason"],
      );
    });
  }

  it("subscribes nothing once its signal has aborted", async () => {
    const hooks = new Hooks();
    const view = listenOnly(hooks, { signal: AbortSignal.abort("reason") });
    subscribeAll(view.on("x", a, { signal: new AbortController().signal }), { x: a });
    onAny(view, a);
    await expect(waitFor(view, "x")).rejects.toBe("reason");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  it("with once, lets each watcher see one dispatch, and a wait its first match", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    const view = listenOnly(hooks, { once: true });
    onAny(view, note("any"));
    const [rows, second] = [iterate(view, "x"), waitFor(view, "x", { filter: (value) => value === 2 })];
    hooks.exec("x", null, 1).exec("x", null, 2);
    for await (const [value] of rows) log.push(value);
    expect([log, await second]).toEqual([["any", 1], [2]]);
  });
});

describe("stepThrough", () => {
  it("yields no step for a subscription that ended before its turn", () => {
    const hooks = new Hooks().on("x", a).on("x", b).on("x", c);
    const steps = stepThrough(hooks, "x", null);
    hooks.off("x", b);
    expect([...steps].map(({ callback }) => callback)).toEqual([a, c]);
  });

  it("begins at the call, and calls nothing unasked", () => {
    const { log, note } = recorder();
    const callback = note("called");
    const hooks = new Hooks().once("x", callback, { id: "me" });
    onAny(hooks, note("seen"));
    const steps = stepThrough(hooks, "x", null);
    hooks.on("x", a);
    expect(log).toEqual(["seen"]);
    expect([...steps]).toEqual([{ id: "me", callback, run: expect.any(Function) }]);
    expect([log, hooks.getHookCallbacks("x")]).toEqual([["seen"], [callback, a]]);
  });

  for (const intercepted of [false, true]) {
    it(`runs with other arguments, again, but not once ended or spent${intercepted ? ", intercepted" : ""}`, () => {
      function echo(...args) {
        return [this, ...args];
      }
      const hooks = new Hooks().on("x", echo, { ref: a }).once("x", echo).once("x", echo);
      const seen = [];
      if (intercepted) intercept(hooks, ({ args }, run) => (seen.push(args[0]), run()));
      const [plain, once, stolen] = stepThrough(hooks, "x", "self", 1, 2);
      expect([plain.run(), plain.run(undefined), once.run(3), once.run(4)]).toStrictEqual([
        ["self", 1, 2],
        ["self", undefined],
        ["self", 3],
        undefined,
      ]);
      hooks.off(a).exec("x", null, 5);
      expect([plain.run(), stolen.run(), seen]).toEqual([
        undefined,
        undefined,
        intercepted ? [1, undefined, 3, 5] : [],
      ]);
    });
  }
});
