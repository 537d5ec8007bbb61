// profile: counting and timing callback calls.
import { Hooks, profile } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

describe("profile", () => {
  /** Runs `test` with a fake `performance.now`, and passes `test` a function that advances the clock. */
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

  it("returns a row for each hook and id, slowest first, and records nothing after stop", () =>
    withClock((advanceClock) => {
      const shared = (ms) => advanceClock(ms);
      const hooks = new Hooks()
        .on("x", () => advanceClock(1))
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
    it(`includes the time until a returned promise settles in ${mode.label}`, () =>
      withClock(async (advanceClock) => {
        const blocker = deferred();
        const result = { then: (resolve) => blocker.promise.then(resolve) };
        // exec observes a returned promise only if the instance has an onError.
        const hooks = new Hooks({ onError() {} }).on("x", () => (advanceClock(1), result));
        const { rows } = profile(hooks);
        const done = mode.fire(hooks, "x", null, 0);
        advanceClock(30);
        blocker.resolve();
        await done;
        await pause();
        expect(rows()).toMatchObject([{ calls: 1, totalMs: 31 }]);
      }));
  }

  it("combines different functions that have the same hook and id into one row", () => {
    const hooks = new Hooks();
    const { rows } = profile(hooks);
    for (const name of [1, "1", 1]) hooks.once(name, () => {}, { id: "job" }).exec(name, null);
    expect(rows()).toMatchObject([{ name: 1, id: "job", calls: 3 }]);
  });

  it("includes the elapsed time of pending calls, so that a callback that hangs is listed first", () =>
    withClock(async (advanceClock) => {
      const blocker = deferred();
      const hooks = new Hooks()
        .on("x", () => advanceClock(5), { id: "slow" })
        .on("x", () => blocker.promise, { id: "hung" });
      const { rows } = profile(hooks);
      const runs = [hooks.execSerial("x", null), hooks.execSerial("x", null)];
      advanceClock(20);
      const hung = { name: "x", id: "hung", calls: 2, totalMs: 45, longestMs: 25 };
      expect([rows()[0], rows()[0]]).toEqual(Array(2).fill({ ...hung, pending: 2 }));
      blocker.resolve();
      await Promise.all(runs);
      advanceClock(100);
      expect(rows()[0]).toEqual({ ...hung, pending: 0 });
    }));

  it("times callbacks that fail, and passes errors and results through unchanged", () =>
    withClock(async (advanceClock) => {
      const hooks = new Hooks()
        .on("x", () => throwing("sync")(advanceClock(2)), { id: "a" })
        .on("x", async () => throwing("async")(advanceClock(1)), { id: "b" });
      hooks.on("x", async () => 7);
      const { rows } = profile(hooks);
      const outcomes = await Promise.allSettled(hooks.execAsync("x", null));
      expect(outcomes.map(({ reason, value }) => reason ?? value)).toEqual(["sync", "async", 7]);
      expect(rows().map(({ totalMs }) => totalMs)).toEqual([2, 1, 0]);
    }));

  it("does not call then on a thenable returned to exec, alter or bail", async () => {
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
