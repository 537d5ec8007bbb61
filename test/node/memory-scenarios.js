// The scenarios of memory.test.js. Each runs on the built package, in its own process with a small heap.
import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { inspect } from "node:util";
import {
  createHook,
  forward,
  hookHandle,
  Hooks,
  intercept,
  listenOnly,
  onAny,
  onSubscribe,
  profile,
  replay,
  subscribeAll,
  subscribeMethods,
  supervise,
  waitFor,
} from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";

async function heapUsed() {
  // Collect several times. A WeakRef keeps its target alive until the current job ends, and a background
  // compiler thread can keep objects alive until it finishes.
  for (let pass = 0; pass < 3; pass++) {
    await pause(10);
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

/** Asserts that `count` calls of `step`, after a warm-up, grow the heap by less than 500 kB. */
async function assertFlat(count, step) {
  for (let index = 0; index < 10_000; index++) step(-index);
  const before = await heapUsed();
  for (let index = 0; index < count; index++) step(index);
  const growth = (await heapUsed()) - before;
  assert.ok(growth < 500_000, `The heap grew by ${growth} bytes`);
}

/**
 * Asserts that every object that `setUp` passes to `track(label, object)` is garbage collected.
 * `setUp` returns the values that a user might still hold, and those are kept alive.
 */
async function assertCollected(setUp) {
  const tracked = new Map();
  globalThis.held = await setUp((label, target) => (tracked.set(label, new WeakRef(target)), target));
  const stillAlive = () => [...tracked].filter(([, ref]) => ref.deref()).map(([label]) => label);
  // On a busy machine, a background compilation can hold a callback for longer than one round of collections.
  for (let round = 0; round < 20; round++) {
    await heapUsed();
    if (stillAlive().length === 0) break;
  }
  assert.deepEqual(stillAlive(), []);
}

const noop = () => {};
// It is defined here because a function that is created in a scenario keeps that scenario's variables alive.
const passThrough = (call, run) => run();
const newCallback = () => () => {};
const shared = new AbortController();

const removals = {
  Subscription: ({ stop }) => stop(),
  unsubscribe: ({ hooks, callback }) => hooks.unsubscribe("x", callback),
  ref: ({ hooks, ref }) => hooks.off(ref),
  signal: ({ controller }) => controller.abort(),
  unsubscribeAll: ({ hooks }) => hooks.unsubscribeAll("x"),
  destroy: ({ hooks }) => hooks.destroy(),
  once: ({ hooks }) => hooks.exec("x", null),
};

/** The scenarios that need only the members of `hookfold/mini`. */
const scenariosOfBothClasses = (Hooks) => ({
  async "once callbacks on a million different names do not grow the heap"() {
    const hooks = new Hooks().on("kept", noop);
    hooks.getHooksMap();
    for (const nameOf of [(index) => `reply:${index}`, (index) => index, () => Symbol()]) {
      await assertFlat(1_000_000, (index) => {
        const name = nameOf(index);
        hooks.once(name, noop).exec(name, null);
      });
    }
    assert.ok(hooks.hasSubscriber("kept"));
  },

  async "names that are emptied by a Subscription or by unsubscribeAll do not grow the heap"() {
    const hooks = new Hooks();
    await assertFlat(300_000, (index) => hooks.subscribe(`reply:${index}`, noop)());
    await assertFlat(300_000, (index) => hooks.on(`reply:${index}`, noop).unsubscribeAll(`reply:${index}`));
    assert.equal(hooks.getHooksMap().size, 0);
  },

  async "replacing a subscription beside permanent ones does not grow the heap while the first Subscription is retained"() {
    const hooks = new Hooks();
    for (let index = 0; index < 50; index++) hooks.on("x", noop);
    const first = hooks.subscribe("x", noop);
    let previous = first;
    await assertFlat(300_000, () => {
      const next = hooks.subscribe("x", newCallback());
      previous();
      previous = next;
    });
    first();
    assert.equal(hooks.getHookCallbacks("x").length, 51);
  },

  async "a removed callback is collected while its Subscription is retained"() {
    for (const way of ["Subscription", "unsubscribe", "unsubscribeAll", "once"]) {
      for (const others of [0, 3, 30]) {
        await assertCollected((track) => {
          const [hooks, callback] = [new Hooks(), track(`${way} callback`, newCallback())];
          for (let index = 0; index < others; index++) hooks.on("x", noop);
          const stop = hooks[way === "once" ? "once" : "subscribe"]("x", callback);
          removals[way]({ hooks, stop, callback });
          return [hooks, stop];
        });
      }
    }
  },
});

const labelled = (entry, scenarios) =>
  Object.fromEntries(Object.entries(scenarios).map(([title, run]) => [`${title} (${entry})`, run]));

export const scenarios = {
  ...labelled("hookfold", scenariosOfBothClasses(Hooks)),
  ...labelled("hookfold/mini", scenariosOfBothClasses(MiniHooks)),

  async "adding and removing subscriptions beside permanent ones does not grow the heap"() {
    const lasting = { ref: shared, signal: shared.signal };
    const hooks = new Hooks();
    for (let index = 0; index < 50; index++) hooks.on("x", noop, lasting);
    await assertFlat(300_000, () => {
      const callback = newCallback();
      hooks.on("x", callback, { ref: {} }).off("x", callback).subscribe("x", noop, lasting)();
    });
    assert.equal(hooks.getHookCallbacks("x").length, 50);
  },

  async "a retained Subscription and a pending dispatch do not keep removed subscriptions alive"() {
    const hooks = new Hooks().once("x", () => (globalThis.hung = new Promise(noop)));
    const first = hooks.subscribe("x", noop);
    void hooks.execSerial("x", null);
    let previous = first;
    await assertFlat(300_000, () => {
      const next = hooks.subscribe("x", noop);
      previous();
      previous = next;
    });
    first();
    assert.equal(hooks.getHookCallbacks("x").length, 1);
  },

  async "discarded handles, finished waitFor calls and unregistered handlers do not grow the heap"() {
    const [hooks, chain] = [new Hooks().on("x", noop), createHook()];
    onAny(hooks, noop)();
    await assertFlat(100_000, (index) => {
      hookHandle(hooks, "x").exec(null);
      hookHandle(hooks, `unused:${index}`).exec(null);
      void waitFor(hooks, `reply:${index}`);
      hooks.exec(`reply:${index}`, null);
      chain.register(`key:${index}`, noop)();
    });
    assert.ok(hooks.hasSubscriber("x") && !chain.isRegistered("key:1"));
  },

  async "removed callbacks, refs and signals are collected while their Subscription and a used handle are retained"() {
    for (const [way, remove] of Object.entries(removals)) {
      for (const others of [0, 3, 30]) {
        await assertCollected((track) => {
          const hooks = new Hooks();
          for (let index = 0; index < others; index++) hooks.on("x", noop, { priority: index });
          hooks.unsubscribe("x", newCallback());
          const [callback, ref, controller] = [
            track(`${way} callback`, newCallback()),
            track(`${way} ref`, {}),
            new AbortController(),
          ];
          const signal = track(`${way} signal`, controller.signal);
          const stop = hooks.subscribe("x", callback, { ref, signal, once: way === "once" });
          const { exec } = hookHandle(hooks, "x");
          if (way !== "once") for (let index = 0; index < 100_000; index++) exec(null);
          const map = hooks.getHooksMap();
          remove({ hooks, stop, callback, ref, controller });
          return [hooks, stop, exec, map];
        });
      }
    }
  },

  "removed names, watchers, profiled callbacks, providers and handlers are collected": () =>
    assertCollected((track) => {
      const [hooks, chain] = [new Hooks(), createHook()];
      const profiled = new Hooks().once("x", track("profiled", newCallback()));
      const stops = [
        hooks.subscribe(track("name", Symbol()), noop),
        onAny(hooks, track("watcher", newCallback())),
        intercept(hooks, track("interceptor", newCallback())),
        subscribeMethods(hooks, track("instance", { $method: noop })),
        chain.register(
          "x",
          track("handler", (next) => next),
        ),
      ];
      chain.register("x", (next) => next);
      chain.syncExec("x");
      for (const stop of stops) stop();
      chain.syncExec.call(track("this of a run", {}), "x");
      return [hooks, chain, stops, profile(profiled), profiled.exec("x", null)];
    }),

  "replayed arguments, cleanups and subscribeAll callbacks are collected after unsubscribing": () =>
    assertCollected((track) => {
      const hooks = new Hooks();
      const stops = [replay(hooks, "x"), onSubscribe(hooks, () => track("clean-up", newCallback()))];
      stops.push(subscribeAll(hooks, { x: track("callback", newCallback()) }, { ref: track("ref", {}) }));
      hooks.exec("x", track("this", {}), track("argument", {}));
      onAny(hooks, noop);
      for (const stop of stops) stop();
      return [hooks, stops];
    }),

  "a pending call does not keep finished calls alive under supervise and profile": () =>
    assertCollected((track) => {
      const hooks = new Hooks().on("x", ({ hangs }) => (hangs ? new Promise(noop) : Promise.resolve()));
      profile(hooks);
      const stop = supervise(hooks, { timeout: 600_000 });
      void hooks.execSerial("x", null, { hangs: true });
      for (let index = 0; index < 20; index++)
        void hooks.execSerial("x", null, track(`argument ${index}`, {}));
      return stop;
    }).finally(() => globalThis.held()),

  "util.inspect does not keep an instance's deleted fields alive": () =>
    assertCollected((track) => {
      const hooks = Object.assign(new Hooks(), { field: track("field", {}) });
      inspect(hooks);
      delete hooks.field;
      return hooks;
    }),

  async "subscribing and unsubscribing many names through a view does not grow the heap"() {
    const view = listenOnly(new Hooks());
    await assertFlat(200_000, (index) => view.subscribe(`reply:${index}`, noop)());
    assert.ok(!view.hasSubscriber("reply:1"));
  },

  async "a timeout keeps the process alive while its call is pending, and no longer"() {
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
    const hooks = new Hooks().on("hangs", () => new Promise(noop)).on("settles", async () => {});
    const stop = supervise(hooks, { timeout: 1 });
    await assert.rejects(hooks.execSerial("hangs", null), { timedOut: true });
    stop();
    supervise(hooks, { timeout: 600_000 });
    await hooks.execSerial("settles", null);
    assert.equal(timers(), 0);
    void hooks.execSerial("hangs", null);
    assert.equal(timers(), 1);
    hooks.destroy();
    assert.equal(timers(), 0);
  },

  async "a child that forwards to a retained parent is collected with its callbacks, even after it has fired"() {
    await assertCollected((track) => {
      const parent = new Hooks().on("saved", noop);
      onAny(parent, noop);
      supervise(parent);
      const child = track("child", new Hooks()).on("saved", track("callback", newCallback()));
      forward(child, parent, ["saved"]);
      child.exec("saved", child);
      return parent;
    });
  },

  async "a child that inherits from a retained parent is collected, after calls that succeed, fail and time out"() {
    await assertCollected(async (track) => {
      const parent = new Hooks({ onError: noop }).on("saved", noop);
      supervise(parent, { timeout: 1 });
      intercept(parent, passThrough);
      const profiler = profile(parent);
      const child = track("child", new Hooks()).on("saved", track("callback", newCallback()));
      child.on(
        "failed",
        track("failing callback", () => Promise.reject(child)),
      );
      child.on(
        "hung",
        track("hanging callback", () => new Promise(() => child)),
      );
      forward(child, parent, ["saved", "failed", "hung"], { inherit: true });
      child.exec("saved", child).exec("failed", child);
      await child.execSerial("saved", child);
      await assert.rejects(child.execSerial("hung", child), { timedOut: true });
      return [parent, profiler];
    });
  },

  async "a removed link that inherited does not keep its target alive"() {
    await assertCollected((track) => {
      const source = new Hooks().on("x", noop);
      const target = new Hooks({ onError: track("onError", newCallback()) });
      intercept(
        target,
        track("interceptor", (call, run) => run()),
      );
      forward(source, new Hooks(), ["x"], { inherit: true });
      const stop = forward(source, target, ["x"], { inherit: true });
      source.exec("x", null);
      stop();
      return [source, stop];
    });
  },

  async "a removed link keeps neither its target nor its source alive"() {
    await assertCollected((track) => {
      const [source, target] = [new Hooks(), new Hooks()];
      const stop = forward(source, new Hooks().on("x", track("target's callback", newCallback())), ["x"]);
      const other = new Hooks().on("x", track("source's callback", newCallback()));
      const stopOther = forward(other, target, ["x"], { signal: shared.signal });
      stop();
      stopOther();
      return [source, target, stop, stopOther];
    });
  },

  async "linking a new child for each request does not grow the heap"() {
    const parent = new Hooks().on("saved", noop);
    await assertFlat(200_000, () => {
      const child = new Hooks();
      forward(child, parent, ["saved"]);
      child.exec("saved", child);
    });
    assert.ok(parent.hasSubscriber("saved"));
  },

  async "a new child that inherits for each request does not grow the heap"() {
    const parent = new Hooks({ onError: noop }).on("saved", noop);
    supervise(parent, { timeout: 1000 });
    await assertFlat(100_000, () => {
      const child = new Hooks();
      forward(child, parent, ["saved"], { inherit: true });
      child.exec("saved", child);
    });
    assert.ok(parent.hasSubscriber("saved"));
  },

  async "a thousand instances share a signal without a warning"() {
    const all = Array.from({ length: 1000 }, () => new Hooks().on("x", noop, { signal: shared.signal }));
    assert.equal(getEventListeners(shared.signal, "abort").length, 1);
    await pause(1);
    for (const hooks of all) hooks.destroy();
    assert.equal(getEventListeners(shared.signal, "abort").length, 0);
  },
};
