// hookfold/events on Node: Node's helper functions, warnings, other realms, and each difference from Node's class.
import events, { EventEmitter as NodeEmitter } from "node:events";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { HookError, Hooks, listenOnly, supervise } from "hookfold";
import { EventEmitter, once } from "hookfold/events";
import { afterEach, describe, expect, it, vi } from "vitest";
import { failureOf, pause, recorder, throwing } from "../behaviour/helpers.js";

const noop = () => {};

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe("the helper functions of node:events", () => {
  const outcomes = {
    "its event": [(emitter) => emitter.emit("x", 1, 2), [1, 2]],
    "an error": [(emitter) => emitter.emit("error", new RangeError()), "RangeError"],
    "an abort": [(emitter, controller) => controller.abort(), "AbortError"],
  };

  const waits = {
    "events.once": events.once,
    "once from hookfold/events": once,
    async "events.on"(...args) {
      for await (const first of events.on(...args)) return first;
    },
  };

  for (const [helper, wait] of Object.entries(waits)) {
    it.each(Object.keys(outcomes))(`${helper} leaves no listener on an emitter after %s`, async (label) => {
      const [emitter, controller, [end, outcome]] = [
        new EventEmitter(),
        new AbortController(),
        outcomes[label],
      ];
      const waiting = wait(emitter, "x", { signal: controller.signal }).catch(({ name }) => name);
      expect(events.getEventListeners(emitter, "x")).toHaveLength(1);
      end(emitter, controller);
      expect([await waiting, emitter.eventNames()]).toEqual([outcome, []]);
    });
  }

  it("events.setMaxListeners sets a limit, past which the emitter warns once", () => {
    const [emitter, warn] = [new EventEmitter(), vi.spyOn(process, "emitWarning").mockImplementation(noop)];
    events.setMaxListeners(2, emitter);
    for (let count = 0; count < 5; count++) emitter.on("x", noop);
    const message =
      'Hook "x": 3 listeners on one EventEmitter may be a leak; the limit is 2, and setMaxListeners() raises it';
    expect(warn.mock.calls.map(([warning]) => [warning.message, warning.count])).toEqual([[message, 3]]);
  });

  it("events.once works on a Hooks instance and on a view, and leaves no listener", async () => {
    const hooks = new Hooks();
    for (const target of [hooks, listenOnly(hooks)]) {
      const ready = events.once(target, "ready");
      hooks.exec("ready", null, 80);
      expect([await ready, hooks.hasSubscriber("error")]).toEqual([[80], false]);
      const failed = events.once(target, "ready");
      hooks.exec("error", null, "boom");
      await expect(failed).rejects.toBe("boom");
      expect(hooks.getHooksMap().size).toBe(0);
    }
  });
});

describe("the warning about too many listeners", () => {
  it("goes to console.warn when there is no global process", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(noop);
    vi.stubGlobal("process", undefined);
    new EventEmitter().setMaxListeners(1).on("x", noop).on("x", noop);
    vi.unstubAllGlobals();
    expect(warn.mock.calls.map(([{ name }]) => name)).toEqual(["MaxListenersExceededWarning"]);
  });

  it("does not prevent the subscription when process.emitWarning and console.warn both throw", () => {
    vi.spyOn(process, "emitWarning").mockImplementation(throwing(new Error("not in this runtime")));
    const warn = vi.spyOn(console, "warn").mockImplementation(throwing(new Error("no logs in tests")));
    expect(new EventEmitter().setMaxListeners(1).on("x", noop).on("x", noop).listenerCount("x")).toBe(2);
    expect(warn).toHaveBeenCalledOnce();
  });

  it("repeats if the limit of 1 is exceeded again, is disabled by a limit of 0, and needs no `constructor`", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(noop);
    const emitter = Object.assign(new EventEmitter(), { constructor: undefined }).setMaxListeners(1);
    emitter.on("x", noop).on("x", noop).off("x", noop).on("x", noop);
    emitter.setMaxListeners(0).on("y", noop).on("y", noop);
    expect(warn.mock.calls.map(([{ type }]) => type)).toEqual(["x", "x"]);
  });
});

describe("hookfold/events", () => {
  it("EventEmitter has no enumerable methods", () => {
    expect(Object.keys(EventEmitter.prototype)).toEqual([]);
  });

  it("once also accepts Node's own EventEmitter", async () => {
    const emitter = new NodeEmitter();
    const waiting = once(emitter, "x");
    emitter.emit("x", 1);
    expect([await waiting, emitter.eventNames()]).toEqual([[1], []]);
  });

  it("util.inspect shows an emitter's class name, fields and listeners", () => {
    class Client extends EventEmitter {
      port = 80;
    }
    expect(inspect(new Client().on("x", noop))).toBe("Client { port: 80, x: [ 'noop' ] }");
  });
});

describe('recognising errors in emit("error") and supervise', () => {
  it("recognises an Error and an AggregateError from another realm", async () => {
    const foreign = runInNewContext("new (class Mine extends TypeError {})()");
    expect((await failureOf(() => new EventEmitter().emit("error", foreign))).error).toBe(foreign);
    const errors = [new HookError("inner", { hook: "inner", id: "p" })];
    const hooks = new Hooks().on("x", throwing(runInNewContext("new AggregateError(errors)", { errors })));
    supervise(hooks);
    expect((await failureOf(() => hooks.exec("x", null))).error.id).toBe("p");
    expect(() => new EventEmitter().emit("error", Object.create(Object.create(null)))).toThrow(
      "Unhandled error",
    );
  });

  it("recognises an Error while the global Error is a wrapper with another name, as under zone.js", async () => {
    const [NativeError, error] = [Error, new TypeError("refused")];
    const foreign = runInNewContext("new Error()");
    function ZoneAwareError(...args) {
      return new NativeError(...args);
    }
    ZoneAwareError.prototype = NativeError.prototype;
    const thrown = [];
    globalThis.Error = ZoneAwareError;
    try {
      for (const each of [error, foreign])
        thrown.push(failureOf(() => new EventEmitter().emit("error", each)));
    } finally {
      globalThis.Error = NativeError;
    }
    expect((await thrown[0]).error).toBe(error);
    expect((await thrown[1]).error).toBe(foreign);
  });

  it("does not mistake an unrelated class called Error or AggregateError for the built-in class", async () => {
    const impostor = new (class Error {})();
    const { error } = await failureOf(() => new EventEmitter().emit("error", impostor));
    expect([error.code, error.context]).toEqual(["ERR_UNHANDLED_ERROR", impostor]);

    const aggregate = new (class AggregateError {
      errors = [new HookError("inner", { hook: "inner", id: "inner" })];
    })();
    const hooks = new Hooks().on("x", throwing(aggregate), { id: "outer" });
    supervise(hooks);
    expect((await failureOf(() => hooks.exec("x", null))).error.id).toBe("outer");
  });
});

describe("EventEmitter differs from Node's class", () => {
  const threw = (action) =>
    failureOf(action).then(
      () => true,
      () => false,
    );

  /** Each entry holds Node's result, hookfold's result, and the function that gets the result from a class. */
  const differences = {
    "in skipping a listener that is removed during an emit": [
      ["b"],
      [],
      (Emitter) => {
        const [{ log, note }, emitter] = [recorder(), new Emitter()];
        emitter
          .on("x", () => emitter.removeAllListeners("x"))
          .on("x", note("b"))
          .emit("x");
        return log;
      },
    ],
    "in having no other statics": ["function", "undefined", (Emitter) => typeof Emitter.on],
    "in ignoring defaultMaxListeners": [
      3,
      10,
      (Emitter) => {
        events.defaultMaxListeners = 3;
        const limit = new Emitter().getMaxListeners();
        events.defaultMaxListeners = 10;
        return limit;
      },
    ],
    "in that events.getMaxListeners does not see its limit": [
      3,
      10,
      (Emitter) => events.getMaxListeners(new Emitter().setMaxListeners(3)),
    ],
    "in ignoring errorMonitor": [
      ["seen"],
      [],
      (Emitter) => {
        const { log, note } = recorder();
        new Emitter().on(events.errorMonitor, note("seen")).on("error", noop).emit("error");
        return log;
      },
    ],
    "in ignoring captureRejections": [
      ["error"],
      [],
      async (Emitter) => {
        const { log, note } = recorder();
        const rejection = Promise.reject("offline");
        rejection.catch(noop);
        new Emitter({ captureRejections: true })
          .on("error", note("error"))
          .on("x", () => rejection)
          .emit("x");
        await pause();
        return log;
      },
    ],
    "in returning no once wrappers from rawListeners": [
      false,
      true,
      (Emitter) => new Emitter().once("x", noop).rawListeners("x")[0] === noop,
    ],
    "in ignoring the listener property of a user's wrapper": [
      0,
      1,
      (Emitter) =>
        new Emitter()
          .on(
            "x",
            Object.assign(() => {}, { listener: noop }),
          )
          .off("x", noop)
          .listenerCount("x"),
    ],
    "in not going through a subclass's on and removeListener": [
      ["on", "remove"],
      [],
      (Emitter) => {
        const { log, note } = recorder();
        const emitter = new Emitter();
        emitter.on = note("on", emitter.on.bind(emitter));
        emitter.removeListener = note("remove", emitter.removeListener.bind(emitter));
        emitter.once("x", noop).emit("x");
        return log;
      },
    ],
    "in that calling a raw listener does not remove a once listener": [
      0,
      1,
      (Emitter) => {
        const emitter = new Emitter().once("x", noop);
        emitter.rawListeners("x")[0]();
        return emitter.listenerCount("x");
      },
    ],
    "in having no _events": [true, false, (Emitter) => "_events" in new Emitter()],
    "in needing new": [false, true, (Emitter) => threw(() => Emitter.call({}))],
    "in not being an instance of Node's class": [
      true,
      false,
      (Emitter) => new Emitter() instanceof NodeEmitter,
    ],
    "in throwing for a name that is not a string, number or symbol": [
      false,
      true,
      (Emitter) => threw(() => new Emitter().on(undefined, noop)),
    ],
    "in treating a third argument as options": [
      false,
      true,
      (Emitter) => threw(() => new Emitter().on("x", noop, 0)),
    ],
  };

  it.each(Object.keys(differences))("%s", async (label) => {
    const [theirs, ours, resultFor] = differences[label];
    expect([await resultFor(NodeEmitter), await resultFor(EventEmitter)]).toEqual([theirs, ours]);
  });
});
