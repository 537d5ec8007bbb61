// hookfold/events, wherever it runs. test/model/emitter.test.js compares it with Node's class.
import {
  hookHandle,
  HookError,
  intercept,
  iterate,
  listenOnly,
  onAny,
  onSubscribe,
  profile,
  replay,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  supervise,
  waitFor,
} from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { failureOf, recorder, throwing } from "./helpers.js";

const noop = () => {};
const ADDING = ["on", "addListener", "once", "prependListener", "prependOnceListener"];

describe("an EventEmitter", () => {
  it("has Node's fifteen methods and hooks, and no other named member", () => {
    const others =
      "emit eventNames getMaxListeners listenerCount listeners off rawListeners removeAllListeners removeListener setMaxListeners";
    const names = Object.getOwnPropertyNames(EventEmitter.prototype);
    expect(names.sort()).toEqual([...ADDING, ...others.split(" "), "constructor", "hooks"].sort());
    expect(Object.getOwnPropertyNames(new EventEmitter())).toEqual([]);
  });

  it("emits with itself as this, and says whether it had a listener", () => {
    const [emitter, calls] = [new EventEmitter(), []];
    emitter.once("x", function (...args) {
      calls.push([this === emitter, ...args]);
    });
    expect([emitter.emit("x", 1, 2), emitter.emit("x"), calls]).toEqual([true, false, [[true, 1, 2]]]);
  });

  it("prepends within a priority, and removes the latest, in a short list and in a long one", () => {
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

  it("removes the last of several that were prepended to a long list", () => {
    const emitter = new EventEmitter().setMaxListeners(0);
    for (let index = 0; index < 40; index++) emitter.on("x", noop);
    emitter.prependListener("x", String).prependListener("x", Number).prependListener("x", String);
    expect(emitter.off("x", String).listeners("x").slice(0, 3)).toEqual([String, Number, noop]);
  });

  it("lists names in the order that they got a listener", () => {
    const emitter = new EventEmitter().on("a", noop).on("b", noop).off("a", noop);
    expect([emitter.eventNames(), emitter.on("a", noop).eventNames()]).toEqual([["b"], ["b", "a"]]);
  });

  it("does not call a listener that is removed during an emit", () => {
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

  it('throws an "error" that nobody hears', async () => {
    const [emitter, error, cycle] = [new EventEmitter({ onError: noop }), new Error("refused"), {}];
    cycle.self = cycle;
    onAny(emitter, noop);
    expect((await failureOf(() => emitter.emit("error", error))).error).toBe(error);
    for (const [value, text] of [
      ["boom", "'boom'"],
      [undefined, "undefined"],
      [{ a: 1 }, '{"a":1}'],
      [cycle, "object"],
    ]) {
      const { message, code, context } = (await failureOf(() => emitter.emit("error", value))).error;
      expect([message, code, context]).toEqual([`Unhandled error. (${text})`, "ERR_UNHANDLED_ERROR", value]);
    }
    const awaited = waitFor(emitter, "error");
    expect([emitter.emit("error", error), await awaited]).toEqual([false, [error]]);
    expect(emitter.once("error", noop).emit("error", error)).toBe(true);
  });

  it("fires newListener and removeListener, however a listener comes or goes", async () => {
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

  it("is empty after removeAllListeners, whatever was added meanwhile", () => {
    const emitter = new EventEmitter().on("x", noop);
    emitter.once("removeListener", () => emitter.on("x", noop));
    expect(emitter.removeAllListeners().eventNames()).toEqual([]);
  });

  it("adds nothing if a newListener listener throws, or aborts the signal", () => {
    const [emitter, controller] = [new EventEmitter(), new AbortController()];
    expect(() => emitter.once("newListener", throwing(new Error("no"))).on("x", noop)).toThrow("no");
    emitter.once("newListener", () => controller.abort()).on("x", noop, { signal: controller.signal });
    expect(emitter.eventNames()).toEqual([]);
  });

  it("takes options third, and refuses a context", () => {
    for (const method of ADDING) {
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

  it("refuses a bad limit or onError", () => {
    const emitter = new EventEmitter().setMaxListeners(3);
    expect(() => emitter.setMaxListeners("1")).toThrow(TypeError);
    expect(() => emitter.setMaxListeners(NaN)).toThrow(RangeError);
    expect(() => new EventEmitter({ onError: 1 })).toThrow("new EventEmitter(): the onError option");
    expect(emitter.getMaxListeners()).toBe(3);
  });

  it("shares its subscriptions with hooks, and is taken by every function", async () => {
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

  it("counts no watcher as a listener, and keeps watchers and supervise when all are removed", async () => {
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

  it("reports a listener's failure to onError, and goes on", () => {
    const { log, note } = recorder();
    const emitter = new EventEmitter({ onError: note("reported") });
    emitter.on("x", throwing("boom")).on("x", note("next")).emit("x");
    expect(log).toEqual(["reported", "next"]);
  });
});
