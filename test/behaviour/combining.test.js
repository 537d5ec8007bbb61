// The rules hold whatever else is on, and whenever it was turned on or off.
import { hookHandle, Hooks, intercept, iterate, Lifecycle, listenOnly, onAny, onSubscribe } from "hookfold";
import { profile, replay, stepThrough, subscribeAll, supervise, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { failureOf, quietly, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};

const features = {
  waitFor: (hooks) => waitFor(hooks, "done"),
  iterate: (hooks) => iterate(hooks, "x"),
  onAny: (hooks) => onAny(hooks, noop),
  onSubscribe: (hooks) => onSubscribe(hooks, noop),
  replay: (hooks) => replay(hooks, "x"),
  intercept: (hooks) => intercept(hooks, (call, run) => run()),
  profile,
  supervise: (hooks) => supervise(hooks, { timeout: 60_000 }),
  "a view": (hooks) => listenOnly(hooks, { id: "view" }).on("other", noop),
  "a handle": (hooks) => hookHandle(hooks, "x"),
  "a priority": (hooks) => hooks.on("x", noop, { priority: 1 }),
  "a constraint": (hooks) => hooks.on("x", noop, { before: "later" }),
};

for (const mode of modes) {
  describe(`a callback of a plain instance, in ${mode.label},`, () => {
    for (const [label, turnOn] of Object.entries(features)) {
      it(`turns on ${label}, ends one subscription and makes another`, async () => {
        const { log, note } = recorder();
        const [hooks, b] = [new Hooks(), note("b")];
        const change = () => (turnOn(hooks), hooks.off("x", b).on("x", note("late")));
        hooks.on("x", note("a", quietly(change)));
        hooks.on("x", b).on("x", note("c"));
        await mode.fire(hooks, "x", null, 0);
        expect(log).toEqual(["a", "c"]);
      });
    }
  });
}

for (const mode of modes) {
  it(`a supervision that ends during ${mode.label} blames no later callback`, async () => {
    for (const timeout of [undefined, 60_000]) {
      const hooks = new Hooks();
      hooks.on("x", supervise(hooks, { timeout })).on("x", throwing("boom"));
      const { error } = await failureOf(() => mode.fire(hooks, "x", null, 0));
      expect(mode.aggregates ? error.errors[0] : error).toBe("boom");
    }
  });
}

it("orders a watched hook that has lost all its callbacks, and gains new ones", () => {
  const hooks = new Hooks();
  iterate(hooks, "x");
  hooks.on("x", noop, { priority: 1 }).off("x", noop).exec("x", null);
  expect(hooks.on("x", noop).on("x", String, { priority: 1 }).getHookCallbacks("x")).toEqual([String, noop]);
});

describe("a view", () => {
  function shared() {
    const [hooks, controller, callback] = [new Hooks(), new AbortController(), () => {}];
    hooks.on("x", callback, { id: "host", ref: hooks });
    const a = listenOnly(hooks, { id: "a", signal: controller.signal }).on("y", callback).on("x", callback);
    const b = listenOnly(hooks, { id: "b" }).on("y", callback).on("x", callback);
    const ids = (name = "x") => Array.from(stepThrough(hooks, name, null), ({ id }) => id);
    return { hooks, controller, callback, a, b, ids };
  }

  for (const method of ["off", "unsubscribe", "removeListener"]) {
    it(`ends its own subscription with ${method}, and then the earliest`, () => {
      const { callback, b, ids } = shared();
      b[method]("x", callback);
      expect([ids(), ids("y")]).toEqual([
        ["host", "a"],
        ["a", "b"],
      ]);
      b[method]("x", callback);
      expect(ids()).toEqual(["a"]);
    });
  }

  it("counts what came through subscribeAll, or through a view of it, as its own", () => {
    const { callback, a, b, ids } = shared();
    subscribeAll(b, { x: callback }, { id: "all" });
    listenOnly(b, { id: "inner" }).on("x", callback);
    a.on("x", callback);
    b.off("x", callback).off("x", callback).off("x", callback);
    expect(ids()).toEqual(["host", "a", "a"]);
  });

  it("removes nothing once its signal has aborted, and nor does a view of it", () => {
    const { hooks, controller, callback, a, ids } = shared();
    const inner = listenOnly(a);
    controller.abort();
    for (const view of [a, inner])
      expect(view.off("x", callback).off(hooks).unsubscribe("x", callback)).toBe(false);
    expect(ids()).toEqual(["host", "b"]);
  });
});

describe("replay: false", () => {
  function replayed() {
    const hooks = new Hooks();
    replay(hooks, "x");
    return hooks.exec("x", null, "kept");
  }

  it("lets a once subscribe itself again", () => {
    const [hooks, log] = [replayed(), []];
    const again = (value) => (log.push(value), hooks.once("x", again, { replay: false }));
    hooks.once("x", again).exec("x", null, 1).exec("x", null, 2);
    expect(log).toEqual(["kept", 1, 2]);
  });

  it("holds for every way to subscribe or watch", async () => {
    const [hooks, log, later] = [replayed(), [], { replay: false }];
    const note = (value) => log.push(value);
    const [wait, iterator] = [waitFor(hooks, "x", later), iterate(hooks, "x", later)];
    hooks.on("x", note, later).subscribe("x", note, later);
    subscribeAll(hooks, { x: note }, later);
    listenOnly(hooks, later).on("x", note).on("x", note, { replay: true });
    hooks.exec("x", null, 1);
    expect([log, await wait, (await iterator.next()).value]).toEqual([["kept", 1, 1, 1, 1, 1], [1], [1]]);
  });
});

it("refuses an emitter as the third argument, whose once is a method", () => {
  const hooks = new Hooks();
  for (const target of [hooks, listenOnly(hooks)]) {
    for (const method of ["on", "once", "subscribe"]) {
      expect(() => target[method]("a", noop, new Hooks())).toThrow(
        'Hook "a": the third argument is options, not a context; bind the callback instead',
      );
    }
  }
  expect(hooks.on("a", noop, new AbortController()).getHookCallbacks("a")).toEqual([noop]);
});

describe("a Lifecycle", () => {
  it("takes a function that is no class, such as a database client", async () => {
    const log = [];
    const client = Object.assign(function sql() {}, { then: noop });
    const app = new Lifecycle()
      .add(client)
      .add(noop)
      .add(client, { $onInit: (value) => void log.push(value) });
    await app.bootstrap();
    expect(log).toEqual([client]);
  });

  it("shares its providers and its state with a clone", async () => {
    const { log, note } = recorder();
    const app = new Lifecycle();
    const clone = Object.assign(Object.create(Lifecycle.prototype), app);
    await clone.add({ $onInit: note("init"), $onDestroy: note("destroy") }).bootstrap();
    await Promise.all([app.stop(), clone.stop()]);
    expect(log).toEqual(["init", "destroy"]);
  });
});
