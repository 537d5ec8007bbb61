// The `timeout` and `rejectOn` options of waitFor and iterate.
import { Hooks, iterate, listenOnly, onSubscribe, replay, waitFor } from "hookfold";
import { EventEmitter, once } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { countingController, drain, failureOf, pause, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const errorOf = async (promise) => (await failureOf(() => promise)).error;
const subscribedNames = (hooks) => ["open", "error", "close"].filter((name) => hooks.hasSubscriber(name));

/** Runs `action` with timers that never fire by themselves. `action` receives a map from id to running timer. */
async function withManualTimers(action) {
  const { setTimeout, clearTimeout } = globalThis;
  const running = new Map();
  let lastId = 0;
  globalThis.setTimeout = (fire, ms) => (running.set(++lastId, { fire, ms }), lastId);
  globalThis.clearTimeout = (id) => running.delete(id);
  try {
    // The real timers are back before `action` continues after its first await.
    return action(running);
  } finally {
    Object.assign(globalThis, { setTimeout, clearTimeout });
  }
}

describe("waitFor with a timeout", () => {
  it("rejects with a TimeoutError that names the hook and the limit, and unsubscribes", async () => {
    const hooks = new Hooks();
    const error = await errorOf(waitFor(hooks, "open", { timeout: 5, rejectOn: ["error", "close"] }));
    expect([error instanceof Error, error.name, error.message]).toEqual([
      true,
      "TimeoutError",
      'Hook "open": the wait timed out after 5 ms',
    ]);
    expect(subscribedNames(hooks)).toEqual([]);
  });

  it("has the caller in the error's stack, even if the caller did not await", async () => {
    function connectToServer() {
      return [waitFor(new Hooks(), "open", { timeout: 0 })];
    }
    expect((await errorOf(connectToServer()[0])).stack).toContain("connectToServer");
  });

  it("does not restart the timer for a dispatch that the filter skips", () =>
    withManualTimers(async (timers) => {
      const hooks = new Hooks();
      const wait = waitFor(hooks, "open", { timeout: 70, filter: () => false });
      hooks.exec("open", null);
      expect([...timers].map(([id, { ms }]) => [id, ms])).toEqual([[1, 70]]);
      timers.get(1).fire();
      expect((await errorOf(wait)).name).toBe("TimeoutError");
    }));

  const endings = {
    "the hook is fired": ({ hooks }) => hooks.exec("open", null),
    "the filter throws": ({ hooks }) => hooks.exec("open", null, throwing("filter")),
    "a rejectOn hook is fired": ({ hooks }) => hooks.exec("close", null),
    "the signal aborts": ({ abort }) => abort(),
    "the hook is cleared": ({ hooks }) => hooks.unsubscribeAll("open"),
    "a rejectOn hook is cleared": ({ hooks }) => hooks.unsubscribeAll("error"),
    "the instance is destroyed": ({ hooks }) => hooks.destroy(),
  };
  for (const [ending, end] of Object.entries(endings)) {
    it(`settles when ${ending}, and immediately removes its timer, watchers and abort listener`, () =>
      withManualTimers(async (timers) => {
        const [hooks, { signal, listeners, abort }] = [new Hooks(), countingController()];
        const filter = (action) => action?.() ?? true;
        const wait = waitFor(hooks, "open", { timeout: 1000, rejectOn: ["error", "close"], signal, filter });
        expect([timers.size, subscribedNames(hooks).length, listeners.size]).toEqual([1, 3, 1]);
        end({ hooks, abort });
        expect([timers.size, subscribedNames(hooks).length, listeners.size]).toEqual([0, 0, 0]);
        const [{ status }] = await Promise.allSettled([wait]);
        expect(status).toBe(ending === "the hook is fired" ? "fulfilled" : "rejected");
      }));
  }

  it("starts no timer if replay or an aborted signal settles the promise immediately", () =>
    withManualTimers(async (timers) => {
      const [hooks, controller] = [new Hooks(), new AbortController()];
      replay(hooks, "open");
      controller.abort("cancelled");
      const replayed = waitFor(hooks.exec("open", null, 80), "open", { timeout: 1000 });
      const aborted = waitFor(hooks, "close", { timeout: 1000, signal: controller.signal });
      expect(timers.size).toBe(0);
      expect(await Promise.all([replayed, errorOf(aborted)])).toEqual([[80], "cancelled"]);
    }));

  it("rejects and unsubscribes if the runtime does not allow a timer", () =>
    withManualTimers(async () => {
      const hooks = new Hooks();
      globalThis.setTimeout = throwing("no timers here");
      const wait = waitFor(hooks, "open", { timeout: 1 });
      expect(subscribedNames(hooks)).toEqual([]);
      expect(await errorOf(wait)).toBe("no timers here");
    }));
});

describe("an invalid option", () => {
  const badTimeout = "the timeout must be from 0 to 2147483647 milliseconds; leave it out for none";
  const badNames = "rejectOn must be a hook's name, or a list of them";
  const cases = [
    ...[-1, NaN, Infinity, 2 ** 31, "50", null].map((timeout) => [
      waitFor,
      "timeout",
      { timeout },
      badTimeout,
    ]),
    ...[null, {}, ["error", undefined]].flatMap((rejectOn) => [
      [waitFor, "rejectOn", { rejectOn, timeout: 1000 }, badNames],
      [iterate, "rejectOn", { rejectOn, until: "close" }, badNames],
    ]),
  ];
  for (const [wait, option, options, text] of cases) {
    it(`${option}: ${String(options[option])} gives ${wait.name} a TypeError, with no watcher or timer left`, () =>
      withManualTimers(async (timers) => {
        const hooks = new Hooks();
        const failure = failureOf(() => wait(hooks, "open", options));
        expect([timers.size, subscribedNames(hooks)]).toEqual([0, []]);
        const { error } = await failure;
        expect([error instanceof TypeError, error.message]).toEqual([true, `Hook "open": ${text}`]);
      }));
  }
});

describe("rejectOn", () => {
  for (const mode of modes) {
    it(`fails waitFor and iterate with the Error that ${mode.label} fires`, async () => {
      const [hooks, error] = [new Hooks(), new Error("refused")];
      const wait = errorOf(waitFor(hooks, "open", { rejectOn: "close" }));
      const rows = iterate(hooks, "open", { rejectOn: ["error", "close"] });
      await mode.fire(hooks, "close", null, error);
      expect(subscribedNames(hooks)).toEqual([]);
      expect(await wait).toBe(error);
      expect((await drain(rows))[0].error).toBe(error);
    });
  }

  it("makes a new error that names both hooks if the first argument is not an Error", async () => {
    for (const [other, text, args] of [
      ["close", "close", [1006, "gone"]],
      ["error", "error", []],
      [Symbol("lost"), "Symbol(lost)", [{ message: "only looks like an error" }]],
      [0, "0", ["zero"]],
    ]) {
      const hooks = new Hooks();
      const wait = errorOf(waitFor(hooks, "open", { rejectOn: other }));
      const rows = iterate(hooks, "open", { rejectOn: other });
      hooks.exec(other, null, ...args);
      for (const error of [await wait, (await drain(rows))[0].error]) {
        expect(error.message).toBe(`Hook "open": the wait failed because "${text}" was fired`);
        expect(error.cause).toBe(args[0]);
      }
    }
  });

  it("is not subject to the filter", async () => {
    const [hooks, filtered] = [new Hooks(), []];
    const wait = waitFor(hooks, "open", { rejectOn: "close", filter: (value) => void filtered.push(value) });
    hooks.exec("open", null, "skipped").exec("close", null, "closed");
    expect([(await errorOf(wait)).cause, filtered]).toEqual(["closed", ["skipped"]]);
  });

  it("lets iterate yield what it has buffered, throw once, and then end", async () => {
    const [hooks, error] = [new Hooks(), new Error("failed")];
    const rows = iterate(hooks, "open", { until: "close", rejectOn: "error" });
    hooks.exec("open", null, 1).exec("open", null, 2).exec("error", null, error).exec("open", null, 3);
    expect([await drain(rows), await drain(rows)]).toEqual([[1, 2, { error }], []]);
  });

  it("rejects a read that iterate is already waiting on", async () => {
    const [hooks, error] = [new Hooks(), new Error("failed")];
    const reading = drain(iterate(hooks, "open", { rejectOn: "close" }));
    await pause();
    hooks.exec("close", null, error);
    expect(await reading).toEqual([{ error }]);
  });

  it("makes iterate throw for a hook that is also in until, but not after an earlier until hook", async () => {
    const [hooks, error] = [new Hooks(), new Error("failed")];
    const both = iterate(hooks, "open", { until: "close", rejectOn: "close" });
    const untilFirst = iterate(hooks, "open", { until: "close", rejectOn: "error" });
    hooks.exec("close", null, error).exec("error", null, error);
    expect([await drain(both), await drain(untilFirst)]).toEqual([[{ error }], []]);
  });

  it("does not reject for the awaited hook, even if that hook is listed in rejectOn", async () => {
    const hooks = new Hooks();
    const wait = waitFor(hooks, "close", { rejectOn: ["error", "close"] });
    hooks.exec("close", null, 1000);
    expect(await wait).toEqual([1000]);
  });

  it("fails on a dispatch that replay has stored, unless replay is false", async () => {
    const [hooks, error] = [new Hooks(), new Error("earlier")];
    for (const name of ["close", "error"]) replay(hooks, name);
    hooks.exec("close", null).exec("error", null, error);
    expect(await errorOf(waitFor(hooks, "open", { rejectOn: ["close", "error"] }))).toBe(error);
    const later = waitFor(hooks, "open", { rejectOn: "error", replay: false });
    hooks.exec("open", null, 80);
    expect(await later).toEqual([80]);
  });

  it("sees a failure that an onSubscribe listener fires while the wait is being set up", async () => {
    const [hooks, error] = [new Hooks(), new Error("at once")];
    onSubscribe(hooks, ({ name }) => void (name === "open" && hooks.exec("error", null, error)));
    expect(await errorOf(waitFor(hooks, "open", { rejectOn: "error", timeout: 60_000 }))).toBe(error);
    expect(subscribedNames(hooks)).toEqual([]);
  });

  it("works through a view", async () => {
    const hooks = new Hooks();
    const wait = waitFor(listenOnly(hooks, { once: true }), "open", { rejectOn: "close" });
    hooks.exec("close", null, "closed");
    expect((await errorOf(wait)).cause).toBe("closed");
  });

  it('handles an emitter\'s "error" only while the wait lasts', async () => {
    const [emitter, error] = [new EventEmitter(), new Error("refused")];
    const failed = errorOf(waitFor(emitter, "open", { rejectOn: "error" }));
    emitter.emit("error", error);
    expect(() => emitter.emit("error", error)).toThrow("refused");
    expect(await failed).toBe(error);

    const opened = waitFor(emitter, "open", { rejectOn: "error" });
    emitter.emit("open");
    expect(() => emitter.emit("error", error)).toThrow("refused");
    expect(await opened).toEqual([]);
  });
});

it("iterate buffers a synchronous burst of 20,000 dispatches by default", async () => {
  const hooks = new Hooks();
  const rows = iterate(hooks, "row", { until: "done" });
  for (let index = 0; index < 20_000; index++) hooks.exec("row", null, index);
  hooks.exec("done", null);
  const seen = await drain(rows);
  expect([seen.length, seen.at(-1)]).toEqual([20_000, 19_999]);
});

it("once from hookfold/events accepts a view", async () => {
  const hooks = new Hooks();
  const opened = once(listenOnly(hooks), "open");
  hooks.exec("open", null, 80);
  expect([await opened, subscribedNames(hooks)]).toEqual([[80], []]);
});
