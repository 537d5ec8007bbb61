// The `signal` option: unsubscribing with an AbortSignal.
import { Hooks, iterate, onAny, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, failureOf, throwing } from "./helpers.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

describe("the signal option", () => {
  /**
   * A signal with only what `AbortSignalLike` declares. It has no `reason`, and its listeners get no `this` or event.
   * A listener that is added twice is counted twice.
   */
  function bareSignal() {
    const listeners = [];
    const signal = {
      aborted: false,
      addEventListener: (type, listener) => void listeners.push(listener),
      removeEventListener: (type, listener) => void listeners.splice(listeners.indexOf(listener), 1),
    };
    const abort = () => ((signal.aborted = true), [...listeners].forEach((listener) => listener()));
    return { signal, listeners, abort };
  }

  const removals = {
    "its Subscription": (hooks, stop) => stop(),
    unsubscribe: (hooks) => hooks.unsubscribe("x", a),
    unsubscribeAll: (hooks) => hooks.unsubscribeAll("x"),
    ref: (hooks) => hooks.off(b),
    destroy: (hooks) => hooks.destroy(),
    "a dispatch (once)": (hooks) => hooks.exec("x", null),
  };

  it("removes subscriptions from many instances on abort, using a single abort listener", () => {
    const { signal, listeners, abort } = countingController();
    const all = Array.from({ length: 500 }, () =>
      new Hooks().on("x", a, { signal }).on("y", a, { signal }).on("y", b),
    );
    expect(listeners.size).toBe(1);
    abort();
    expect(all.filter((hooks) => hooks.hasSubscriber("x") || hooks.bail("y", null) !== "b")).toEqual([]);
    expect(listeners.size).toBe(0);
  });

  it("subscribes nothing if the signal has already aborted", () => {
    const hooks = new Hooks();
    hooks.subscribe("x", a, { signal: AbortSignal.abort() })();
    expect(hooks.on("x", a, { signal: AbortSignal.abort() }).hasSubscriber("x")).toBe(false);
  });

  it("accepts an object that has only the members of AbortSignalLike", async () => {
    const { signal, listeners, abort } = bareSignal();
    const hooks = new Hooks().on("x", a, { signal }).on("x", b, { signal });
    onAny(hooks, c, { signal });
    const waits = [waitFor(hooks, "x", { signal }), iterate(hooks, "x", { signal }).next()];
    expect(listeners).toHaveLength(1);
    abort();
    expect([hooks.hasSubscriber("x"), listeners]).toEqual([false, []]);
    for (const wait of [...waits, waitFor(hooks, "x", { signal })]) {
      expect(String((await failureOf(() => wait)).error)).toBe('AbortError: Hook "x": the signal aborted');
    }
  });

  it("subscribes nothing if the signal's addEventListener throws", () => {
    const signal = { ...bareSignal().signal, addEventListener: throwing(new Error("closed")) };
    const hooks = new Hooks();
    expect(() => hooks.on("x", a, { signal })).toThrow("closed");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  for (const [way, remove] of Object.entries(removals)) {
    it(`removes the abort listener when the signal's last subscription is removed by ${way}`, () => {
      const { signal, listeners, abort } = countingController();
      const hooks = new Hooks();
      const stop = hooks.subscribe("x", a, { signal, ref: b, once: true });
      hooks.subscribe("y", a, { signal })();
      expect(listeners.size).toBe(1);
      remove(hooks, stop);
      expect(listeners.size).toBe(0);
      hooks.on("x", a, { signal });
      abort();
      expect(hooks.hasSubscriber("x")).toBe(false);
    });
  }
});
