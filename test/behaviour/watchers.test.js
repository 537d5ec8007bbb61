import { Hooks, iterate, onAny, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, drain, failureOf, pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const DONE = { value: undefined, done: true };
const enders = { unsubscribeAll: (hooks) => hooks.unsubscribeAll("x"), destroy: (hooks) => hooks.destroy() };

describe("waitFor", () => {
  it("resolves to the first arguments that pass the filter, and then lets go", async () => {
    const hooks = new Hooks();
    const { signal, listeners } = countingController();
    const result = waitFor(hooks, "x", { signal, filter: (a, b) => b > 1 });
    expect([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")]).toEqual([true, false]);
    expect([hooks.getHookCallbacks("x"), hooks.getHooksMap().size]).toEqual([undefined, 0]);
    hooks.exec("y", null, "y", 9).exec("x", null, "a", 1).exec("x", null, "b", 2).exec("x", null, "c", 3);
    expect([hooks.hasSubscriber("x"), listeners.size]).toEqual([false, 0]);
    expect(await result).toEqual(["b", 2]);
  });

  it("waits for the next dispatch when it is called during one", async () => {
    const hooks = new Hooks();
    const waits = [];
    const stop = onAny(hooks, () => waits.push(waitFor(hooks, "x")));
    hooks.once("x", () => waits.push(waitFor(hooks, "x"))).exec("x", null, 1);
    stop();
    hooks.exec("x", null, 2);
    expect(await Promise.all(waits)).toEqual([[2], [2]]);
  });

  it("rejects, and the dispatch goes on, when the filter throws", async () => {
    const hooks = new Hooks().on("x", () => "answer");
    const result = waitFor(hooks, "x", { filter: throwing("bad filter") });
    expect(hooks.bail("x", null)).toBe("answer");
    await expect(result).rejects.toBe("bad filter");
  });

  it("rejects with the signal's reason, be it aborted before or after", async () => {
    const hooks = new Hooks();
    const { signal, abort } = countingController();
    const result = waitFor(hooks, "x", { signal });
    abort("reason");
    await expect(result).rejects.toBe("reason");
    await expect(waitFor(hooks, "x", { signal })).rejects.toBe("reason");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  for (const [way, endIt] of Object.entries(enders)) {
    it(`rejects on ${way}`, async () => {
      const hooks = new Hooks();
      const results = [waitFor(hooks, "x"), waitFor(hooks, "x", { signal: new AbortController().signal })];
      endIt(hooks);
      for (const result of results)
        await expect(result).rejects.toThrow('Hook "x": unsubscribeAll() or destroy() ended the wait');
    });
  }

  it("counts for unsubscribeAll of its own name only", async () => {
    const hooks = new Hooks();
    const [x, y] = [waitFor(hooks, "x"), waitFor(hooks, "y")];
    expect([hooks.unsubscribeAll("z"), hooks.unsubscribeAll("x")]).toEqual([false, true]);
    hooks.exec("y", null, 1);
    await failureOf(() => x);
    expect(await y).toEqual([1]);
  });

  it("is not asked again once another's filter has ended it", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    const { signal, abort } = countingController();
    const first = waitFor(hooks, "x", { filter: () => (abort(), true) });
    const second = waitFor(hooks, "x", { signal, filter: note("asked") });
    hooks.exec("x", null);
    await Promise.allSettled([first, second]);
    expect(log).toEqual([]);
  });
});

describe("iterate", () => {
  it("keeps the order when reads and dispatches alternate", async () => {
    const hooks = new Hooks();
    const rows = iterate(hooks, "x");
    hooks.exec("x", null, 1).exec("x", null, 2);
    const first = rows.next();
    hooks.exec("x", null, 3).destroy();
    const results = await Promise.all([first, rows.next(), rows.next()]);
    expect(results.map(({ value }) => value)).toEqual([[1], [2], [3]]);
  });

  for (const [way, endIt] of Object.entries(enders)) {
    it(`buffers from the call on, and ends on ${way}`, async () => {
      const hooks = new Hooks().exec("x", null, 0);
      const iterator = iterate(hooks, "x");
      hooks.exec("x", null, 1).exec("x", null, 2);
      const seen = drain(iterator);
      await pause();
      hooks.exec("x", null, 3).exec("x", null, 4).exec("x", null, 5);
      endIt(hooks);
      hooks.exec("x", null, 6);
      expect(await seen).toEqual([1, 2, 3, 4, 5]);
    });
  }

  it("serves waiting readers in order, and leaves none hanging", async () => {
    const hooks = new Hooks();
    const iterator = iterate(hooks, "x", { limit: 0 });
    const reads = [iterator.next(), iterator.next(), iterator.next(), iterator.next()];
    hooks.exec("x", null).exec("x", null, 1, 2);
    expect(await iterator.return()).toStrictEqual(DONE);
    expect(await Promise.all(reads)).toStrictEqual([
      { value: [], done: false },
      { value: [1, 2], done: false },
      DONE,
      DONE,
    ]);
  });

  it("unsubscribes when the loop is left, and forgets what it held", async () => {
    const hooks = new Hooks();
    const { signal, listeners } = countingController();
    const iterator = iterate(hooks, "x", { signal });
    hooks.exec("x", null, 1).exec("x", null, 2);
    for await (const args of iterator) if (args) break;
    expect([hooks.hasSubscriber("x"), listeners.size, await iterator.next()]).toEqual([false, 0, DONE]);
  });

  it("past its limit unsubscribes, yields what it holds, then throws once", async () => {
    const hooks = new Hooks();
    const [iterator, left] = [iterate(hooks, "x", { limit: 2 }), iterate(hooks, "x", { limit: 2 })];
    hooks.exec("x", null, 1).exec("x", null, 2);
    expect(hooks.hasSubscriber("x")).toBe(true);
    expect(hooks.exec("x", null, 3).hasSubscriber("x")).toBe(false);
    const error = new RangeError('Hook "x": over 2 dispatches are unread; raise the limit');
    expect(await drain(iterator)).toStrictEqual([1, 2, { error }]);
    expect([await iterator.next(), await left.return()]).toEqual([DONE, DONE]);
  });

  it("has the whole protocol: return takes a value, and throw closes it too", async () => {
    const hooks = new Hooks();
    const [returned, thrown] = [iterate(hooks, "x"), iterate(hooks, "x")];
    hooks.exec("x", null, 1);
    expect(await returned.return(Promise.resolve(5))).toEqual({ value: 5, done: true });
    const delegating = (async function* () {
      yield* thrown;
    })();
    await delegating.next();
    hooks.exec("x", null, 2);
    await expect(delegating.throw("boom")).rejects.toBe("boom");
    expect([hooks.hasSubscriber("x"), await thrown.next()]).toEqual([false, DONE]);
  });

  it("holds 10,000 by default", async () => {
    const hooks = new Hooks();
    const iterator = iterate(hooks, "x");
    for (let index = 0; index < 10_005; index++) hooks.exec("x", null, index);
    expect((await drain(iterator)).slice(9_999)).toEqual([9_999, { error: expect.any(RangeError) }]);
  });

  it("throws the signal's reason, after what it holds", async () => {
    const hooks = new Hooks();
    const { signal, abort } = countingController();
    const [holding, waiting] = [iterate(hooks, "x", { signal }), drain(iterate(hooks, "y", { signal }))];
    hooks.exec("x", null, 1);
    abort("reason");
    expect(await waiting).toEqual([{ error: "reason" }]);
    expect(await drain(holding)).toEqual([1, { error: "reason" }]);
    expect(await drain(iterate(hooks, "x", { signal }))).toEqual([{ error: "reason" }]);
  });
});

describe("onAny", () => {
  it("sees every dispatch before its callbacks, with its this, until it ends", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("x", note("callback"));
    const stop = onAny(hooks, function (...dispatch) {
      log.push([this, ...dispatch]);
    });
    expect([hooks.hasSubscriber("y"), hooks.unsubscribeAll("y")]).toEqual([true, false]);
    hooks.exec("x", "self", 1).exec("y", null);
    stop();
    expect(hooks.exec("y", null).hasSubscriber("y")).toBe(false);
    expect(log).toEqual([["self", "x", 1], "callback", [null, "y"]]);
  });

  it("obeys the rules for changes during a dispatch", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("x", note("kept"));
    const stopCallback = hooks.subscribe("x", note("ended callback"));
    onAny(hooks, () => [
      stopCallback(),
      stopWatcher(),
      hooks.on("x", note("late")),
      onAny(hooks, note("late")),
    ]);
    const stopWatcher = onAny(hooks, note("ended watcher"));
    hooks.exec("x", null);
    expect(log).toEqual(["kept"]);
  });

  it("ends on destroy", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onAny(hooks, note("seen"));
    hooks.destroy();
    hooks.exec("x", null);
    expect(log).toEqual([]);
  });

  for (const mode of modes) {
    const goesOn = mode.reports || (mode.runsAll && !mode.aggregates);
    it(`that throws ${goesOn ? "is reported to onError" : "fails the result"} in ${mode.label}`, async () => {
      const { log, note } = recorder();
      const hooks = new Hooks({ onError: (error, { name }) => log.push([error, name]) }).on(
        "x",
        note("callback"),
      );
      onAny(hooks, throwing("boom"));
      const fire = () => mode.fire(hooks, "x", null, 0);
      if (goesOn) await fire();
      else expect(await failureOf(fire)).toEqual({ error: "boom" });
      expect(log).toEqual(goesOn ? [["boom", "x"], "callback"] : []);
    });
  }

  it("that throws reaches the caller of exec when there is no onError", () => {
    const hooks = new Hooks();
    onAny(hooks, throwing(new Error("boom")));
    expect(() => hooks.exec("x", null)).toThrow("boom");
  });
});
