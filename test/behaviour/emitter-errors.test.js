// Error handling in EventEmitter: the "error" event and the `onError` option.
import { onAny, supervise, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { failureOf, recorder, throwing } from "./helpers.js";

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

  it("throws instead of looping when a failing once listener subscribes itself again", () => {
    const emitter = emitterThatEmitsErrors();
    function listener() {
      emitter.once("error", listener);
      throw new Error("again");
    }
    expect(() => emitter.once("error", listener).emit("error", 1)).toThrow("again");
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
