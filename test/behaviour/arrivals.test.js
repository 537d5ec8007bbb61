import { Hooks, intercept, iterate, onAny, onSubscribe, replay, subscribeAll, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};

describe("replay", () => {
  function ready(options) {
    const hooks = new Hooks(options);
    const stop = replay(hooks, "x");
    return { hooks: hooks.exec("x", null, 1), stop };
  }

  for (const mode of modes) {
    it(`gives the last dispatch of ${mode.label} to later subscribers, and to one made during it, once`, async () => {
      const calls = [];
      function callback(...args) {
        calls.push([this, ...args]);
      }
      const hooks = new Hooks().exec("x", null, "too early");
      replay(hooks, "x");
      replay(hooks, "x");
      hooks.once("x", () => void hooks.on("x", callback));
      await mode.fire(hooks, "x", "self", 1, 2);
      hooks.on("x", callback).on("y", callback);
      expect(calls).toEqual(Array(2).fill(["self", 1, 2]));
    });
  }

  it("spends a once, serves waitFor and iterate, and passes over an aborted signal", async () => {
    const { log, note } = recorder();
    const { hooks } = ready();
    onAny(hooks, note("any"));
    hooks.once("x", note("once")).on("x", note("aborted"), { signal: AbortSignal.abort() });
    expect([log, hooks.getHookCallbacks("x")]).toEqual([["once"], undefined]);
    const waits = [waitFor(hooks, "x"), waitFor(hooks, "x", { filter: (value) => value > 1 })];
    const rows = iterate(hooks, "x");
    hooks.exec("x", null, 2);
    expect([...(await Promise.all(waits)), (await rows.next()).value, (await rows.next()).value]).toEqual([
      [1],
      [2],
      [1],
      [2],
    ]);
  });

  it("goes through interceptors for a callback, and not for a watcher", async () => {
    const { log, note } = recorder();
    const { hooks } = ready();
    intercept(hooks, ({ name, id, args }, run) => (log.push([name, id, args]), run()));
    await waitFor(hooks.on("x", note("called"), { id: "me" }), "x");
    expect(log).toEqual([["x", "me", [1]], "called"]);
  });

  it("subscribes nothing if the callback throws, unless there is an onError", () => {
    const { signal, listeners } = countingController();
    const { hooks } = ready();
    expect(() => subscribeAll(hooks, { y: noop, x: throwing(new Error("boom")) }, { signal })).toThrow(
      "boom",
    );
    expect([hooks.getHooksMap().size, listeners.size]).toEqual([0, 0]);
    const reports = [];
    const reporting = ready({ onError: (error, { id }) => reports.push(error, id) }).hooks;
    expect(reporting.on("x", throwing("boom"), { id: "me" }).getHookCallbacks("x")).toHaveLength(1);
    expect(reports).toEqual(["boom", "me"]);
  });

  for (const way of ["its Subscription", "unsubscribeAll", "destroy"]) {
    it(`is a watcher, which ${way} ends`, () => {
      const { log, note } = recorder();
      const { hooks, stop } = ready();
      expect([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")]).toEqual([true, false]);
      if (way === "its Subscription") stop();
      else hooks[way]("x");
      expect(hooks.hasSubscriber("x")).toBe(false);
      replay(hooks, "x");
      hooks.on("x", note("called"));
      expect(log).toEqual([]);
    });
  }

  it("gives nothing to a refused subscription, nor an old dispatch after a new one", () => {
    const seen = [];
    const { hooks } = ready();
    onSubscribe(hooks, ({ id }) => (id ? throwing(new Error("no"))() : void hooks.exec("x", null, 2)));
    expect(() => hooks.on("x", (value) => seen.push(value), { id: "refused" })).toThrow("no");
    hooks.on("x", (value) => seen.push(value));
    expect(seen).toEqual([2]);
  });
});

describe("onSubscribe", () => {
  it("skips a listener that an earlier one has ended, and a subscription whose signal has aborted", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => void (log.push(name), stopSecond()));
    const stopSecond = onSubscribe(hooks, note("second"));
    subscribeAll(hooks, { x: noop, y: { callback: noop, signal: AbortSignal.abort() } });
    expect(log).toEqual(["x"]);
  });

  it("hears of each subscription to a name once it is in place, and of nothing else", () => {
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

  it("refuses a subscription by throwing, which undoes all of it", async () => {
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

  const endings = {
    "its Subscription": ({ stop }) => stop(),
    unsubscribe: ({ hooks }) => hooks.unsubscribe("x", noop),
    ref: ({ hooks }) => hooks.off(noop),
    signal: ({ abort }) => abort(),
    unsubscribeAll: ({ hooks }) => hooks.unsubscribeAll("x"),
    destroy: ({ hooks }) => hooks.destroy(),
    "being spent": ({ hooks }) => hooks.exec("x", null),
  };
  for (const [way, endIt] of Object.entries(endings)) {
    it(`cleans up once after ${way}, even when it has itself ended, and may subscribe then`, () => {
      const { log, note } = recorder();
      const { signal, abort } = countingController();
      const hooks = new Hooks();
      const late = note("late");
      const stopListening = onSubscribe(hooks, () => note("clean-up", () => hooks.on("x", late)));
      const stop = hooks.subscribe("x", noop, { ref: noop, signal, once: true });
      stopListening();
      endIt({ hooks, stop, abort });
      stop();
      expect([log, hooks.getHookCallbacks("x")]).toEqual([["clean-up"], [late]]);
    });
  }

  it("cleans up at once if the listener ended the subscription, and tells no other listener", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => (hooks.unsubscribeAll(name), note("clean-up")));
    onSubscribe(hooks, note("second"));
    hooks.on("x", noop);
    expect(log).toEqual(["clean-up"]);
  });

  it("cleans up only when all that end together have, and reports each failure", async () => {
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
