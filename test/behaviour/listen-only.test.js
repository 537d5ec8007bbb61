// listenOnly: a view that can subscribe to an instance's hooks, but cannot fire them.
import { Hooks, iterate, listenOnly, onAny, onSubscribe, stepThrough, subscribeAll, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, recorder } from "./helpers.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

/** Returns an array that collects the id of each later subscription. */
function recordIds(hooks) {
  const ids = [];
  onSubscribe(hooks, ({ id }) => void ids.push(id));
  return ids;
}

describe("listenOnly", () => {
  it("returns a view with only on, once, subscribe, off, unsubscribe and hasSubscriber", () => {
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

  it("applies the view's default options unless a call overrides them", () => {
    const hooks = new Hooks().on("x", a, { id: "first" }).on("y", a, { id: "last" });
    const ids = recordIds(hooks);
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
    it(`removes the callbacks and watchers that were added through the view, using ${way}`, async () => {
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

  it("subscribes nothing after the view's signal has aborted", async () => {
    const hooks = new Hooks();
    const view = listenOnly(hooks, { signal: AbortSignal.abort("reason") });
    subscribeAll(view.on("x", a, { signal: new AbortController().signal }), { x: a });
    onAny(view, a);
    await expect(waitFor(view, "x")).rejects.toBe("reason");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  it("with once: true, passes one dispatch to onAny and iterate, and the first matching dispatch to waitFor", async () => {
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

describe("unsubscribing through a listenOnly view", () => {
  function hostWithTwoViews() {
    const [hooks, controller, callback] = [new Hooks(), new AbortController(), () => {}];
    hooks.on("x", callback, { id: "host", ref: hooks });
    const a = listenOnly(hooks, { id: "a", signal: controller.signal }).on("y", callback).on("x", callback);
    const b = listenOnly(hooks, { id: "b" }).on("y", callback).on("x", callback);
    const ids = (name = "x") => Array.from(stepThrough(hooks, name, null), ({ id }) => id);
    return { hooks, controller, callback, a, b, ids };
  }

  for (const method of ["off", "unsubscribe", "removeListener"]) {
    it(`${method} removes the view's own subscription of a callback first, and then the earliest other one`, () => {
      const { callback, b, ids } = hostWithTwoViews();
      b[method]("x", callback);
      expect([ids(), ids("y")]).toEqual([
        ["host", "a"],
        ["a", "b"],
      ]);
      b[method]("x", callback);
      expect(ids()).toEqual(["a"]);
    });
  }

  it("treats subscriptions made through subscribeAll or a nested view as the view's own", () => {
    const { callback, a, b, ids } = hostWithTwoViews();
    subscribeAll(b, { x: callback }, { id: "all" });
    listenOnly(b, { id: "inner" }).on("x", callback);
    a.on("x", callback);
    b.off("x", callback).off("x", callback).off("x", callback);
    expect(ids()).toEqual(["host", "a", "a"]);
  });

  it("removes nothing after the view's signal has aborted, even through a nested view", () => {
    const { hooks, controller, callback, a, ids } = hostWithTwoViews();
    const inner = listenOnly(a);
    controller.abort();
    for (const view of [a, inner])
      expect(view.off("x", callback).off(hooks).unsubscribe("x", callback)).toBe(false);
    expect(ids()).toEqual(["host", "b"]);
  });
});
