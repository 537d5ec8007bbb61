// Lifecycle: stop's `drain` option, teardown, and timeouts during start-up and shutdown.
import { HookError, intercept, Lifecycle, onAny } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, failureOf, hanging, pause, recorder, throwing } from "./helpers.js";

function setUp(options) {
  const { log, note } = recorder();
  const reported = [];
  const onError = (error, { name, id }) => reported.push([error, name, id]);
  const app = new Lifecycle({ onError, ...options });
  const add = (id, more = {}) =>
    app.add(0, {
      ...more,
      id,
      $onInit: note(`+${id}`, more.$onInit),
      $onDestroy: note(`-${id}`, more.$onDestroy),
    });
  return { app, add, log, note, reported };
}

const timeoutDetailsOf = (error) => [
  error instanceof HookError && error.timedOut,
  error.hook,
  error.id,
  error.message,
];

describe("the drain option of Lifecycle.stop", () => {
  it("is called once, with no arguments, before any $onDestroy", async () => {
    const { app, add, log, note } = setUp();
    add("db");
    await app.bootstrap();
    const drain = (...args) => pause(3).then(note(`drained ${args.length}`));
    await Promise.all([app.stop({ drain }), app.stop({ drain })]);
    expect(log).toEqual(["+db", "drained 0", "-db"]);
  });

  it("does not prevent teardown when it throws", async () => {
    const { app, add, log } = setUp();
    add("db");
    await app.bootstrap();
    const { error } = await failureOf(() => app.stop({ drain: throwing("reset") }));
    expect([error.message, error.errors]).toEqual([
      'Lifecycle: stop() failed: "drain" failed: reset',
      ["reset"],
    ]);
    expect(log).toEqual(["+db", "-db"]);
  });

  it("is called after a running start-up step finishes, and also after a failed start", async () => {
    const { app, add, log, note } = setUp();
    add("db");
    await app.bootstrap();
    const listening = failureOf(() => app.listen(() => pause(5).then(note("bound"))));
    await pause();
    await app.stop({ drain: note("drained") });
    await listening;

    const failed = new Lifecycle().add({ $onInit: throwing(1) });
    await failureOf(() => failed.bootstrap());
    await expect(failed.listen()).rejects.toThrow("cannot listen() when stopped");
    await failed.stop({ drain: note("drained again") });
    expect(log).toEqual(["+db", "bound", "drained", "-db", "drained again"]);
  });
});

describe("Lifecycle timeouts", () => {
  it("stop times out a drain and an $onDestroy that hang, and continues the teardown", async () => {
    const { app, add, log } = setUp({ timeout: 60_000 });
    add("db");
    add("queue", { $onDestroy: hanging });
    await app.bootstrap();
    const { error } = await failureOf(() => app.stop({ drain: hanging, timeout: 2 }));
    expect(error.errors.map(timeoutDetailsOf)).toEqual([
      [true, "stop", "drain", 'stop(): "drain" timed out after 2 ms'],
      [true, "$onDestroy", "queue", 'Hook "$onDestroy": "queue" timed out after 2 ms'],
    ]);
    expect(error.message).toBe(
      'Lifecycle: stop() failed: "drain" timed out after 2 ms; "queue" timed out after 2 ms',
    );
    expect(log).toEqual(["+db", "+queue", "-queue", "-db"]);
  });

  it("bootstrap rejects and tears down when its step times out", async () => {
    const { app, add, log } = setUp({ timeout: 2 });
    add("db");
    const { error } = await failureOf(() => app.bootstrap(hanging));
    expect(timeoutDetailsOf(error)).toEqual([
      true,
      "bootstrap",
      "step",
      'bootstrap(): "step" timed out after 2 ms',
    ]);
    expect(log).toEqual(["+db", "-db"]);
  });

  it("a longer timeout passed to stop overrides the constructor's timeout", async () => {
    const { app, add, log, note } = setUp({ timeout: 1 });
    add("db", { $onDestroy: () => pause(10).then(note("flushed")) });
    await app.bootstrap();
    await app.stop({ timeout: 60_000 });
    expect(log).toEqual(["+db", "-db", "flushed"]);
  });

  it("the timeout passed to stop also limits a rollback that is already hanging", async () => {
    const { app, add, log, reported } = setUp();
    add("db");
    add("queue", { $onDestroy: hanging });
    const starting = failureOf(() => app.bootstrap(throwing("original")));
    await pause();
    await app.stop({ timeout: 2 });
    expect([await starting, log]).toEqual([{ error: "original" }, ["+db", "+queue", "-queue", "-db"]]);
    expect(reported.map(([error, ...source]) => [error.timedOut, ...source])).toEqual([
      [true, "$onDestroy", "queue"],
    ]);
  });

  it("if $onInit finishes after its timeout, $onDestroy runs through interceptors and reports errors", async () => {
    const { app, add, log, reported } = setUp({ timeout: 2 });
    const blocker = deferred();
    add("slow", { $onInit: () => blocker.promise, $onDestroy: throwing("busy") });
    await failureOf(() => app.bootstrap());
    expect(log).toEqual(["+slow"]);
    intercept(app.hooks, ({ name }, run) => (log.push(name), run()));
    blocker.resolve();
    await pause();
    expect([log, reported]).toEqual([["+slow", "$onDestroy", "-slow"], [["busy", "$onDestroy", "slow"]]]);
  });

  it("an $onInit that finishes late, but during the rollback, gets its $onDestroy in the normal order", async () => {
    const { app, add, log, note } = setUp({ timeout: 2 });
    const blocker = deferred();
    add("slow", { $onInit: () => blocker.promise });
    app.add({
      async $onDestroy() {
        blocker.resolve();
        for (let tick = 0; tick < 20; tick++) await undefined;
        note("-later")();
      },
    });
    await failureOf(() => app.bootstrap());
    await pause();
    expect(log).toEqual(["+slow", "-later", "-slow"]);
  });

  it("the timeout applies to $onReady callbacks until stop is called", async () => {
    const { app, add, reported } = setUp({ timeout: 5 });
    const second = deferred();
    add("a", { $onReady: hanging });
    add("b", { $onReady: () => (second.resolve(), hanging()) });
    await app.bootstrap();
    await app.listen();
    await second.promise;
    await app.stop({ timeout: 1 });
    await pause(15);
    expect(reported.map(([, ...source]) => source)).toEqual([["$onReady", "a"]]);
  });

  it("an $onInit that finishes after its timeout gets its $onDestroy when there is no interceptor or watcher", async () => {
    const { app, add, log } = setUp({ timeout: 1 });
    const init = deferred();
    add("db", { $onInit: () => init.promise });
    await failureOf(() => app.bootstrap());
    expect(log).toEqual(["+db"]);
    init.resolve();
    await pause();
    expect(log).toEqual(["+db", "-db"]);
  });

  it("stop uses the constructor's timeout when it is given none", async () => {
    const { app } = setUp({ timeout: 1 });
    const { error } = await failureOf(() => app.stop(hanging));
    expect(error.errors.map(timeoutDetailsOf)).toEqual([
      [true, "stop", "step", 'stop(): "step" timed out after 1 ms'],
    ]);
  });

  it("an $onInit that rejects after its timeout is reported to onError", async () => {
    const { app, add, reported } = setUp({ timeout: 1 });
    const init = deferred();
    add("db", { $onInit: () => init.promise });
    await failureOf(() => app.bootstrap());
    init.reject("late");
    await pause();
    expect(reported).toEqual([["late", "$onInit", "db"]]);
  });
});

describe("Lifecycle teardown", () => {
  it("continues after an onAny watcher throws, and reports the error to onError", async () => {
    const { app, add, log, reported } = setUp();
    add("db");
    await app.bootstrap();
    onAny(app.hooks, throwing("watcher"));
    await app.stop();
    expect([log, reported]).toEqual([["+db", "-db"], [["watcher", "$onDestroy", undefined]]]);
  });

  it("also reverses the order given by priority, before and after", async () => {
    const { app, add, log, note } = setUp();
    add("db");
    app.hooks
      .on("$onDestroy", note("high"), { priority: 1 })
      .on("$onDestroy", note("after"), { after: "db" });
    await app.bootstrap();
    await app.stop();
    expect(log).toEqual(["+db", "after", "-db", "high"]);
  });

  it("does not show watchers the start-up phases that stop skipped", async () => {
    const { app, log } = setUp();
    app.add({ $onInit: () => void app.stop() });
    onAny(app.hooks, (name) => log.push(name));
    await failureOf(() => app.bootstrap());
    expect(log).toEqual(["$beforeInit", "$onInit", "$onDestroy"]);
  });

  it("runs on Symbol.asyncDispose, which can be overridden or called without its instance", async () => {
    const { log, note } = recorder();
    const key = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
    class Service extends Lifecycle {
      async [key]() {
        log.push("own");
        await super[key]();
      }
    }
    for (const app of [new Service(), new Lifecycle()]) {
      const dispose = app.add({ $onDestroy: note("destroyed") })[key];
      await dispose();
    }
    expect(log).toEqual(["own", "destroyed", "destroyed"]);
  });
});
