// EventEmitter from hookfold/events, in every runtime. test/model/emitter.test.js compares it with Node's class.
import {
  HookError,
  hookHandle,
  intercept,
  iterate,
  listenOnly,
  onSubscribe,
  profile,
  replay,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  supervise,
  waitFor,
} from "hookfold";
import Default, { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { failureOf, recorder, throwing } from "./helpers.js";

const ADD_METHODS = ["on", "addListener", "once", "prependListener", "prependOnceListener"];

const noop = () => {};

describe("the EventEmitter class", () => {
  it("has Node's fifteen methods, a `hooks` property, and no other string-keyed member", () => {
    const others =
      "emit eventNames getMaxListeners listenerCount listeners off rawListeners removeAllListeners removeListener setMaxListeners";
    const names = Object.getOwnPropertyNames(EventEmitter.prototype);
    expect(names.sort()).toEqual([...ADD_METHODS, ...others.split(" "), "constructor", "hooks"].sort());
    expect(Object.getOwnPropertyNames(new EventEmitter())).toEqual([]);
  });

  it("is the default export, and is also available as EventEmitter.EventEmitter", () => {
    expect([Default, EventEmitter.EventEmitter]).toEqual([EventEmitter, EventEmitter]);
  });

  it("has addListener as an alias of on, and removeListener as an alias of off", () => {
    const { prototype } = EventEmitter;
    expect(prototype.addListener).toBe(prototype.on);
    expect(prototype.removeListener).toBe(prototype.off);
  });
});

describe("EventEmitter listeners", () => {
  it("emit calls listeners with the emitter as this, and returns whether there were any", () => {
    const [emitter, calls] = [new EventEmitter(), []];
    emitter.once("x", function (...args) {
      calls.push([this === emitter, ...args]);
    });
    expect([emitter.emit("x", 1, 2), emitter.emit("x"), calls]).toEqual([true, false, [[true, 1, 2]]]);
  });

  it("prependListener inserts first within a priority, and off removes the last match, with few or many listeners", () => {
    for (const others of [0, 40]) {
      const [emitter, a, b] = [new EventEmitter().setMaxListeners(0), () => {}, () => {}];
      for (let index = 0; index < others; index++) emitter.on("x", noop);
      emitter.off("x", a).on("x", a).on("x", b).prependListener("x", a).prependOnceListener("x", b);
      emitter.on("x", String, { priority: 1 }).on("x", a);
      const order = () => emitter.listeners("x").filter((each) => each !== noop);
      expect([order(), emitter.listenerCount("x", a)]).toEqual([[String, b, a, a, b, a], 3]);
      emitter.off("x", a).removeListener("x", a).off("x", b).off("never", a);
      expect([order(), emitter.listenerCount("x", null)]).toEqual([[String, b, a], others + 3]);
      expect([emitter.rawListeners("x"), emitter.listenerCount("y")]).toEqual([emitter.listeners("x"), 0]);
      expect([emitter.listeners("y"), emitter.rawListeners("y")]).toEqual([[], []]);
    }
  });

  it("off removes the last match among listeners that were prepended to a long list", () => {
    const emitter = new EventEmitter().setMaxListeners(0);
    for (let index = 0; index < 40; index++) emitter.on("x", noop);
    emitter.prependListener("x", String).prependListener("x", Number).prependListener("x", String);
    expect(emitter.off("x", String).listeners("x").slice(0, 3)).toEqual([String, Number, noop]);
  });

  it("eventNames lists events in the order in which they gained a listener", () => {
    const emitter = new EventEmitter().on("a", noop).on("b", noop).off("a", noop);
    expect([emitter.eventNames(), emitter.on("a", noop).eventNames()]).toEqual([["b"], ["b", "a"]]);
  });

  it("emit does not call a listener that is removed during the emit", () => {
    const { log, note } = recorder();
    const [emitter, b] = [new EventEmitter(), note("b")];
    emitter
      .on(
        "x",
        note("a", () => emitter.off("x", b)),
      )
      .on("x", b)
      .emit("x");
    expect(log).toEqual(["a"]);
  });

  it("removeAllListeners also removes listeners that are added while it runs", () => {
    const emitter = new EventEmitter().on("x", noop);
    emitter.once("removeListener", () => emitter.on("x", noop));
    expect(emitter.removeAllListeners().eventNames()).toEqual([]);
  });

  it("every method that adds a listener accepts options as its third argument, and throws for a context object", () => {
    for (const method of ADD_METHODS) {
      const [emitter, controller] = [new EventEmitter(), new AbortController()];
      emitter[method]("x", noop, { signal: controller.signal })[method]("x", String, { once: true });
      controller.abort();
      expect([emitter.emit("x"), emitter.eventNames()]).toEqual([true, []]);
      for (const context of [emitter, new Date(), noop]) {
        expect(() => emitter[method]("x", noop, context)).toThrow(
          'Hook "x": the third argument is options, not a context; bind',
        );
      }
      expect(() => emitter[method]("x", 1, { id: "css" })).toThrow(
        'Hook "x": the listener must be a function (id "css")',
      );
      expect(() => emitter[method](undefined, noop)).toThrow("the name must be");
    }
  });

  it("setMaxListeners throws for an invalid limit, and the constructor throws for an invalid onError", () => {
    const emitter = new EventEmitter().setMaxListeners(3);
    expect(() => emitter.setMaxListeners("1")).toThrow(TypeError);
    expect(() => emitter.setMaxListeners(NaN)).toThrow(RangeError);
    expect(() => new EventEmitter({ onError: 1 })).toThrow("new EventEmitter(): the onError option");
    expect(emitter.getMaxListeners()).toBe(3);
  });

  it("prependListener adds a permanent listener at the front, and prependOnceListener adds one for a single emit", () => {
    const [emitter, { log, note }] = [new EventEmitter(), recorder()];
    emitter.on("x", note("on")).prependListener("x", note("kept")).prependOnceListener("x", note("once"));
    emitter.emit("x");
    emitter.emit("x");
    expect(log).toEqual(["once", "kept", "on", "kept", "on"]);
  });

  it("off removes the last occurrence of a duplicate listener, with few or many listeners", () => {
    for (const others of [1, 20]) {
      const emitter = new EventEmitter().setMaxListeners(0).on("x", String);
      for (let count = 0; count < others; count++) emitter.on("x", noop);
      const listeners = emitter.on("x", String).prependListener("x", String).off("x", String).listeners("x");
      expect(listeners).toEqual([String, String, ...Array(others).fill(noop)]);
    }
  });

  it("setMaxListeners throws with Node's error codes for a negative number and for a string", async () => {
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

describe("the newListener and removeListener events", () => {
  it("are emitted for every way of adding or removing a listener", async () => {
    const [emitter, controller, log] = [new EventEmitter(), new AbortController(), []];
    const first = waitFor(emitter, "newListener");
    emitter.on("early", noop).off("early", noop);
    expect(await first).toEqual(["early", noop]);
    emitter.on("removeListener", (name) => log.push(`-${name}${emitter.listenerCount(name)}`));
    emitter.on("newListener", (name) => log.push(`+${name}${emitter.listenerCount(name)}`));
    emitter.on("a", noop, { signal: controller.signal }).hooks.once("b", noop).exec("b", null);
    subscribeAll(listenOnly(emitter), { c: noop })();
    controller.abort();
    emitter.on("d", noop).on("d", noop).removeAllListeners(undefined).removeAllListeners();
    expect(log.join(" ")).toBe("+a0 +b0 -b0 +c0 -c0 -a0 +d0 +d1 -newListener0 -d1 -d0");
  });

  it("let a newListener listener prevent the subscription by throwing or by aborting its signal", () => {
    const [emitter, controller] = [new EventEmitter(), new AbortController()];
    expect(() => emitter.once("newListener", throwing(new Error("no"))).on("x", noop)).toThrow("no");
    emitter.once("newListener", () => controller.abort()).on("x", noop, { signal: controller.signal });
    expect(emitter.eventNames()).toEqual([]);
  });

  it("are both emitted for a subscription that fails because of an ordering cycle", () => {
    const [emitter, log] = [new EventEmitter().on("x", noop, { id: "a", after: "b" }), []];
    for (const event of ["removeListener", "newListener"])
      emitter.on(event, (name, listener) => log.push([event, name, listener]));
    expect(() => emitter.on("x", String, { id: "b", after: "a" })).toThrow("cycle");
    expect(log).toEqual([
      ["newListener", "x", String],
      ["removeListener", "x", String],
    ]);
  });

  it("report the listeners that removeAllListeners(name) removes, last listener first", () => {
    const [emitter, log] = [new EventEmitter().on("x", String).on("x", Number).on("y", noop), []];
    emitter.on("removeListener", (name, listener) => log.push([name, listener])).removeAllListeners("x");
    expect(log).toEqual([
      ["x", Number],
      ["x", String],
    ]);
    expect(emitter.eventNames()).toEqual(["y", "removeListener"]);
  });
});

describe("EventEmitter with the functions of the main entry", () => {
  it("shares its subscriptions with emitter.hooks, and is accepted in place of a Hooks instance", async () => {
    const [emitter, seen] = [new EventEmitter(), []];
    expect(emitter.hooks).toBe(emitter.hooks);
    onSubscribe(emitter, ({ id }) => void seen.push(id));
    intercept(emitter, (call, run) => run() * 2);
    replay(emitter, "x");
    const [{ rows }, values] = [profile(emitter), iterate(emitter, "x")];
    subscribeMethods(emitter, { x: (value) => value + 1 }, { id: "plugin", names: ["x"] });
    const [{ run }] = stepThrough(emitter, "x", emitter, 3);
    expect([emitter.hooks.alter("x", 1), hookHandle(emitter, "x").bail(null, 2), run()]).toEqual([4, 6, 8]);
    expect([(await values.next()).value, await waitFor(emitter, "x"), rows()[0].calls]).toEqual([
      [3],
      [2],
      3,
    ]);
    expect(seen).toEqual([undefined, "plugin", undefined]);
  });

  it("does not count watchers as listeners, and keeps watchers and supervise after removeAllListeners", async () => {
    const emitter = new EventEmitter();
    supervise(emitter);
    const next = waitFor(emitter.on("x", noop), "x");
    emitter.removeAllListeners("x").removeAllListeners();
    expect([emitter.eventNames(), emitter.listenerCount("x"), emitter.emit("x", 1), await next]).toEqual([
      [],
      0,
      false,
      [1],
    ]);
    const { error } = await failureOf(() => emitter.on("x", throwing("boom"), { id: "css" }).emit("x"));
    expect([error instanceof HookError, error.id]).toEqual([true, "css"]);
  });
});
