// waitFor: a promise for the next dispatch of a hook.
import { Hooks, onAny, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, failureOf, recorder, throwing } from "./helpers.js";

const removals = {
  unsubscribeAll: (hooks) => hooks.unsubscribeAll("x"),
  destroy: (hooks) => hooks.destroy(),
};

describe("waitFor", () => {
  it("resolves to the arguments of the first dispatch that passes the filter, and unsubscribes", async () => {
    const hooks = new Hooks();
    const { signal, listeners } = countingController();
    const result = waitFor(hooks, "x", { signal, filter: (a, b) => b > 1 });
    expect([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")]).toEqual([true, false]);
    expect([hooks.getHookCallbacks("x"), hooks.getHooksMap().size]).toEqual([undefined, 0]);
    hooks.exec("y", null, "y", 9).exec("x", null, "a", 1).exec("x", null, "b", 2).exec("x", null, "c", 3);
    expect([hooks.hasSubscriber("x"), listeners.size]).toEqual([false, 0]);
    expect(await result).toEqual(["b", 2]);
  });

  it("waits for the next dispatch when it is called during a dispatch", async () => {
    const hooks = new Hooks();
    const waits = [];
    const stop = onAny(hooks, () => waits.push(waitFor(hooks, "x")));
    hooks.once("x", () => waits.push(waitFor(hooks, "x"))).exec("x", null, 1);
    stop();
    hooks.exec("x", null, 2);
    expect(await Promise.all(waits)).toEqual([[2], [2]]);
  });

  it("rejects if the filter throws, without interrupting the dispatch", async () => {
    const hooks = new Hooks().on("x", () => "answer");
    const result = waitFor(hooks, "x", { filter: throwing("bad filter") });
    expect(hooks.bail("x", null)).toBe("answer");
    await expect(result).rejects.toBe("bad filter");
  });

  it("rejects with the signal's reason, whether the signal aborts before or after the call", async () => {
    const hooks = new Hooks();
    const { signal, abort } = countingController();
    const result = waitFor(hooks, "x", { signal });
    abort("reason");
    await expect(result).rejects.toBe("reason");
    await expect(waitFor(hooks, "x", { signal })).rejects.toBe("reason");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  for (const [way, remove] of Object.entries(removals)) {
    it(`rejects when ${way} is called`, async () => {
      const hooks = new Hooks();
      const results = [waitFor(hooks, "x"), waitFor(hooks, "x", { signal: new AbortController().signal })];
      remove(hooks);
      for (const result of results)
        await expect(result).rejects.toThrow('Hook "x": unsubscribeAll() or destroy() ended the wait');
    });
  }

  it("is removed by unsubscribeAll of its own hook only, which then returns true", async () => {
    const hooks = new Hooks();
    const [x, y] = [waitFor(hooks, "x"), waitFor(hooks, "y")];
    expect([hooks.unsubscribeAll("z"), hooks.unsubscribeAll("x")]).toEqual([false, true]);
    hooks.exec("y", null, 1);
    await failureOf(() => x);
    expect(await y).toEqual([1]);
  });

  it("does not call its filter after an earlier waitFor's filter has aborted its signal", async () => {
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
