// replay: a new subscriber receives the last dispatch of a hook, unless it passes `replay: false`.
import {
  Hooks,
  intercept,
  iterate,
  listenOnly,
  onAny,
  onSubscribe,
  replay,
  subscribeAll,
  waitFor,
} from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};

describe("replay", () => {
  function withStoredDispatch(options) {
    const hooks = new Hooks(options);
    const stop = replay(hooks, "x");
    return { hooks: hooks.exec("x", null, 1), stop };
  }

  for (const mode of modes) {
    it(`passes the last dispatch of ${mode.label} once to each subscriber added during or after that dispatch`, async () => {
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

  it("replays to once, waitFor and iterate, but not to onAny or to a subscription whose signal has aborted", async () => {
    const { log, note } = recorder();
    const { hooks } = withStoredDispatch();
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

  it("runs interceptors for a replayed callback, but not for waitFor", async () => {
    const { log, note } = recorder();
    const { hooks } = withStoredDispatch();
    intercept(hooks, ({ name, id, args }, run) => (log.push([name, id, args]), run()));
    await waitFor(hooks.on("x", note("called"), { id: "me" }), "x");
    expect(log).toEqual([["x", "me", [1]], "called"]);
  });

  it("subscribes nothing if the replayed callback throws, unless the instance has an onError", () => {
    const { signal, listeners } = countingController();
    const { hooks } = withStoredDispatch();
    expect(() => subscribeAll(hooks, { y: noop, x: throwing(new Error("boom")) }, { signal })).toThrow(
      "boom",
    );
    expect([hooks.getHooksMap().size, listeners.size]).toEqual([0, 0]);
    const reports = [];
    const reporting = withStoredDispatch({ onError: (error, { id }) => reports.push(error, id) }).hooks;
    expect(reporting.on("x", throwing("boom"), { id: "me" }).getHookCallbacks("x")).toHaveLength(1);
    expect(reports).toEqual(["boom", "me"]);
  });

  for (const way of ["its Subscription", "unsubscribeAll", "destroy"]) {
    it(`counts as a subscriber until it is removed by ${way}`, () => {
      const { log, note } = recorder();
      const { hooks, stop } = withStoredDispatch();
      expect([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")]).toEqual([true, false]);
      if (way === "its Subscription") stop();
      else hooks[way]("x");
      expect(hooks.hasSubscriber("x")).toBe(false);
      replay(hooks, "x");
      hooks.on("x", note("called"));
      expect(log).toEqual([]);
    });
  }

  it("does not replay to a subscription that onSubscribe rejects, or that has received a newer dispatch", () => {
    const seen = [];
    const { hooks } = withStoredDispatch();
    onSubscribe(hooks, ({ id }) => (id ? throwing(new Error("no"))() : void hooks.exec("x", null, 2)));
    expect(() => hooks.on("x", (value) => seen.push(value), { id: "refused" })).toThrow("no");
    hooks.on("x", (value) => seen.push(value));
    expect(seen).toEqual([2]);
  });
});

describe("the replay: false option", () => {
  function replayed() {
    const hooks = new Hooks();
    replay(hooks, "x");
    return hooks.exec("x", null, "kept");
  }

  it("lets a once callback subscribe itself again without receiving the stored dispatch", () => {
    const [hooks, log] = [replayed(), []];
    const again = (value) => (log.push(value), hooks.once("x", again, { replay: false }));
    hooks.once("x", again).exec("x", null, 1).exec("x", null, 2);
    expect(log).toEqual(["kept", 1, 2]);
  });

  it("skips the stored dispatch in on, subscribe, subscribeAll, listenOnly, waitFor and iterate", async () => {
    const [hooks, log, later] = [replayed(), [], { replay: false }];
    const note = (value) => log.push(value);
    const [wait, iterator] = [waitFor(hooks, "x", later), iterate(hooks, "x", later)];
    hooks.on("x", note, later).subscribe("x", note, later);
    subscribeAll(hooks, { x: note }, later);
    listenOnly(hooks, later).on("x", note).on("x", note, { replay: true });
    hooks.exec("x", null, 1);
    expect([log, await wait, (await iterator.next()).value]).toEqual([["kept", 1, 1, 1, 1, 1], [1], [1]]);
  });
});
