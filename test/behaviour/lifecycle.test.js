import { intercept, Lifecycle, onAny } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, failureOf, pause, recorder, throwing } from "./helpers.js";

describe("Lifecycle", () => {
  function setUp(options) {
    const { log, note } = recorder();
    const reported = [];
    const app = new Lifecycle({ onError: (error, { name }) => reported.push([error, name]), ...options });
    /** A provider that logs `+label` and `-label`, and then does what `more` says. */
    const add = (label, more = {}) =>
      app.add({
        ...more,
        $onInit: note(`+${label}`, more.$onInit),
        $onDestroy: note(`-${label}`, more.$onDestroy),
      });
    return { app, add, log, note, reported };
  }

  it("fires the phases and the steps in order", async () => {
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

  it("waits for a dependency before it starts the next, and tears down in reverse", async () => {
    const { app, add, log, note } = setUp();
    add("db", { $onInit: () => pause(5).then(note("connected")) });
    add("api", { $onDestroy: () => pause(5).then(note("drained")) });
    await app.bootstrap();
    await app.stop();
    expect(log).toEqual(["+db", "connected", "+api", "-api", "drained", "-db"]);
  });

  it("gives a value to the hooks beside it, and leaves its own methods alone", async () => {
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

  it("takes an instance added twice for one provider, which may also have hooks beside it", async () => {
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

  it("has an ordinary Hooks, whose subscribers and interceptors take part", async () => {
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

  it("tears down once, however often it is stopped", async () => {
    const { app, add, log, note } = setUp();
    add("a", { $onDestroy: () => void app.stop() });
    await app.bootstrap();
    await Promise.all([app.stop(note("step")), app.stop(note("again"))]);
    await app.stop(note("again"));
    expect(log).toEqual(["+a", "-a", "step"]);
  });

  it("runs all of the teardown despite failures, then rejects with them all", async () => {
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

  it("rolls back a failed bootstrap, skipping those whose $onInit had not finished", async () => {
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

  it("rolls back a failed listen", async () => {
    const { app, add, log, note } = setUp();
    add("a", { $afterListen: note("listening"), $onReady: note("ready") });
    await app.bootstrap();
    await expect(app.listen(throwing("port taken"))).rejects.toBe("port taken");
    expect(log).toEqual(["+a", "-a"]);
  });

  it("when stopped during start-up, waits for the running callback and skips the rest", async () => {
    const { app, add, log, note } = setUp();
    const gate = deferred();
    add("a", { $onInit: () => gate.promise.then(note("finished")) });
    add("b");
    const starting = failureOf(() => app.bootstrap(note("step")));
    await pause();
    const stopping = app.stop();
    await pause();
    gate.resolve();
    expect((await starting).error.message).toBe("Lifecycle: stop() interrupted bootstrap()");
    expect(log).toEqual(["+a", "finished", "-a"]);
    await stopping;
  });

  it("can be stopped by its very first callback", async () => {
    const { app, log, note } = setUp();
    app.add({
      $beforeInit: () => (app.stop(), pause().then(note("finished"))),
      $onDestroy: note("destroyed"),
    });
    await failureOf(() => app.bootstrap());
    expect(log).toEqual(["finished", "destroyed"]);
  });

  it("does not wait for $onReady, reports its failures, and starts none of it after stop", async () => {
    const { app, log, note, reported } = setUp();
    const gate = deferred();
    app
      .add({ $onReady: throwing("early") })
      .add({ $onReady: note("waiting", () => gate.promise) })
      .add({ $onReady: note("too late") });
    await app.bootstrap();
    await app.listen();
    await app.stop();
    gate.reject("late");
    await pause();
    expect([log, reported]).toEqual([
      ["waiting"],
      [
        ["early", "$onReady"],
        ["late", "$onReady"],
      ],
    ]);
  });

  it("refuses a call out of order, and carries on", async () => {
    const { app, add, log } = setUp();
    const refusal = (call, state) =>
      `Lifecycle: cannot ${call}() when ${state}; the order is add, bootstrap, listen, stop`;
    add("a");
    await expect(app.listen()).rejects.toThrow(refusal("listen", "new"));
    const starting = app.bootstrap();
    await expect(app.listen()).rejects.toThrow(refusal("listen", "starting"));
    await starting;
    expect(() => add("b")).toThrow(refusal("add", "bootstrapped"));
    await expect(app.bootstrap()).rejects.toThrow(refusal("bootstrap", "bootstrapped"));
    await app.listen();
    await expect(app.listen()).rejects.toThrow(refusal("listen", "listening"));
    expect(log).toEqual(["+a"]);
    await app.stop();
    await expect(app.bootstrap()).rejects.toThrow(refusal("bootstrap", "stopped"));
  });

  it("refuses bad input, and changes nothing", async () => {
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
});
