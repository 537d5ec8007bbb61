// Checks what docs/migrating.md says about tapable, against the real library.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Hooks, intercept, onAny, skipNullish, stepThrough } from "hookfold";
import tapable from "tapable";
import { differ, later, rejectsSooner, same } from "./migration-helpers.js";

/** Creates a tapable hook that has one argument. Each of `taps` is a callback or an `[options, callback]` pair. */
function tapped(type, taps) {
  const hook = new tapable[type](["value"]);
  for (const tap of taps) {
    const [options, callback] = Array.isArray(tap) ? tap : ["plugin", tap];
    if (type.startsWith("Sync")) hook.tap(options, callback);
    else hook.tapPromise(options, async (value) => callback(value));
  }
  return hook;
}

/** Creates a Hooks instance with the same callbacks on the hook "x", and translates tapable's options. */
function subscribed(taps) {
  const hooks = new Hooks();
  for (const tap of taps) {
    const [{ name, stage = 0, before }, callback] = Array.isArray(tap) ? tap : [{}, tap];
    hooks.on("x", callback, { id: name, priority: -stage, before });
  }
  return hooks;
}

const theirs = (type, taps) => (f) => tapped(type, taps(f))[type.startsWith("Sync") ? "call" : "promise"](1);
const ours = (run, taps) => (f) => run(subscribed(taps(f)));
const exec = (hooks) => void hooks.exec("x", null, 1);

// The hookfold equivalent of each tapable class. The last two are recipes from docs/recipes.md.
const modes = {
  SyncHook: exec,
  SyncBailHook: (hooks) => hooks.bail("x", null, 1),
  AsyncSeriesHook: async (hooks) => void (await hooks.execSerial("x", null, 1)),
  AsyncSeriesBailHook: (hooks) => hooks.bailAsync("x", null, 1),
  AsyncParallelHook: async (hooks) => void (await hooks.execParallel("x", null, 1)),
  SyncWaterfallHook: (hooks) => skipNullish(hooks).alter("x", 1),
  AsyncSeriesWaterfallHook: (hooks) => skipNullish(hooks).alterAsync("x", 1),
  SyncLoopHook(hooks) {
    while ([...stepThrough(hooks, "x", null, 1)].some((step) => step.run()));
  },
  async AsyncParallelBailHook(hooks) {
    const started = [...stepThrough(hooks, "x", null, 1)].map(async (step) => step.run());
    void Promise.allSettled(started);
    for (const pending of started) {
      const answer = await pending;
      if (answer !== undefined) return answer;
    }
  },
};

describe("from tapable", () => {
  const now = (f) => [f("a"), f("b", 2), f("c", 3)];
  const slow = (f) => [f("a"), later(f("b", 2)), f("c", 3)];
  const askOnce = (f, answers = [true]) => [f("a"), f("b", () => answers.pop()), f("c")];

  for (const [type, taps, calls] of [
    ["SyncHook", now, "a(1) b(1) c(1)"],
    ["SyncBailHook", now, "a(1) b(1)"],
    ["SyncWaterfallHook", now, "a(1) b(1) c(2)"],
    ["SyncLoopHook", askOnce, "a(1) b(1) a(1) b(1) c(1)"],
    ["AsyncSeriesHook", slow, "a(1) b(1) c(1)"],
    ["AsyncSeriesBailHook", slow, "a(1) b(1)"],
    ["AsyncSeriesWaterfallHook", slow, "a(1) b(1) c(2)"],
    ["AsyncParallelHook", slow, "a(1) c(1) b(1)"],
    ["AsyncParallelBailHook", slow, "a(1) c(1) b(1)"],
  ]) {
    test(`the equivalent of ${type} makes the same calls and gives the same result`, () =>
      same(calls, theirs(type, taps), ours(modes[type], taps)));
  }

  for (const [type, method] of [
    ["SyncWaterfallHook", "alter"],
    ["AsyncSeriesWaterfallHook", "alterAsync"],
  ]) {
    test(`${method} matches ${type}, except that returning undefined replaces the value`, async () => {
      const fold = (hooks) => hooks[method]("x", 1);
      const defined = (f) => now(f).slice(1);
      await same("b(1) c(2)", theirs(type, defined), ours(fold, defined));
      await differ(["a(1) b() c(2)", ours(fold, now)]);
    });
  }

  test("execParallel waits for every callback before it rejects, unlike AsyncParallelHook", () =>
    rejectsSooner(
      (callbacks) => tapped("AsyncParallelHook", callbacks).promise(),
      (callbacks) => subscribed(callbacks).execParallel("x", null),
    ));

  const named =
    (...options) =>
    (f) =>
      options.map((each) => [each, f(each.name)]);

  test("`priority: -n` works like `stage: n`, and `before` works the same if its target is subscribed", async () => {
    const staged = named({ name: "a", stage: 10 }, { name: "b" }, { name: "c", stage: -1 });
    await same("c(1) b(1) a(1)", theirs("SyncHook", staged), ours(exec, staged));
    const ahead = named({ name: "a" }, { name: "b" }, { name: "c", before: "b" });
    await same("a(1) c(1) b(1)", theirs("SyncHook", ahead), ours(exec, ahead));
  });

  test("`before` is ignored if it names an absent plugin, and throws if a plugin names itself", async () => {
    const absent = named({ name: "a" }, { name: "b", before: "absent" });
    await differ(["b(1) a(1)", theirs("SyncHook", absent)], ["a(1) b(1)", ours(exec, absent)]);
    const own = (f) => [
      [{ name: "a" }, f("first")],
      [{ name: "a", before: "a" }, f("second")],
    ];
    await differ(["second(1) first(1)", theirs("SyncHook", own)]);
    assert.throws(() => subscribed(own(() => String)), /form a cycle/);
  });

  test("names with a common prefix replace HookMap", () =>
    same(
      "mail(1)",
      (f) => {
        const map = new tapable.HookMap(() => new tapable.SyncHook(["id"]));
        for (const key of ["mail", "print"]) map.for(key).tap("plugin", f(key));
        map.for("mail").call(1);
      },
      (f) => void new Hooks().on("job:mail", f("mail")).on("job:print", f("print")).exec("job:mail", null, 1),
    ));

  test("onAny and intercept replace the call and tap interceptors", () => {
    const taps = named({ name: "a" }, { name: "b" });
    return same(
      "call(1) tap(a) a(1) tap(b) b(1)",
      (f) => {
        const hook = tapped("SyncHook", taps(f));
        hook.intercept({ call: f("call"), tap: ({ name }) => f("tap")(name) });
        hook.call(1);
      },
      (f) => {
        const hooks = subscribed(taps(f));
        onAny(hooks, (name, ...args) => f("call")(...args));
        intercept(hooks, ({ id }, run) => (f("tap")(id), run()));
        exec(hooks);
      },
    );
  });

  test("hasSubscriber ignores interceptors, and callbacks receive every argument", async () => {
    const [hook, hooks] = [tapped("SyncHook", []), subscribed([])];
    const used = () => [hook.isUsed(), hooks.hasSubscriber("x")];
    assert.deepEqual(used(), [false, false]);
    hook.intercept({});
    intercept(hooks, (call, run) => run());
    assert.deepEqual(used(), [true, false]);
    assert.deepEqual(
      [tapped("SyncHook", [String]).isUsed(), subscribed([String]).hasSubscriber("x")],
      [true, true],
    );
    await differ(
      ["a(1)", (f) => tapped("SyncHook", [f("a")]).call(1, 2)],
      ["a(1,2)", (f) => subscribed([f("a")]).exec("x", null, 1, 2)],
    );
  });
});
