// Lifecycle: the order of add, bootstrap, listen and stop, and rolling back a failed start.
import { intercept, Lifecycle, onAny } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, failureOf, pause, recorder, throwing } from "./helpers.js";

const noop = () => {};

describe("Lifecycle", () => {
  function setUp(options) {
    const { log, note } = recorder();
    const reported = [];
    const app = new Lifecycle({ onError: (error, { name }) => reported.push([error, name]), ...options });
    /**
     * Adds a provider that logs `+label` in $onInit and `-label` in $onDestroy. After logging, each method calls the
     * method of `more` that has the same name, if there is one.
     */
    const add = (label, more = {}) =>
      app.add({
        ...more,
        $onInit: note(`+${label}`, more.$onInit),
        $onDestroy: note(`-${label}`, more.$onDestroy),
      });
    return { app, add, log, note, reported };
  }

  it("runs the phases and the steps of bootstrap, listen and stop in order", async () => {
    const { app, log, note } = setUp();
    onAny(app.hooks, function (name, ...args) {
      log.push(this === app && !args.length && name);
    });
    await app.bootstrap(note("mount"));
    await app.listen(note("bind"));
    await app.stop(note("close"));
    expect(log.join(" ")).toBe(
      "$beforeInit $onInit $afterInit $beforeRoutesInit $onRoutesInit mount $afterRoutesInit " +
        "$beforeListen bind $afterListen $onReady $onDestroy close",
    );
  });

  it("awaits each provider's $onInit before the next, and calls $onDestroy in reverse order", async () => {
    const { app, add, log, note } = setUp();
    add("db", { $onInit: () => pause(5).then(note("connected")) });
    add("api", { $onDestroy: () => pause(5).then(note("drained")) });
    await app.bootstrap();
    await app.stop();
    expect(log).toEqual(["+db", "connected", "+api", "-api", "drained", "-db"]);
  });

  it("add(value, hooks) passes the value to those hooks, and does not subscribe the value's own methods", async () => {
    const { app, log, note } = setUp();
    const client = { $onInit: note("own") };
    const hooks = {
      $onInit: undefined,
      $custom: (...args) => log.push(args),
      $onDestroy: (value) => log.push(value),
    };
    expect(app.add(client, hooks).add(0, hooks)).toBe(app);
    await app.bootstrap();
    app.hooks.exec("$custom", app, "/");
    await app.stop();
    expect(log).toEqual([[client, "/"], [0, "/"], 0, client]);
  });

  it("add subscribes an instance's own methods once, however often it is added, as well as any separate hooks", async () => {
    const { app, log, note } = setUp();
    const provider = { $onDestroy: note("own") };
    await app
      .add(provider, { $onDestroy: note("1") })
      .add(provider)
      .add(provider)
      .add(provider, { $onDestroy: note("2") })
      .stop();
    expect(log).toEqual(["2", "own", "1"]);
  });

  it("runs the callbacks and interceptors that are added directly to its hooks property", async () => {
    const { app, log, note } = setUp();
    const removed = { $onInit: note("removed") };
    app.hooks.on("$onInit", function () {
      log.push(this === app);
      app.hooks.off(removed).on("$onInit", note("late"));
    });
    app.add(removed);
    intercept(app.hooks, ({ name }, run) => (log.push(name), run()));
    await app.bootstrap();
    expect(log).toEqual(["$onInit", true]);
  });

  it("stop tears down only once, however often it is called", async () => {
    const { app, add, log, note } = setUp();
    add("a", { $onDestroy: () => void app.stop() });
    await app.bootstrap();
    await Promise.all([app.stop(note("step")), app.stop(note("again"))]);
    await app.stop(note("again"));
    expect(log).toEqual(["+a", "-a", "step"]);
  });

  it("stop runs the whole teardown despite failures, then rejects with all of them", async () => {
    const { app, add, log, reported } = setUp();
    add("a", { $onDestroy: throwing(undefined) });
    add("b", { $onDestroy: () => Promise.reject("b") });
    await app.bootstrap();
    const { error } = await failureOf(() => app.stop(throwing("step")));
    expect(error).toBeInstanceOf(AggregateError);
    expect([error.message, error.errors]).toStrictEqual([
      'Lifecycle: stop() failed: "#2" failed: b; "#1" failed: undefined; "step" failed: step',
      ["b", undefined, "step"],
    ]);
    expect([log, reported]).toEqual([["+a", "+b", "-b", "-a"], []]);
  });

  it("bootstrap rolls back on failure, and skips $onDestroy for providers whose $onInit did not finish", async () => {
    const { app, add, log, note, reported } = setUp();
    add("a", { $onDestroy: () => pause().then(throwing("teardown")) });
    add("b", { $onInit: () => Promise.reject("original") });
    add("c");
    app.add({ $onDestroy: note("-no init") });
    await expect(app.bootstrap(note("step"))).rejects.toBe("original");
    expect(reported).toEqual([["teardown", "$onDestroy"]]);
    await app.stop(note("close"));
    expect(log).toEqual(["+a", "+b", "-no init", "-a", "close"]);
  });

  it("listen rolls back when its step fails", async () => {
    const { app, add, log, note } = setUp();
    add("a", { $afterListen: note("listening"), $onReady: note("ready") });
    await app.bootstrap();
    await expect(app.listen(throwing("port taken"))).rejects.toBe("port taken");
    expect(log).toEqual(["+a", "-a"]);
  });

  it("stop during bootstrap waits for the running callback and skips the remaining callbacks", async () => {
    const { app, add, log, note } = setUp();
    const blocker = deferred();
    add("a", { $onInit: () => blocker.promise.then(note("finished")) });
    add("b");
    const starting = failureOf(() => app.bootstrap(note("step")));
    await pause();
    const stopping = app.stop();
    await pause();
    blocker.resolve();
    expect((await starting).error.message).toBe("Lifecycle: stop() interrupted bootstrap()");
    expect(log).toEqual(["+a", "finished", "-a"]);
    await stopping;
  });

  it("stop can be called from the first $beforeInit callback, and waits for that callback", async () => {
    const { app, log, note } = setUp();
    app.add({
      $beforeInit: () => (app.stop(), pause().then(note("finished"))),
      $onDestroy: note("destroyed"),
    });
    await failureOf(() => app.bootstrap());
    expect(log).toEqual(["finished", "destroyed"]);
  });

  it("listen does not await $onReady callbacks, sends failures to onError, and starts none after stop", async () => {
    const { app, log, note, reported } = setUp();
    const blocker = deferred();
    app
      .add({ $onReady: throwing("early") })
      .add({ $onReady: note("waiting", () => blocker.promise) })
      .add({ $onReady: note("too late") });
    await app.bootstrap();
    await app.listen();
    await app.stop();
    blocker.reject("late");
    await pause();
    expect([log, reported]).toEqual([
      ["waiting"],
      [
        ["early", "$onReady"],
        ["late", "$onReady"],
      ],
    ]);
  });

  it("throws or rejects when methods are called out of order, and stays usable", async () => {
    const { app, add, log } = setUp();
    const outOfOrderMessage = (call, state) =>
      `Lifecycle: cannot ${call}() when ${state}; the order is add, bootstrap, listen, stop`;
    add("a");
    await expect(app.listen()).rejects.toThrow(outOfOrderMessage("listen", "new"));
    const starting = app.bootstrap();
    await expect(app.listen()).rejects.toThrow(outOfOrderMessage("listen", "starting"));
    await starting;
    expect(() => add("b")).toThrow(outOfOrderMessage("add", "bootstrapped"));
    await expect(app.bootstrap()).rejects.toThrow(outOfOrderMessage("bootstrap", "bootstrapped"));
    await app.listen();
    await expect(app.listen()).rejects.toThrow(outOfOrderMessage("listen", "listening"));
    expect(log).toEqual(["+a"]);
    await app.stop();
    await expect(app.bootstrap()).rejects.toThrow(outOfOrderMessage("bootstrap", "stopped"));
  });

  it("throws or rejects for invalid arguments, and changes nothing", async () => {
    const { app, note } = setUp();
    expect(() => app.add(5)).toThrow("add(): the methods must be on an object");
    expect(() => app.add(5, { id: 5, $onInit: note("") })).toThrow("add(): the id must be a string");
    for (const [name, hook] of [
      ["onDestroy", note("")],
      ["$onDestroy", "close"],
      ["$custom", "close"],
    ]) {
      expect(() => app.add(5, { $onInit: note(""), [name]: hook })).toThrow(
        `Hook "${name}": a provider's hook must be a function with a $ name`,
      );
    }
    expect(app.hooks.getHooksMap().size).toBe(0);
    await expect(app.bootstrap("step")).rejects.toThrow("bootstrap(): the step must be a function");
    await expect(app.stop("step")).rejects.toThrow("stop(): the step must be a function");
    await expect(app.listen("step")).rejects.toThrow("listen(): the step must be a function");
    await expect(app.stop(pause())).rejects.toThrow("stop(): the step must be a function");
    await expect(app.stop({ drain: 1 })).rejects.toThrow("stop(): the drain must be a function");
    for (const timeout of [-1, NaN, 2 ** 31, "5"]) {
      await expect(app.stop({ timeout })).rejects.toThrow("stop(): the timeout must be from 0 to");
      expect(() => new Lifecycle({ timeout })).toThrow("new Lifecycle(): the timeout must be from 0 to");
    }
    await app.bootstrap();
  });

  it("bootstrap and listen reject with the code ERR_LIFECYCLE_STOPPED when stop interrupts them", async () => {
    for (const method of ["bootstrap", "listen"]) {
      const app = new Lifecycle();
      if (method === "listen") await app.bootstrap();
      expect((await failureOf(() => app[method](() => void app.stop()))).error.code).toBe(
        "ERR_LIFECYCLE_STOPPED",
      );
    }
  });

  it("shares its providers and its state with a shallow copy", async () => {
    const { log, note } = recorder();
    const app = new Lifecycle();
    const clone = Object.assign(Object.create(Lifecycle.prototype), app);
    await clone.add({ $onInit: note("init"), $onDestroy: note("destroy") }).bootstrap();
    await Promise.all([app.stop(), clone.stop()]);
    expect(log).toEqual(["init", "destroy"]);
  });

  it("with onError set, its hooks property still throws for an ordering cycle and supports unsubscribe", () => {
    const { hooks } = new Lifecycle({ onError: noop });
    expect(() => hooks.on("x", noop, { id: "a", after: "a" })).toThrow("cycle");
    expect(hooks.on("x", noop).unsubscribe("x", noop)).toBe(true);
  });
});
