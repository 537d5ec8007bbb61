// onSubscribe: observing and rejecting new subscriptions, and cleaning up when they are removed.
import { Hooks, iterate, onAny, onSubscribe, replay, subscribeAll, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, pause, recorder, throwing } from "./helpers.js";

const noop = () => {};

describe("onSubscribe", () => {
  const removals = {
    "its Subscription": ({ stop }) => stop(),
    unsubscribe: ({ hooks }) => hooks.unsubscribe("x", noop),
    ref: ({ hooks }) => hooks.off(noop),
    signal: ({ abort }) => abort(),
    unsubscribeAll: ({ hooks }) => hooks.unsubscribeAll("x"),
    destroy: ({ hooks }) => hooks.destroy(),
    "a dispatch (once)": ({ hooks }) => hooks.exec("x", null),
  };

  it("skips a listener that an earlier listener removed, and ignores a subscription whose signal has aborted", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => void (log.push(name), stopSecond()));
    const stopSecond = onSubscribe(hooks, note("second"));
    subscribeAll(hooks, { x: noop, y: { callback: noop, signal: AbortSignal.abort() } });
    expect(log).toEqual(["x"]);
  });

  it("reports each new callback, waitFor and iterate after it is subscribed, but not replay or onAny", () => {
    const heard = [];
    const hooks = new Hooks().on("earlier", noop);
    const stop = onSubscribe(hooks, (each) => heard.push([each, hooks.hasSubscriber(each.name)]));
    expect(hooks.hasSubscriber("a")).toBe(false);
    hooks.on("a", noop, { id: "me" }).on("aborted", noop, { signal: AbortSignal.abort() });
    void waitFor(hooks, "b");
    iterate(hooks, "c");
    replay(hooks, "d");
    onAny(hooks, noop);
    stop();
    hooks.on("later", noop);
    expect(heard).toEqual(
      [{ name: "a", id: "me" }, { name: "b" }, { name: "c" }].map((each) => [each, true]),
    );
  });

  it("undoes the whole subscribeAll, iterate or waitFor call when a listener throws", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => note(`clean up ${name}`));
    onSubscribe(hooks, ({ name }) => name === "bad" && throwing(new Error("unknown"))());
    expect(() => subscribeAll(hooks, { good: noop, bad: noop })).toThrow("unknown");
    expect(log).toEqual(["clean up good", "clean up bad"]);
    expect(() => iterate(hooks, "bad")).toThrow("unknown");
    await expect(waitFor(hooks, "bad")).rejects.toThrow("unknown");
    expect([hooks.hasSubscriber("good"), hooks.hasSubscriber("bad")]).toEqual([false, false]);
  });

  for (const [way, remove] of Object.entries(removals)) {
    it(`after removal by ${way}, runs a cleanup once, even if it subscribes and its listener was removed`, () => {
      const { log, note } = recorder();
      const { signal, abort } = countingController();
      const hooks = new Hooks();
      const late = note("late");
      const stopListening = onSubscribe(hooks, () => note("clean-up", () => hooks.on("x", late)));
      const stop = hooks.subscribe("x", noop, { ref: noop, signal, once: true });
      stopListening();
      remove({ hooks, stop, abort });
      stop();
      expect([log, hooks.getHookCallbacks("x")]).toEqual([["clean-up"], [late]]);
    });
  }

  it("runs the cleanup immediately and skips later listeners if a listener removes the new subscription", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => (hooks.unsubscribeAll(name), note("clean-up")));
    onSubscribe(hooks, note("second"));
    hooks.on("x", noop);
    expect(log).toEqual(["clean-up"]);
  });

  it("runs cleanups only after destroy has removed every subscription, and reports their failures to onError", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks({ onError: (error, { name, id }) => log.push([error, name, id]) });
    onSubscribe(hooks, ({ name }) =>
      name === "x" ? () => throwing("sync")(hooks.exec("y", null)) : () => Promise.reject("async"),
    );
    hooks.on("x", noop, { id: "me" }).on("y", note("called after destroy")).destroy();
    await pause();
    expect(log).toEqual([
      ["sync", "x", "me"],
      ["async", "y", undefined],
    ]);
  });
});
