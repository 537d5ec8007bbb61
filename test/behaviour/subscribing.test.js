import { Hooks, iterate, onAny, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { countingController, failureOf, recorder, throwing } from "./helpers.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

describe("subscribing", () => {
  it("chains", () => {
    const hooks = new Hooks();
    expect(hooks.on("x", a).once("x", b).off("x", a).off({}).exec("x", null).emit("x", null)).toBe(hooks);
  });

  it("ends just its own subscription through a Subscription, however often it is called", () => {
    const hooks = new Hooks().on("x", a).on("x", b);
    const stop = hooks.subscribe("x", a);
    hooks.on("x", c).on("x", a);
    stop();
    stop();
    expect(hooks.getHookCallbacks("x")).toEqual([a, b, c, a]);
  });

  it("takes the once option in subscribe, and cannot switch it off in once", () => {
    const hooks = new Hooks().once("x", a, { once: false });
    hooks.subscribe("x", b, { once: true });
    expect(hooks.exec("x", null).hasSubscriber("x")).toBe(false);
  });

  it("leaves later subscriptions alone when a Subscription from before destroy is called", () => {
    const hooks = new Hooks();
    const stop = hooks.subscribe("x", a);
    hooks.destroy();
    hooks.on("x", a);
    stop();
    expect(hooks.getHookCallbacks("x")).toEqual([a]);
  });

  for (const padding of [0, 40]) {
    it(`unsubscribes the earliest subscription of a function, among ${padding} others`, () => {
      const hooks = new Hooks();
      const own = () => hooks.getHookCallbacks("x")?.filter((callback) => callback !== c) ?? [];
      for (let index = 0; index < padding; index++) hooks.on("x", c);
      hooks.subscribe("x", b)();
      hooks.once("x", a).on("x", b).on("x", a, { priority: 1 });
      expect(hooks.unsubscribe("x", a)).toBe(true);
      expect(own()).toEqual([a, b]);
      const stop = hooks.subscribe("x", b, { priority: 2 });
      hooks.on("x", b, { priority: -1 }).off("x", b);
      expect(own()).toEqual([b, a, b]);
      stop();
      expect([hooks.unsubscribe("x", b), hooks.unsubscribe("x", b), hooks.unsubscribe("y", a)]).toEqual([
        true,
        false,
        false,
      ]);
      expect(own()).toEqual([a]);
    });

    it(`unsubscribes one function many times, oldest first, among ${padding} others`, () => {
      const hooks = new Hooks();
      for (let index = 0; index < padding; index++) hooks.on("x", c);
      for (let index = 0; index < 4; index++) hooks.on("x", a).on("x", b);
      hooks.off("x", a).off("x", a);
      expect(hooks.getHookCallbacks("x").slice(padding)).toEqual([b, b, a, b, a, b]);
    });
  }

  it("passes over a function's subscriptions that ended in another way, in a long hook", () => {
    const hooks = new Hooks();
    const stops = Array.from({ length: 20 }, () => hooks.subscribe("x", a));
    hooks.unsubscribe("x", a);
    stops[1]();
    hooks.unsubscribe("x", a);
    expect(hooks.getHookCallbacks("x")).toHaveLength(17);
    // It was the third that ended, so its own Subscription has nothing left to do.
    stops[2]();
    expect(hooks.getHookCallbacks("x")).toHaveLength(17);
  });

  it("ends one hook's subscriptions with unsubscribeAll", () => {
    const hooks = new Hooks().on("x", a).once("x", b).on("y", c);
    expect([hooks.unsubscribeAll("x"), hooks.unsubscribeAll("x")]).toEqual([true, false]);
    expect([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")]).toEqual([false, true]);
  });

  it("ends a ref's subscriptions on all hooks of this instance, be the ref an object or a class", () => {
    for (const ref of [{}, class {}]) {
      const other = new Hooks().on("x", a, { ref });
      const hooks = new Hooks().on("x", a, { ref }).on("x", b, { ref: {} }).on("x", c).once("y", a, { ref });
      hooks.off(ref).off(ref);
      expect([...hooks.getHooksMap()]).toEqual([["x", [b, c]]]);
      expect(other.hasSubscriber("x")).toBe(true);
    }
  });

  it("copies the options", () => {
    const options = { ref: {}, after: ["b"] };
    const { ref } = options;
    const hooks = new Hooks().on("x", a, options);
    options.ref = {};
    options.after.pop();
    expect(hooks.on("x", b, { id: "b" }).getHookCallbacks("x")).toEqual([b, a]);
    expect(hooks.off(ref).getHookCallbacks("x")).toEqual([b]);
  });

  it("stays usable after destroy, which reaches symbol names too", () => {
    const symbol = Symbol();
    const hooks = new Hooks().on("x", a).on(symbol, b);
    expect(hooks.destroy()).toBe(undefined);
    expect([hooks.hasSubscriber("x"), hooks.hasSubscriber(symbol)]).toEqual([false, false]);
    expect(hooks.on("x", c).bail("x", null)).toBe("c");
  });

  it("does not get in the way of JSON.stringify", () => {
    expect(JSON.stringify({ hooks: new Hooks().on("x", a) })).toBe('{"hooks":{}}');
  });
});

describe("a signal", () => {
  it("ends its subscriptions on every instance, through one listener", () => {
    const { signal, listeners, abort } = countingController();
    const all = Array.from({ length: 500 }, () =>
      new Hooks().on("x", a, { signal }).on("y", a, { signal }).on("y", b),
    );
    expect(listeners.size).toBe(1);
    abort();
    expect(all.filter((hooks) => hooks.hasSubscriber("x") || hooks.bail("y", null) !== "b")).toEqual([]);
    expect(listeners.size).toBe(0);
  });

  it("subscribes nothing once aborted", () => {
    const hooks = new Hooks();
    hooks.subscribe("x", a, { signal: AbortSignal.abort() })();
    expect(hooks.on("x", a, { signal: AbortSignal.abort() }).hasSubscriber("x")).toBe(false);
  });

  /** No more than `AbortSignalLike` declares: no `this`, event or reason, and a listener added twice counts twice. */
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

  it("needs to be no more than its type declares", async () => {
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

  it("that refuses a listener subscribes nothing", () => {
    const signal = { ...bareSignal().signal, addEventListener: throwing(new Error("closed")) };
    const hooks = new Hooks();
    expect(() => hooks.on("x", a, { signal })).toThrow("closed");
    expect(hooks.hasSubscriber("x")).toBe(false);
  });

  const ways = {
    "its Subscription": (hooks, stop) => stop(),
    unsubscribe: (hooks) => hooks.unsubscribe("x", a),
    unsubscribeAll: (hooks) => hooks.unsubscribeAll("x"),
    ref: (hooks) => hooks.off(b),
    destroy: (hooks) => hooks.destroy(),
    "being spent": (hooks) => hooks.exec("x", null),
  };
  for (const [way, endIt] of Object.entries(ways)) {
    it(`loses its listener when the last subscription ends by ${way}`, () => {
      const { signal, listeners, abort } = countingController();
      const hooks = new Hooks();
      const stop = hooks.subscribe("x", a, { signal, ref: b, once: true });
      hooks.subscribe("y", a, { signal })();
      expect(listeners.size).toBe(1);
      endIt(hooks, stop);
      expect(listeners.size).toBe(0);
      hooks.on("x", a, { signal });
      abort();
      expect(hooks.hasSubscriber("x")).toBe(false);
    });
  }
});

describe("inspecting", () => {
  it("gives a copy of the callbacks as they were passed in, or undefined", () => {
    const hooks = new Hooks().once("x", a).on("x", b, { priority: 1 });
    hooks.getHookCallbacks("x").pop();
    expect(hooks.getHookCallbacks("x")).toEqual([b, a]);
    expect(hooks.getHookCallbacks("toString")).toBe(undefined);
    expect(hooks.hasSubscriber("toString")).toBe(false);
  });

  it("keeps one real Map current", () => {
    const symbol = Symbol();
    const hooks = new Hooks().on(1, a).on(symbol, b);
    const map = hooks.getHooksMap();
    expect(map).toStrictEqual(
      new Map([
        [1, [a]],
        [symbol, [b]],
      ]),
    );
    hooks.once("x", a).on("x", b, { priority: 1 }).off(1, a);
    expect(map).toStrictEqual(
      new Map([
        [symbol, [b]],
        ["x", [b, a]],
      ]),
    );
    hooks.exec("x", null).unsubscribeAll(symbol);
    expect([...map]).toEqual([["x", [b]]]);
    hooks.destroy();
    expect(map.size).toBe(0);
    expect(hooks.getHooksMap()).toBe(map);
  });

  for (const count of [2, 100]) {
    it(`keeps every way to read the map current, with ${count} callbacks, even in mid-iteration`, () => {
      const hooks = new Hooks().on("first", a);
      const map = hooks.getHooksMap();
      for (let index = 0; index < count; index++) hooks.on("x", b);
      const readers = [
        () => map.get("x"),
        () => [...map.values()][1],
        () => [...map.entries()][1][1],
        () => new Map(map).get("x"),
        () => {
          const seen = [];
          map.forEach(function (...args) {
            this.push(args);
          }, seen);
          expect(seen[1].slice(1)).toEqual(["x", map]);
          return seen[1][0];
        },
      ];
      for (const read of readers) {
        const earlier = read();
        hooks.on("x", c);
        expect([read(), earlier.length]).toEqual([hooks.getHookCallbacks("x"), read().length - 1]);
      }
      const iterator = map.values();
      iterator.next();
      hooks.on("x", a);
      expect([iterator.next().value.at(-1), map.get("x") === map.get("x")]).toEqual([a, true]);
      expect([map.get("absent"), map.size]).toEqual([undefined, 2]);
    });
  }

  it("keeps a name that is in use again when the next one empties", () => {
    const hooks = new Hooks().on("", c).on("x", a).off("x", a).on("x", b).on("y", a).off("y", a);
    expect([hooks.bail("x", null), hooks.bail("", null)]).toEqual(["b", "c"]);
  });

  it("takes a number and its digits for one name, as an object's keys do", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on(1, note("number")).on("1", note("string")).exec(1, null);
    expect(log).toEqual(["number", "string"]);
    expect([...hooks.getHooksMap().keys()]).toEqual([1]);
    expect([...hooks.on("1", a).getHooksMap().keys()]).toEqual([1]);
  });
});
