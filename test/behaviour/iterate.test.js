// iterate: an async iterator over the dispatches of a hook, and its `until` option.
import { Hooks, iterate, listenOnly, onSubscribe, replay } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { countingController, drain, failureOf, pause } from "./helpers.js";
import { modes } from "./modes.js";

const DONE = { value: undefined, done: true };

const removals = {
  unsubscribeAll: (hooks) => hooks.unsubscribeAll("x"),
  destroy: (hooks) => hooks.destroy(),
};

const until = ["close", "error"];

const subscribedNames = (hooks) => ["message", ...until].filter((name) => hooks.hasSubscriber(name));

describe("iterate", () => {
  it("yields dispatches in order when reads and dispatches alternate", async () => {
    const hooks = new Hooks();
    const rows = iterate(hooks, "x");
    hooks.exec("x", null, 1).exec("x", null, 2);
    const first = rows.next();
    hooks.exec("x", null, 3).destroy();
    const results = await Promise.all([first, rows.next(), rows.next()]);
    expect(results.map(({ value }) => value)).toEqual([[1], [2], [3]]);
  });

  for (const [way, remove] of Object.entries(removals)) {
    it(`buffers dispatches from the moment it is called, and finishes after ${way}`, async () => {
      const hooks = new Hooks().exec("x", null, 0);
      const iterator = iterate(hooks, "x");
      hooks.exec("x", null, 1).exec("x", null, 2);
      const seen = drain(iterator);
      await pause();
      hooks.exec("x", null, 3).exec("x", null, 4).exec("x", null, 5);
      remove(hooks);
      hooks.exec("x", null, 6);
      expect(await seen).toEqual([1, 2, 3, 4, 5]);
    });
  }

  it("resolves pending reads in order, and finishes the remaining reads on return", async () => {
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

  it("unsubscribes and discards its buffer when the loop breaks", async () => {
    const hooks = new Hooks();
    const { signal, listeners } = countingController();
    const iterator = iterate(hooks, "x", { signal });
    hooks.exec("x", null, 1).exec("x", null, 2);
    for await (const args of iterator) if (args) break;
    expect([hooks.hasSubscriber("x"), listeners.size, await iterator.next()]).toEqual([false, 0, DONE]);
  });

  it("unsubscribes when the limit is exceeded, yields its buffer, then throws a RangeError once", async () => {
    const hooks = new Hooks();
    const [iterator, left] = [iterate(hooks, "x", { limit: 2 }), iterate(hooks, "x", { limit: 2 })];
    hooks.exec("x", null, 1).exec("x", null, 2);
    expect(hooks.hasSubscriber("x")).toBe(true);
    expect(hooks.exec("x", null, 3).hasSubscriber("x")).toBe(false);
    const error = new RangeError('Hook "x": over 2 dispatches are unread; raise the limit');
    expect(await drain(iterator)).toStrictEqual([1, 2, { error }]);
    expect([await iterator.next(), await left.return()]).toEqual([DONE, DONE]);
  });

  it("resolves return(value) to that value, and unsubscribes on throw", async () => {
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

  it("buffers up to 1,000,000 dispatches by default", async () => {
    const hooks = new Hooks();
    const iterator = iterate(hooks, "x");
    for (let index = 0; index < 1_000_005; index++) hooks.exec("x", null, index);
    expect((await drain(iterator)).slice(999_999)).toEqual([999_999, { error: expect.any(RangeError) }]);
  });

  it("yields its buffer, then throws the signal's reason after an abort", async () => {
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

describe("iterate with the until option", () => {
  const waysToStop = {
    return: ({ messages }) => messages.return(),
    throw: ({ messages }) => messages.throw("stop").catch(() => {}),
    "an abort": ({ abort }) => abort("reason"),
    "exceeding the limit": ({ hooks }) => hooks.exec("message", null).exec("message", null),
    "unsubscribeAll of the iterated hook": ({ hooks }) => hooks.unsubscribeAll("message"),
    "unsubscribeAll of an until hook": ({ hooks }) => hooks.unsubscribeAll("close"),
    destroy: ({ hooks }) => hooks.destroy(),
  };

  for (const mode of modes) {
    it(`yields its buffer, then finishes, after ${mode.label} fires the until hook`, async () => {
      const hooks = new Hooks();
      const messages = iterate(hooks, "message", { until: "close" });
      hooks.exec("message", null, 1).exec("message", null, 2);
      await mode.fire(hooks, "close", null, "code");
      expect(subscribedNames(hooks)).toEqual([]);
      hooks.exec("message", null, 3);
      expect(await drain(messages)).toEqual([1, 2]);
    });
  }

  it("finishes a pending read when an until hook fires", async () => {
    const hooks = new Hooks();
    const reading = drain(iterate(hooks, "message", { until }));
    hooks.exec("close", null);
    expect(await reading).toEqual([]);
  });

  it('yields its buffer, then throws the first argument of an "error" dispatch once, even if that is undefined', async () => {
    for (const error of [new Error("reset"), undefined]) {
      const client = new EventEmitter();
      const messages = iterate(client, "message", { until });
      client.emit("message", 1);
      client.emit("error", error, "second");
      client.emit("close");
      expect(subscribedNames(client.hooks)).toEqual([]);
      expect(await drain(messages)).toStrictEqual([1, { error }]);
      expect((await messages.next()).done).toBe(true);
    }
  });

  it('yields a dispatch of a hook that is also in until, and does not throw when iterating over "error" itself', async () => {
    const hooks = new Hooks();
    const [own, errors] = [iterate(hooks, "close", { until }), iterate(hooks, "error", { until: "done" })];
    hooks.exec("close", null, 1).exec("error", null, 2).exec("error", null, 3).exec("done", null);
    expect([await drain(own), await drain(errors)]).toEqual([[1], [2, 3]]);
  });

  for (const [label, end] of Object.entries(waysToStop)) {
    it(`leaves nothing subscribed after ${label}`, async () => {
      const [hooks, { signal, listeners, abort }] = [new Hooks(), countingController()];
      const messages = iterate(hooks, "message", { until, signal, limit: 1 });
      await end({ hooks, messages, abort });
      expect([subscribedNames(hooks), listeners.size]).toEqual([[], 0]);
      await drain(messages);
      expect((await messages.next()).done).toBe(true);
    });
  }

  it("yields only the first dispatch through a view that has once: true", async () => {
    const hooks = new Hooks();
    const messages = iterate(listenOnly(hooks, { once: true }), "message", { until });
    hooks.exec("message", null, 1).exec("message", null, 2);
    expect([subscribedNames(hooks), await drain(messages)]).toEqual([[], [1]]);
  });

  it('finishes on a replayed until hook, giving "error" precedence, unless replay is false', async () => {
    const hooks = new Hooks();
    for (const name of ["message", ...until]) replay(hooks, name);
    hooks.exec("message", null, 1).exec("close", null);
    expect(await drain(iterate(hooks, "message", { until }))).toEqual([1]);
    hooks.exec("error", null, "reset");
    expect(await drain(iterate(hooks, "message", { until }))).toEqual([1, { error: "reset" }]);
    const later = iterate(hooks, "message", { until, replay: false });
    hooks.exec("message", null, 2).exec("close", null);
    expect(await drain(later)).toEqual([2]);
    expect(until).toEqual(["close", "error"]);
  });

  it("sees an until hook that an onSubscribe listener fires while iterate is subscribing", async () => {
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => {
      if (name === "message") hooks.exec("message", null, 1).exec("close", null).exec("message", null, 2);
    });
    const messages = iterate(hooks, "message", { until });
    expect([subscribedNames(hooks), await drain(messages)]).toEqual([[], [1]]);
  });

  it("subscribes nothing if an until hook is rejected by onSubscribe or would create an ordering cycle", async () => {
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => {
      if (name === "close") throw "refused";
    });
    expect(await failureOf(() => iterate(hooks, "message", { until }))).toEqual({ error: "refused" });
    expect(subscribedNames(hooks)).toEqual([]);
    const [first, second] = [
      { id: "a", after: "b" },
      { id: "b", after: "a" },
    ];
    const other = iterate(listenOnly(hooks, first), "error");
    expect(() => iterate(listenOnly(hooks, second), "message", { until })).toThrow("cycle");
    await other.return();
    expect(subscribedNames(hooks)).toEqual([]);
  });

  it("throws a TypeError if until is not a hook name or a list of names, and subscribes nothing", () => {
    const hooks = new Hooks();
    for (const bad of [null, {}, () => {}, ["close", undefined], [["close"]], new Array(1)]) {
      const start = () => iterate(hooks, "message", { until: bad });
      expect(start).toThrow(TypeError);
      expect(start).toThrow(`Hook "message": until must be a hook's name, or a list of them`);
    }
    expect(subscribedNames(hooks)).toEqual([]);
  });
});
