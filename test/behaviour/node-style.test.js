// What code that was written for Node's emitter does with it.
import { Hooks, listenOnly, onAny, onSubscribe, replay, supervise, waitFor } from "hookfold";
import Default, { EventEmitter, once } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { countingController, failureOf, recorder, throwing } from "./helpers.js";

const noop = () => {};

describe("the emitter's class", () => {
  it("is the default export, and has itself as a static", () => {
    expect([Default, EventEmitter.EventEmitter]).toEqual([EventEmitter, EventEmitter]);
  });

  it("has one function under both of Node's names", () => {
    const { prototype } = EventEmitter;
    expect(prototype.addListener).toBe(prototype.on);
    expect(prototype.removeListener).toBe(prototype.off);
  });

  it("lets a subclass have its own hooks, and the functions go on working", async () => {
    const suite = new EventEmitter();
    suite.hooks = { before: [] };
    suite.hooks = { after: [] };
    const next = waitFor(suite, "x");
    suite.emit("x", 1);
    expect([{ ...suite }.hooks, await next]).toEqual([{ after: [] }, [1]]);
    expect(new EventEmitter().hooks instanceof Hooks).toBe(true);
  });

  it("takes an onError of null for none, and works frozen", () => {
    const emitter = Object.freeze(new EventEmitter({ onError: null })).on("x", throwing(new Error("boom")));
    expect(() => emitter.emit("x")).toThrow("boom");
  });
});

describe("an emitter whose constructor never ran", () => {
  const makers = {
    "a function": () => Object.setPrototypeOf(function app() {}, EventEmitter.prototype),
    "an heir": () => Object.create(EventEmitter.prototype),
    "a bare object with the methods": () => {
      const methods = Object.getOwnPropertyDescriptors(EventEmitter.prototype);
      delete methods.constructor;
      return Object.create(null, methods);
    },
  };
  for (const [label, make] of Object.entries(makers)) {
    it(`gets its own registry on first use, as ${label}`, async () => {
      const [{ log, note }, one, other] = [recorder(), make(), make()];
      one.on("x", note("one"));
      expect([other.emit("x"), one.emit("x"), log]).toEqual([false, true, ["one"]]);
      expect([make().eventNames(), make().listenerCount("x"), make().getMaxListeners()]).toEqual([[], 0, 10]);
      const fresh = make();
      const next = waitFor(fresh, "x");
      fresh.emit("x", 1);
      expect(await next).toEqual([1]);
    });
  }

  it("shares nothing after its prototype has been used", () => {
    function App() {}
    Object.setPrototypeOf(App.prototype, EventEmitter.prototype);
    App.prototype.setMaxListeners(0);
    expect(App.prototype.hooks.hasSubscriber("x")).toBe(false);
    new App().on("x", noop);
    expect(new App().listenerCount("x")).toBe(0);
  });
});

describe("a prototype made with Object.create(EventEmitter.prototype)", () => {
  function oldStyleClass() {
    function Old() {}
    Old.prototype = Object.create(EventEmitter.prototype);
    return Old;
  }

  for (const [label, use] of Object.entries({
    setMaxListeners: (prototype) => prototype.setMaxListeners(0),
    getMaxListeners: (prototype) => prototype.getMaxListeners(),
    emit: (prototype) => prototype.emit("x"),
    hooks: (prototype) => prototype.hooks,
  })) {
    it(`does not make its instances share listeners after ${label} was used on it`, async () => {
      const Old = oldStyleClass();
      use(Old.prototype);
      const [first, second, third] = [new Old(), new Old(), new Old()];
      const next = waitFor(third, "x");
      first.on("x", noop);
      expect([first.emit("x", 1), second.emit("x", 2), third.emit("x", 3)]).toEqual([true, false, false]);
      expect(await next).toEqual([3]);
    });
  }

  it("passes its limit on to each instance", () => {
    const Old = oldStyleClass();
    Old.prototype.setMaxListeners(0);
    const changed = new Old().setMaxListeners(3);
    expect([changed.getMaxListeners(), new Old().getMaxListeners()]).toEqual([3, 0]);
  });

  it("shares a listener or a watcher that was added to it, as in Node, unless the constructor runs", async () => {
    const [Listening, Watched] = [oldStyleClass(), oldStyleClass()];
    Listening.prototype.on("x", noop);
    const constructed = Reflect.construct(EventEmitter, [], Listening);
    expect([new Listening().emit("x"), constructed.emit("x")]).toEqual([true, false]);
    const next = waitFor(Watched.prototype, "x");
    new Watched().emit("x", 1);
    expect(await next).toEqual([1]);
  });
});

describe("an onError that emits the error", () => {
  function forwarding() {
    const emitter = new EventEmitter({ onError: (error) => emitter.emit("error", error) });
    return emitter;
  }

  it("gives the error listeners what another listener throws", () => {
    const [emitter, seen] = [forwarding(), []];
    emitter.on("error", (error) => seen.push(error)).on("x", throwing("boom"));
    expect([emitter.emit("x"), emitter.emit("x"), seen]).toEqual([true, true, ["boom", "boom"]]);
  });

  it("throws what an error listener throws, calls none again, and recovers", async () => {
    const [emitter, { log, note }, second] = [forwarding(), recorder(), new Error("second")];
    const failing = throwing(second);
    emitter.on("error", note("first")).on("error", failing).on("x", throwing("boom"));
    supervise(emitter);
    expect((await failureOf(() => emitter.emit("x"))).error.cause).toBe(second);
    emitter.off("error", failing);
    expect([log.length, emitter.emit("error", 1), log.length]).toEqual([1, true, 2]);
  });

  it("reaches the healthy listeners after onError has removed the one that failed", () => {
    const seen = [];
    const emitter = new EventEmitter({
      onError: (error, { name, callback }) => emitter.off(name, callback).emit("error", error),
    });
    const shared = throwing("first");
    emitter.on("other", shared).on("error", shared).on("error", throwing("second"));
    emitter.on("error", (error) => seen.push(error)).emit("error", "original");
    expect(seen).toEqual(["second", "first", "original"]);
  });

  it("reaches the healthy listeners after a once listener has failed", () => {
    const [emitter, seen] = [forwarding(), []];
    emitter.once("error", throwing("second")).on("error", (error) => seen.push(error));
    emitter.emit("error", "original");
    expect(seen).toEqual(["second", "original"]);
  });

  it("does not loop when the once listener that failed has subscribed itself again", () => {
    const emitter = forwarding();
    function listener() {
      emitter.once("error", listener);
      throw new Error("again");
    }
    expect(() => emitter.once("error", listener).emit("error", 1)).toThrow("again");
  });

  it("does not loop when an onAny watcher fails on the error event", () => {
    const emitter = forwarding().on("error", noop);
    onAny(emitter, throwing(new Error("watcher")));
    expect(() => emitter.emit("error", 1)).toThrow("watcher");
  });

  it("still throws after another failure has been reported meanwhile", () => {
    const emitter = new EventEmitter({
      onError: (error, { name }) => name === "error" && emitter.emit("log") && emitter.emit("error", error),
    });
    emitter.on("log", throwing("log")).on("error", throwing(new Error("boom")));
    expect(() => emitter.emit("error", 1)).toThrow("boom");
  });
});

it("follows newListener with removeListener when a subscription is refused for a cycle", () => {
  const [emitter, log] = [new EventEmitter().on("x", noop, { id: "a", after: "b" }), []];
  for (const event of ["removeListener", "newListener"])
    emitter.on(event, (name, listener) => log.push([event, name, listener]));
  expect(() => emitter.on("x", String, { id: "b", after: "a" })).toThrow("cycle");
  expect(log).toEqual([
    ["newListener", "x", String],
    ["removeListener", "x", String],
  ]);
});

describe("once", () => {
  const endings = {
    "its event": [({ emitter }) => emitter.emit("x", 1, 2), [1, 2]],
    "an error": [({ emitter }) => emitter.emit("error", "boom"), { error: "boom" }],
    "an abort": [({ abort }) => abort("why"), { error: ["AbortError", "ABORT_ERR", "why"] }],
  };
  const outcomeOf = (promise) =>
    promise.catch((error) => ({ error: error.name ? [error.name, error.code, error.cause] : error }));

  for (const [label, [end, outcome]] of Object.entries(endings)) {
    it(`settles on ${label}, and at once leaves no listener`, async () => {
      const [emitter, { signal, listeners, abort }] = [new EventEmitter(), countingController()];
      const waiting = outcomeOf(once(emitter, "x", { signal }));
      end({ emitter, abort });
      expect([emitter.eventNames(), listeners.size]).toEqual([[], 0]);
      expect(await waiting).toEqual(outcome);
    });

    it(`leaves no listener if ${label} came first, and was kept`, async () => {
      const [emitter, { signal, listeners, abort }] = [new EventEmitter(), countingController()];
      for (const name of ["x", "error"]) replay(emitter, name);
      end({ emitter, abort });
      expect(await outcomeOf(once(emitter, "x", { signal }))).toEqual(outcome);
      expect([emitter.eventNames(), listeners.size]).toEqual([[], 0]);
    });
  }

  it("resolves to an error that it waits for, with one listener", async () => {
    const emitter = new EventEmitter();
    const waiting = once(emitter, "error");
    expect(emitter.listenerCount("error")).toBe(1);
    emitter.emit("error", "boom");
    expect(await waiting).toEqual(["boom"]);
  });

  it("takes a view, and an EventTarget, whose error is an event like any other", async () => {
    const [hooks, target, event] = [new Hooks(), new EventTarget(), new Event("x")];
    const waiting = Promise.all([once(listenOnly(hooks), "x"), once(target, "x")]);
    hooks.exec("x", null, 1);
    for (const each of [new Event("error"), event]) target.dispatchEvent(each);
    expect(await waiting).toEqual([[1], [event]]);
  });

  it("rejects bad input and a refusal, and leaves no listener", async () => {
    const emitter = new EventEmitter();
    for (const [args, cure] of [
      [[undefined, "x"], "pass once() an emitter or an EventTarget first"],
      [[{ once() {} }, "x"], "pass once() an emitter or an EventTarget first"],
      [[emitter, "x", null], "the options must be an object"],
      [[emitter, "x", { signal: {} }], "the signal must be an AbortSignal"],
    ]) {
      const error = await once(...args).catch((error) => error);
      expect([error.name, error.code, error.message]).toEqual([
        "TypeError",
        "ERR_INVALID_ARG_TYPE",
        `Hook "x": ${cure}`,
      ]);
    }
    onSubscribe(emitter, ({ name }) => (name === "error" ? throwing("refused")() : undefined));
    expect([await failureOf(() => once(emitter, "x")), emitter.eventNames()]).toEqual([
      { error: "refused" },
      [],
    ]);
  });
});

describe("the emitter's listeners", () => {
  it("are prepended for good, or for one call", () => {
    const [emitter, { log, note }] = [new EventEmitter(), recorder()];
    emitter.on("x", note("on")).prependListener("x", note("kept")).prependOnceListener("x", note("once"));
    emitter.emit("x");
    emitter.emit("x");
    expect(log).toEqual(["once", "kept", "on", "kept", "on"]);
  });

  it("lose the latest of a duplicate, in a short list and in a long one", () => {
    for (const others of [1, 20]) {
      const emitter = new EventEmitter().setMaxListeners(0).on("x", String);
      for (let count = 0; count < others; count++) emitter.on("x", noop);
      const listeners = emitter.on("x", String).prependListener("x", String).off("x", String).listeners("x");
      expect(listeners).toEqual([String, String, ...Array(others).fill(noop)]);
    }
  });

  it("are removed from the last, by name, and removeListener alone hears of it", () => {
    const [emitter, log] = [new EventEmitter().on("x", String).on("x", Number).on("y", noop), []];
    emitter.on("removeListener", (name, listener) => log.push([name, listener])).removeAllListeners("x");
    expect(log).toEqual([
      ["x", Number],
      ["x", String],
    ]);
    expect(emitter.eventNames()).toEqual(["y", "removeListener"]);
  });

  it("have a limit that must be a number, 0 or more", async () => {
    for (const [limit, name, code] of [
      [-1, "RangeError", "ERR_OUT_OF_RANGE"],
      ["1", "TypeError", "ERR_INVALID_ARG_TYPE"],
    ]) {
      const { error } = await failureOf(() => new EventEmitter().setMaxListeners(limit));
      expect([error.name, error.code, error.message]).toEqual([
        name,
        code,
        "setMaxListeners(): the limit must be a number, 0 or more",
      ]);
    }
  });
});
