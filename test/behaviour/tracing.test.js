import { Hooks, intercept, onAny, profile, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

describe("intercept", () => {
  for (const method of ["alter", "alterAsync"]) {
    it(`keeps the value in ${method} if the subscription ends before run`, async () => {
      const hooks = new Hooks().on("x", throwing("called"));
      intercept(hooks, (call, run) => (hooks.unsubscribeAll("x"), run()));
      expect(await hooks[method]("x", 5)).toBe(5);
    });
  }

  it("does not retry a callback that has ended since its first run", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on(
      "x",
      note("called", () => hooks.unsubscribeAll("x")),
    );
    intercept(hooks, (call, run) => (run(), run()));
    hooks.exec("x", null);
    expect(log).toEqual(["called"]);
  });

  it("nests in the order added, around each callback", () => {
    const hooks = new Hooks().on("x", (text) => `${text}a`).on("x", (text) => `${text}b`);
    intercept(hooks, (call, run) => `(${run()})`);
    intercept(hooks, (call, run) => `[${run()}]`);
    expect(hooks.alter("x", "")).toBe("([([a])b])");
  });

  it("is told the name, arguments, callback and id, and nothing else", () => {
    const calls = [];
    const callback = () => {};
    const hooks = new Hooks().once("x", callback, { id: "me" }).on("x", callback);
    intercept(hooks, (call, run, ...more) => calls.push([call, more]));
    hooks.exec("x", null, 1, 2);
    expect(calls).toStrictEqual(
      ["me", undefined].map((id) => [{ name: "x", args: [1, 2], callback, id }, []]),
    );
  });

  it("can isolate a failure, or retry even a once callback", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().once("x", note("bad", throwing("boom"))).on("x", note("good"));
    intercept(hooks, (call, run) => {
      for (let attempt = 0; attempt < 2; attempt++) {
        try {
          return run();
        } catch (error) {
          log.push(error);
        }
      }
    });
    hooks.exec("x", null).exec("x", null);
    expect(log).toEqual(["bad", "boom", "bad", "boom", "good", "good"]);
  });

  it("cannot make a once callback run twice by delaying it", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks().once("x", note("once"));
    intercept(hooks, (call, run) => pause().then(run));
    await Promise.all([hooks.execSerial("x", null), hooks.execSerial("x", null)]);
    expect(log).toEqual(["once"]);
  });

  for (const mode of modes.filter(({ awaits, reports }) => awaits || reports)) {
    for (const once of [false, true]) {
      it(`that delays run() in ${mode.label} calls no ${once ? "once " : ""}callback that has since ended`, async () => {
        const { log, note } = recorder();
        const hooks = new Hooks();
        const stop = hooks.subscribe("x", note("ended"), { once });
        hooks.on("x", (value) => void log.push(value));
        intercept(hooks, (call, run) => Promise.resolve().then(run));
        const done = mode.fire(hooks, "x", null, "value");
        stop();
        await done;
        await pause();
        expect(log).toEqual(["value"]);
      });
    }
  }

  it("leaves a once callback in place when it does not call it", () => {
    const hooks = new Hooks().once("x", () => "answer");
    const stop = intercept(hooks, () => "muted");
    expect([hooks.bail("x", null), stop(), hooks.bail("x", null)]).toEqual(["muted", undefined, "answer"]);
  });

  it("waits for the next dispatch when added during one, and stops at once when ended", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    const stop = intercept(
      hooks,
      note("early", (call, run) => run()),
    );
    hooks.on("x", () => [intercept(hooks, note("late")), stop()]).on("x", note("second"));
    hooks.exec("x", null);
    expect(log).toEqual(["early", "second"]);
  });

  it("is no subscriber, does not wrap watchers, and ends on destroy", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    intercept(hooks, note("intercepted"));
    expect(hooks.hasSubscriber("x")).toBe(false);
    onAny(hooks, note("seen"));
    const next = waitFor(hooks, "x");
    hooks.exec("x", null).destroy();
    await next;
    hooks.on("x", note("callback")).exec("x", null);
    expect(log).toEqual(["seen", "callback"]);
  });
});

describe("profile", () => {
  /** Runs `test` with a clock that moves only when it is told to. */
  async function withClock(test) {
    let now = 100;
    const original = performance.now;
    performance.now = () => now;
    try {
      await test((ms) => void (now += ms));
    } finally {
      performance.now = original;
    }
  }

  it("has a row for each hook and id, slowest first", () =>
    withClock((spend) => {
      const shared = (ms) => spend(ms);
      const hooks = new Hooks()
        .on("x", () => spend(1))
        .on("x", shared)
        .on("y", shared)
        .on("y", shared, { id: "again" });
      const { rows, stop } = profile(hooks);
      hooks.exec("x", null, 5).exec("x", null, 3).exec("y", null, 20);
      rows()[0].calls = 99;
      stop();
      hooks.exec("x", null, 50);
      expect(rows()).toEqual([
        { name: "y", id: "shared", calls: 1, pending: 0, totalMs: 20, longestMs: 20 },
        { name: "y", id: "again", calls: 1, pending: 0, totalMs: 20, longestMs: 20 },
        { name: "x", id: "shared", calls: 2, pending: 0, totalMs: 8, longestMs: 5 },
        { name: "x", id: "(anonymous)", calls: 2, pending: 0, totalMs: 2, longestMs: 1 },
      ]);
    }));

  for (const mode of modes.filter(({ awaits, reports }) => awaits || reports)) {
    it(`includes async time in ${mode.label}`, () =>
      withClock(async (spend) => {
        const gate = deferred();
        const result = { then: (resolve) => gate.promise.then(resolve) };
        // Only with onError does exec follow a promise.
        const hooks = new Hooks({ onError() {} }).on("x", () => (spend(1), result));
        const { rows } = profile(hooks);
        const done = mode.fire(hooks, "x", null, 0);
        spend(30);
        gate.resolve();
        await done;
        await pause();
        expect(rows()).toMatchObject([{ calls: 1, totalMs: 31 }]);
      }));
  }

  it("shares a row among closures with one id", () => {
    const hooks = new Hooks();
    const { rows } = profile(hooks);
    for (const name of [1, "1", 1]) hooks.once(name, () => {}, { id: "job" }).exec(name, null);
    expect(rows()).toMatchObject([{ name: 1, id: "job", calls: 3 }]);
  });

  it("counts a pending call's time so far, so that a hung callback comes first", () =>
    withClock(async (spend) => {
      const gate = deferred();
      const hooks = new Hooks()
        .on("x", () => spend(5), { id: "slow" })
        .on("x", () => gate.promise, { id: "hung" });
      const { rows } = profile(hooks);
      const runs = [hooks.execSerial("x", null), hooks.execSerial("x", null)];
      spend(20);
      const hung = { name: "x", id: "hung", calls: 2, totalMs: 45, longestMs: 25 };
      expect([rows()[0], rows()[0]]).toEqual(Array(2).fill({ ...hung, pending: 2 }));
      gate.resolve();
      await Promise.all(runs);
      spend(100);
      expect(rows()[0]).toEqual({ ...hung, pending: 0 });
    }));

  it("times failures, and passes them and results on", () =>
    withClock(async (spend) => {
      const hooks = new Hooks()
        .on("x", () => throwing("sync")(spend(2)), { id: "a" })
        .on("x", async () => throwing("async")(spend(1)), { id: "b" });
      hooks.on("x", async () => 7);
      const { rows } = profile(hooks);
      const outcomes = await Promise.allSettled(hooks.execAsync("x", null));
      expect(outcomes.map(({ reason, value }) => reason ?? value)).toEqual(["sync", "async", 7]);
      expect(rows().map(({ totalMs }) => totalMs)).toEqual([2, 1, 0]);
    }));

  it("does not start a lazy thenable that the dispatch would leave alone", async () => {
    const { log, note } = recorder();
    const query = { then: note("started") };
    const hooks = new Hooks().on("x", () => query);
    profile(hooks);
    hooks.exec("x", null);
    expect([hooks.alter("x", 0) === query, hooks.bail("x", null) === query]).toEqual([true, true]);
    await pause();
    expect(log).toEqual([]);
  });
});
