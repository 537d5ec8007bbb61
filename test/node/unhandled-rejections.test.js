// Which failures become unhandled rejections: a failure that has a caller or an onError must never become one.
import { forward, Hooks, Lifecycle, onAny, onSubscribe, profile, supervise } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { failureOf, pause, recorder, throwing } from "../behaviour/helpers.js";

/** Runs `action`, and returns the reasons of the unhandled rejections that it causes. */
async function unhandledDuring(action) {
  const reasons = [];
  const listeners = process.listeners("unhandledRejection");
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", (reason) => reasons.push(reason));
  try {
    await action();
    await pause(20);
  } finally {
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  }
  return reasons;
}

it("with profile, a promise that a callback returns to exec still causes an unhandled rejection", async () => {
  const hooks = new Hooks().on("x", () => Promise.reject("boom"));
  profile(hooks);
  expect(await unhandledDuring(() => hooks.exec("x", null))).toEqual(["boom"]);
});

it("profile causes no unhandled rejection for a promise that the callback handles itself", async () => {
  const hooks = new Hooks().on("x", () => {
    const job = Promise.reject("boom");
    job.catch(() => {});
    return job;
  });
  profile(hooks);
  expect(await unhandledDuring(() => hooks.exec("x", null))).toEqual([]);
});

it("execParallel causes no unhandled rejection when several callbacks fail", async () => {
  const hooks = new Hooks()
    .on("x", () => pause(5))
    .on("x", throwing(1))
    .on("x", () => Promise.reject(2));
  expect(await unhandledDuring(() => failureOf(() => hooks.execParallel("x", null)))).toEqual([]);
});

it("execAsync turns a watcher's error into an unhandled rejection, and still calls the callbacks", async () => {
  const hooks = new Hooks().on("x", () => 1);
  onAny(hooks, throwing("watcher"));
  const action = async () => expect(await Promise.all(hooks.execAsync("x", null))).toEqual([1]);
  expect(await unhandledDuring(action)).toEqual(["watcher"]);
});

it("without onError, a rejection after supervise's timeout is dropped in execSerial but unhandled in exec", async () => {
  const hooks = new Hooks().on("x", () => pause(3).then(throwing("late")));
  supervise(hooks, { timeout: 0 });
  expect(await unhandledDuring(() => failureOf(() => hooks.execSerial("x", null)))).toEqual([]);
  expect(await unhandledDuring(() => hooks.exec("x", null))).toEqual(["late"]);
});

it("supervise causes no unhandled rejection when the timeout function fails", async () => {
  for (const timeout of [throwing("broken"), () => "soon", () => Promise.reject("async")]) {
    const hooks = new Hooks().on("x", () => Promise.reject("boom"));
    supervise(hooks, { timeout });
    expect(await unhandledDuring(() => failureOf(() => hooks.execSerial("x", null)))).toEqual([]);
  }
});

it("the error of an onSubscribe cleanup becomes an unhandled rejection if onError is missing or throws", async () => {
  for (const [options, reason] of [
    [{}, "clean-up"],
    [{ onError: throwing("onError") }, "onError"],
  ]) {
    const hooks = new Hooks(options);
    onSubscribe(hooks, () => throwing("clean-up"));
    expect(await unhandledDuring(() => hooks.on("x", () => {}).destroy())).toEqual([reason]);
  }
});

it("the error of $onReady becomes an unhandled rejection if there is no onError", async () => {
  const app = new Lifecycle().add({ $onReady: throwing("ready") });
  await app.bootstrap();
  expect(await unhandledDuring(() => app.listen())).toEqual(["ready"]);
});

it.each([
  ["there is no onError", undefined, ["watcher", "B"]],
  ["onError throws", throwing("onError"), ["onError", "onError"]],
  ["onError rejects", () => Promise.reject("onError"), ["onError", "onError"]],
  ["there is an onError", () => {}, []],
])(
  "Lifecycle finishes a rollback and rejects bootstrap before any unhandled rejection, when %s",
  async (_, onError, reasons) => {
    const { log, note } = recorder();
    const app = new Lifecycle({ onError })
      .add({ $onDestroy: () => pause(5).then(note("A flushed")) })
      .add({ $onDestroy: throwing("B") })
      .add({ $onInit: throwing("C") });
    onAny(app.hooks, (name) => name === "$onDestroy" && throwing("watcher")());
    await unhandledDuring(async () => {
      process.on("unhandledRejection", (reason) => log.push(reason));
      await app.bootstrap().catch((error) => log.push(error));
      await app.stop(() => pause(5).then(note("closed")));
    });
    expect(log).toEqual(["A flushed", "C", "closed", ...reasons]);
  },
);

it("Lifecycle delays the unhandled rejection of a failed $onReady until teardown has finished", async () => {
  const { log, note } = recorder();
  const app = new Lifecycle().add({
    $onReady: () => pause(2).then(throwing("ready")),
    $onDestroy: () => pause(10).then(note("flushed")),
  });
  await unhandledDuring(async () => {
    process.on("unhandledRejection", (reason) => log.push(reason));
    await app.bootstrap();
    await app.listen();
    await app.stop();
  });
  expect(log).toEqual(["flushed", "ready"]);
});

it("Lifecycle drops a provider's failure after its timeout if there is no onError", async () => {
  const app = new Lifecycle({ timeout: 0 }).add({ $onInit: () => pause(3).then(throwing("late")) });
  expect(await unhandledDuring(() => failureOf(() => app.bootstrap()))).toEqual([]);
});

it('an error listener\'s rejection becomes unhandled, instead of looping, when onError emits "error"', async () => {
  const emitter = new EventEmitter({ onError: (error) => emitter.emit("error", error) });
  const [{ log, note }, failure] = [recorder(), new Error("offline")];
  // The listener stops rejecting after 50 calls, so that an error loop fails this test instead of hanging it.
  emitter.on(
    "error",
    note("error", () => log.length < 50 && Promise.reject(failure)),
  );
  emitter.on("x", () => Promise.reject("boom"));
  expect([await unhandledDuring(() => emitter.emit("x")), log]).toEqual([[failure], ["error"]]);
});

describe('an async "error" listener that fails, on an emitter whose onError emits "error"', () => {
  const original = new Error("disk full");
  let calls;

  /** Returns an async listener that subscribes `next()` and fails. It gives up at 100 calls, so a test cannot hang. */
  const failing = (emitter, next, before) => async (error) => {
    if (before) await before();
    if (++calls < 100) emitter.once("error", next());
    throw error;
  };

  const firstListeners = {
    "subscribes a new copy of itself": function copy(emitter) {
      return failing(emitter, () => copy(emitter));
    },
    "subscribes a new copy of itself after an await": function copy(emitter) {
      return failing(
        emitter,
        () => copy(emitter),
        () => Promise.resolve(),
      );
    },
    "takes turns with another listener"(emitter) {
      const first = failing(emitter, () => second);
      const second = failing(emitter, () => first);
      return first;
    },
  };

  it.each(Object.keys(firstListeners))("causes one unhandled rejection if it %s", async (label) => {
    const emitter = new EventEmitter({ onError: (error) => emitter.emit("error", error) });
    calls = 0;
    emitter.once("error", firstListeners[label](emitter));
    expect(await unhandledDuring(() => emitter.emit("error", original))).toEqual([original]);
    expect(calls).toBe(8);
  });
});

it('an emitter that inherits onError stops an async "error" listener that subscribes a new copy of itself', async () => {
  const [emitter, original] = [new EventEmitter(), new Error("disk full")];
  forward(emitter, new Hooks({ onError: (error) => emitter.emit("error", error) }), ["error"], {
    inherit: true,
  });
  let calls = 0;
  const arm = () =>
    emitter.once("error", async (error) => {
      if (++calls < 100) arm();
      throw error;
    });
  expect(await unhandledDuring(() => arm().emit("error", original))).toEqual([original]);
  expect(calls).toBe(8);
});
