// Error handling in EventEmitter: the "error" event and the `onError` option.
import { forward, onAny, supervise, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { deepProxy, failureOf, pause, recorder, throwing } from "./helpers.js";

const noop = () => {};

describe("EventEmitter", () => {
  it('throws from emit("error") when the event has no listener and no waitFor', async () => {
    const [emitter, error, cycle] = [new EventEmitter({ onError: noop }), new Error("refused"), {}];
    cycle.self = cycle;
    onAny(emitter, noop);
    expect((await failureOf(() => emitter.emit("error", error))).error).toBe(error);
    for (const [value, text] of [
      ["boom", "'boom'"],
      [undefined, "undefined"],
      [{ a: 1 }, '{"a":1}'],
      [{ message: 404, url: "/a" }, '{"message":404,"url":"/a"}'],
      [cycle, "object"],
    ]) {
      const { message, code, context } = (await failureOf(() => emitter.emit("error", value))).error;
      expect([message, code, context]).toEqual([`Unhandled error. (${text})`, "ERR_UNHANDLED_ERROR", value]);
    }
    const awaited = waitFor(emitter, "error");
    expect([emitter.emit("error", error), await awaited]).toEqual([false, [error]]);
    expect(emitter.once("error", noop).emit("error", error)).toBe(true);
  });

  it("reports a listener's error to onError, and calls the next listener", () => {
    const { log, note } = recorder();
    const emitter = new EventEmitter({ onError: note("reported") });
    emitter.on("x", throwing("boom")).on("x", note("next")).emit("x");
    expect(log).toEqual(["reported", "next"]);
  });

  it("treats onError: null as no onError, and works when frozen", () => {
    const emitter = Object.freeze(new EventEmitter({ onError: null })).on("x", throwing(new Error("boom")));
    expect(() => emitter.emit("x")).toThrow("boom");
  });
});

describe('an EventEmitter whose onError emits "error"', () => {
  function emitterThatEmitsErrors() {
    const emitter = new EventEmitter({ onError: (error) => emitter.emit("error", error) });
    return emitter;
  }

  it("passes the error of another event's listener to the error listeners", () => {
    const [emitter, seen] = [emitterThatEmitsErrors(), []];
    emitter.on("error", (error) => seen.push(error)).on("x", throwing("boom"));
    expect([emitter.emit("x"), emitter.emit("x"), seen]).toEqual([true, true, ["boom", "boom"]]);
  });

  it("throws the error of an error listener, calls no listener twice, and stays usable", async () => {
    const [emitter, { log, note }, second] = [emitterThatEmitsErrors(), recorder(), new Error("second")];
    const failing = throwing(second);
    emitter.on("error", note("first")).on("error", failing).on("x", throwing("boom"));
    supervise(emitter);
    expect((await failureOf(() => emitter.emit("x"))).error.cause).toBe(second);
    emitter.off("error", failing);
    expect([log.length, emitter.emit("error", 1), log.length]).toEqual([1, true, 2]);
  });

  it("calls the remaining error listeners after onError removes the listener that failed", () => {
    const seen = [];
    const emitter = new EventEmitter({
      onError: (error, { name, callback }) => emitter.off(name, callback).emit("error", error),
    });
    const shared = throwing("first");
    emitter.on("other", shared).on("error", shared).on("error", throwing("second"));
    emitter.on("error", (error) => seen.push(error)).emit("error", "original");
    expect(seen).toEqual(["second", "first", "original"]);
  });

  it("calls the remaining error listeners after a once listener fails", () => {
    const [emitter, seen] = [emitterThatEmitsErrors(), []];
    emitter.once("error", throwing("second")).on("error", (error) => seen.push(error));
    emitter.emit("error", "original");
    expect(seen).toEqual(["second", "original"]);
  });

  it("throws the error of a once listener if no other error listener remains", () => {
    const emitter = emitterThatEmitsErrors().once("error", throwing(new Error("second")));
    expect(() => emitter.emit("error", "original")).toThrow("second");
  });

  it("throws instead of looping when a failing once listener subscribes itself again", () => {
    const emitter = emitterThatEmitsErrors();
    function listener() {
      emitter.once("error", listener);
      throw new Error("again");
    }
    expect(() => emitter.once("error", listener).emit("error", 1)).toThrow("again");
  });

  it("throws the original error after a few calls when a listener keeps subscribing a new copy of itself", async () => {
    const [emitter, original, { log, note }] = [emitterThatEmitsErrors(), new Error("disk full"), recorder()];
    const arm = () =>
      emitter.once(
        "error",
        note("called", (error) => (arm(), throwing(error)())),
      );
    arm();
    expect((await failureOf(() => emitter.emit("error", original))).error).toBe(original);
    expect(log.length).toBe(8);
    // The count starts again for the next error.
    expect((await failureOf(() => emitter.emit("error", original))).error).toBe(original);
    expect(log.length).toBe(16);
  });

  it("throws instead of looping when onError keeps replacing a failing listener with another failing one", () => {
    const emitter = new EventEmitter({
      onError: (error, { callback }) =>
        emitter.off("error", callback).on("error", throwing(error)).emit("error", error),
    });
    expect(() => emitter.on("error", throwing(new Error("boom"))).emit("error", 1)).toThrow("boom");
  });

  it("throws instead of looping when a listener on a forward target keeps subscribing a new copy of itself", () => {
    const [emitter, target] = [emitterThatEmitsErrors(), new EventEmitter()];
    const arm = () => target.once("error", (error) => (arm(), throwing(error)()));
    arm();
    forward(emitter, target, ["error"]);
    expect(() => emitter.emit("error", new Error("disk full"))).toThrow("disk full");
  });

  it("lets a listener that subscribes a new copy of itself fail five times and then succeed, for every error", () => {
    const [emitter, handled] = [emitterThatEmitsErrors(), []];
    let attempts = 0;
    const arm = () =>
      emitter.once("error", (error) => {
        arm();
        if (++attempts % 6 !== 0) throw error;
        handled.push(error);
      });
    arm();
    for (const error of ["a", "b", "c"]) emitter.emit("error", error);
    expect(handled).toEqual(["a", "b", "c"]);
  });

  it("reaches the replacements after onError replaces each of fifty failing listeners", () => {
    const { log, note } = recorder();
    const emitter = new EventEmitter({
      onError: (error, { callback }) =>
        emitter.off("error", callback).once("error", note(error)).emit("error", error),
    }).setMaxListeners(0);
    for (let index = 0; index < 50; index++) emitter.on("error", throwing(index));
    emitter.emit("error", "original");
    expect(log.length).toBe(50);
  });

  it("handles many errors at the same time with an async listener that fails once for each", async () => {
    const [emitter, handled] = [emitterThatEmitsErrors(), []];
    const arm = () =>
      emitter.once("error", async (error) => {
        arm();
        if (error === "first attempt") throw "second attempt";
        handled.push(error);
      });
    arm();
    for (let index = 0; index < 50; index++) emitter.emit("error", "first attempt");
    await pause();
    expect(handled.length).toBe(50);
  });

  it("counts the failures of each emitter separately when many emitters share their listeners", async () => {
    const { log, note } = recorder();
    const [first, second] = [async () => throwing("first")(), async () => throwing("second")()];
    for (let index = 0; index < 20; index++) {
      const fallbacks = [second, note("handled")];
      const emitter = new EventEmitter({
        onError: (error) => emitter.once("error", fallbacks.shift()).emit("error", error),
      });
      emitter.once("error", first).emit("error", "original");
    }
    await pause();
    expect(log.length).toBe(20);
  });

  it("survives a burst of errors when onError removes each failing async listener, and one of their replacements", async () => {
    const { log, note } = recorder();
    const failing = () => async () => throwing("the reporter is down")();
    const replacements = [failing()];
    const emitter = new EventEmitter({
      onError(error, { callback }) {
        emitter.off("error", callback);
        if (log.length > 20 && replacements.length) emitter.on("error", replacements.pop());
        emitter.emit("error", error);
      },
    });
    emitter.on("error", failing()).on("error", failing()).on("error", failing()).on("error", note("logged"));
    for (let index = 0; index < 20; index++) emitter.emit("error", index);
    await pause();
    expect(replacements).toEqual([]);
    expect(emitter.listenerCount("error")).toBe(1);
  });

  it("counts the failures separately for each error, even if the error is not fired with emit", () => {
    const { log, note } = recorder();
    const failsOnNumbers = () => (error) =>
      typeof error === "number" ? throwing("retry")() : note("handled")();
    const emitter = new EventEmitter({
      onError: (error, { callback }) =>
        emitter.off("error", callback).on("error", failsOnNumbers()).emit("error", error),
    });
    emitter.on("error", failsOnNumbers());
    for (let index = 0; index < 20; index++) emitter.hooks.exec("error", emitter, index);
    expect(log.length).toBe(20);
  });

  it("lets onError emit to any number of new listeners after one failure", () => {
    const { log, note } = recorder();
    const emitter = new EventEmitter({
      onError(error) {
        for (let index = 0; index < 20; index++) emitter.once("error", note("handled")).emit("error", error);
      },
    });
    emitter.once("error", throwing("boom")).emit("error", "original");
    expect(log.length).toBe(20);
  });

  it("throws instead of looping behind a Proxy too", () => {
    const emitter = deepProxy(new EventEmitter({ onError: (error) => emitter.emit("error", error) }));
    const arm = () => emitter.once("error", (error) => (arm(), throwing(error)()));
    expect(() => arm().emit("error", new Error("disk full"))).toThrow("disk full");
  });

  it("throws instead of looping when an onAny watcher fails on the error event", () => {
    const emitter = emitterThatEmitsErrors().on("error", noop);
    onAny(emitter, throwing(new Error("watcher")));
    expect(() => emitter.emit("error", 1)).toThrow("watcher");
  });

  it("throws the error of an error listener even if onError handles another failure in between", () => {
    const emitter = new EventEmitter({
      onError: (error, { name }) => name === "error" && emitter.emit("log") && emitter.emit("error", error),
    });
    emitter.on("log", throwing("log")).on("error", throwing(new Error("boom")));
    expect(() => emitter.emit("error", 1)).toThrow("boom");
  });
});
