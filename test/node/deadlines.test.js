// Deadlines under fake timers, and the sharing of real ones.
import { Hooks, supervise } from "hookfold";
import { afterEach, describe, expect, it, vi } from "vitest";
import { deferred, failureOf, hanging, pause } from "../behaviour/helpers.js";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each([
  ["all of time", undefined],
  ["only setTimeout", ["setTimeout", "clearTimeout"]],
])("with %s faked", (_, toFake) => {
  it("ends each call at its own limit, counted from its own start", async () => {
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

  it("keeps a deadline that has passed, if the supervision ends before its caller hears", async () => {
    vi.useFakeTimers({ toFake });
    const hooks = new Hooks().on("x", hanging);
    supervise(hooks, { timeout: 100 });
    const result = hooks.execSerial("x", null);
    vi.advanceTimersByTime(100);
    hooks.destroy();
    await expect(result).rejects.toThrow("timed out after 100 ms");
  });

  it("leaves no timer once its calls have settled", async () => {
    vi.useFakeTimers({ toFake });
    const hooks = new Hooks().on("x", async () => 1);
    supervise(hooks, { timeout: 100 });
    expect([await hooks.execSerial("x", null), vi.getTimerCount()]).toEqual([[1], 0]);
  });
});

describe("with real timers", () => {
  /** A new copy of the library, which takes this `setTimeout` for the real one. */
  async function load(now, wrap = (timer) => timer) {
    const [timers, { setTimeout }] = [[], globalThis];
    vi.stubGlobal("setTimeout", (action, ms) => {
      const timer = setTimeout(action, ms);
      if (ms === 60_000) timers.push(timer);
      return wrap(timer);
    });
    vi.resetModules();
    const library = await import("hookfold");
    vi.spyOn(performance, "now").mockImplementation(now);
    const hooks = new library.Hooks().on("x", (promise) => promise);
    library.supervise(hooks, { timeout: 60_000 });
    return { timers, fire: (promise = Promise.resolve()) => hooks.execSerial("x", null, promise) };
  }

  it("shares a timer within a millisecond, and holds the process only while a call waits", async () => {
    let now = 5.1;
    const { timers, fire } = await load(() => now);
    await fire();
    now = 5.9;
    const gate = deferred();
    const waiting = fire(gate.promise);
    await fire();
    expect(timers.map((timer) => timer.hasRef())).toEqual([true]);
    now = 6;
    await fire();
    gate.resolve();
    await waiting;
    expect(timers.map((timer) => timer._destroyed || timer.hasRef())).toEqual([true, false]);
    expect(timers[0]._destroyed).toBe(true);
  });

  it("keeps no idle timer where timers are numbers", async () => {
    const { timers, fire } = await load(() => 5, Number);
    await fire();
    await fire();
    expect(timers.map((timer) => timer._destroyed)).toEqual([true, true]);
  });

  it("gives a later call its whole time", async () => {
    const hooks = new Hooks().on("x", hanging);
    supervise(hooks, { timeout: 40 });
    const first = failureOf(() => hooks.execSerial("x", null));
    await pause(20);
    let hasWaited = false;
    setTimeout(() => (hasWaited = true), 38);
    await failureOf(() => hooks.execSerial("x", null));
    expect([hasWaited, (await first).error.timedOut]).toEqual([true, true]);
  });

  it("spares a call that has settled, when others of its timer run out", async () => {
    const hooks = new Hooks().on("x", async () => 1).on("x", hanging);
    supervise(hooks, { timeout: 5 });
    const outcomes = await Promise.allSettled(hooks.execAsync("x", null));
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
  });
});
