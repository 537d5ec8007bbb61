// Tests the `timeout` option of `supervise` and `Lifecycle` with real timers, vitest's fake timers and stubbed timer
// functions. compat/timers.js covers other runtimes.
import { Hooks, Lifecycle, supervise } from "hookfold";
import { afterEach, describe, expect, it, vi } from "vitest";
import { deferred, failureOf, hanging, pause } from "../behaviour/helpers.js";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each([
  ["all timers and clocks", undefined],
  ["only setTimeout", ["setTimeout", "clearTimeout"]],
])("supervise with %s faked", (_, toFake) => {
  it("times out each call after its own timeout, counted from its own start", async () => {
    vi.useFakeTimers({ toFake });
    const hooks = new Hooks();
    supervise(hooks, { timeout: ({ id }) => Number(id) });
    const ended = [];
    let now = 0;
    const start = (name, id) =>
      hooks
        .on(name, hanging, { id })
        .execSerial(name, null)
        .catch(() => ended.push([name, now]));
    start("long", "100");
    start("short", "30");
    vi.advanceTimersByTime((now = 20));
    start("later", "100");
    while (now++ < 130) await vi.advanceTimersByTimeAsync(1);
    expect(ended).toEqual([
      ["short", 30],
      ["long", 100],
      ["later", 120],
    ]);
  });

  it("still rejects if destroy is called after the timer fires but before the rejection is delivered", async () => {
    vi.useFakeTimers({ toFake });
    const hooks = new Hooks().on("x", hanging);
    supervise(hooks, { timeout: 100 });
    const result = hooks.execSerial("x", null);
    vi.advanceTimersByTime(100);
    hooks.destroy();
    await expect(result).rejects.toThrow("timed out after 100 ms");
  });

  it("leaves no timer after the callbacks have settled", async () => {
    vi.useFakeTimers({ toFake });
    const hooks = new Hooks().on("x", async () => 1);
    supervise(hooks, { timeout: 100 });
    expect(await hooks.execSerial("x", null)).toEqual([1]);
    expect(vi.getTimerCount()).toBe(0);
  });
});

/** Two ways to run `callback` with a timeout: through `supervise` and through `Lifecycle`. */
const runWithTimeout = {
  supervise(timeout, callback, library = { Hooks, supervise }) {
    const hooks = new library.Hooks().on("x", callback);
    library.supervise(hooks, { timeout });
    return hooks.execSerial("x", null);
  },
  Lifecycle: (timeout, callback, library = { Lifecycle }) =>
    new library.Lifecycle({ timeout }).add({ $beforeInit: callback }).bootstrap(),
};

describe.each(Object.keys(runWithTimeout))("the timeout of %s", (feature) => {
  const outcomeOf = (...call) =>
    runWithTimeout[feature](...call).then(
      () => "in time",
      (error) => (error.timedOut ? "timed out" : error),
    );

  it.each([{ now: () => 5 }, undefined])("works when the global performance is %o", async (performance) => {
    vi.stubGlobal("performance", performance);
    const hung = outcomeOf(200, hanging);
    await pause(180);
    // The second call waits for the first to time out. The first has about 20 ms left, so the second is in time.
    expect(await outcomeOf(200, () => hung)).toBe("in time");
    expect(await hung).toBe("timed out");
  });

  it("counts from the start of the call under undetectable fake timers installed before the import", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const fake = setTimeout;
    vi.stubGlobal("setTimeout", (...args) => fake(...args));
    vi.spyOn(performance, "now").mockReturnValue(5);
    vi.resetModules();
    const [library, ended] = [await import("hookfold"), []];
    await outcomeOf(1000, async () => {}, library);
    await vi.advanceTimersByTimeAsync(900);
    void outcomeOf(1000, hanging, library).then((outcome) => ended.push(outcome));
    await vi.advanceTimersByTimeAsync(999);
    expect(ended).toEqual([]);
    await vi.advanceTimersByTimeAsync(1);
    expect(ended).toEqual(["timed out"]);
    vi.unstubAllGlobals();
  });

  it("clears its real timer when the call settles, even if fake timers were installed in the meantime", async () => {
    const [blocker, set] = [deferred(), vi.spyOn(globalThis, "setTimeout")];
    const outcome = outcomeOf(60_000, () => blocker.promise);
    const timers = set.mock.results.map(({ value }) => value);
    set.mockRestore();
    vi.useFakeTimers();
    blocker.resolve();
    expect(await outcome).toBe("in time");
    expect(timers.map((timer) => timer._destroyed)).toEqual([true]);
  });

  it("ignores a timer that fires after the call has settled because clearTimeout did nothing", async () => {
    const timerCallbacks = [];
    vi.stubGlobal("setTimeout", (callback) => timerCallbacks.push(callback));
    vi.stubGlobal("clearTimeout", () => {});
    expect(await outcomeOf(1, async () => {})).toBe("in time");
    expect(timerCallbacks).toHaveLength(1);
    // An error thrown by a real timer's callback would be an uncaught exception.
    expect(timerCallbacks[0]).not.toThrow();
  });

  it("times out a slower callback when the event loop was blocked until both timers were due", async () => {
    const blocker = deferred();
    const outcome = outcomeOf(20, () => blocker.promise);
    // Node runs overdue timers in groups, one group for each delay. If the timer below joined an older timer's group,
    // it could fire before the 20 ms timeout. We use 107 ms because no other timer does (vitest uses 100 ms).
    setTimeout(blocker.resolve, 107);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120);
    expect(await outcome).toBe("timed out");
  });

  it("expires in real time if fake timers are installed during the call", async () => {
    const outcome = outcomeOf(5, hanging);
    vi.useFakeTimers();
    expect(await outcome).toBe("timed out");
  });
});

describe("supervise with real timers", () => {
  it("gives a call its full timeout when an earlier call is already pending", async () => {
    const hooks = new Hooks().on("x", hanging);
    supervise(hooks, { timeout: 40 });
    const first = failureOf(() => hooks.execSerial("x", null));
    await pause(20);
    let hasWaited = false;
    // Timers with the same delay fire in the order in which they were set, however busy the machine is.
    setTimeout(() => (hasWaited = true), 40);
    await failureOf(() => hooks.execSerial("x", null));
    expect(hasWaited).toBe(true);
    expect((await first).error.timedOut).toBe(true);
  });

  it("does not reject a callback that has settled when another callback times out", async () => {
    const hooks = new Hooks().on("x", async () => 1).on("x", hanging);
    supervise(hooks, { timeout: 5 });
    const outcomes = await Promise.allSettled(hooks.execAsync("x", null));
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
  });
});
