// Checks what docs/migrating.md says about hookable and @tsed/hooks, against the real libraries.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { createHooks } from "hookable";
import { Hooks, intercept, onAny, subscribeAll } from "hookfold";
import { Hooks as TsedHooks } from "tsed-hooks-original";
import { differ, later, rejectsSooner, same } from "./migration-helpers.js";

const withAll = (hooks, callbacks) => callbacks.reduce((each, callback) => each.on("x", callback), hooks);
const execParallel = (callbacks) => withAll(new Hooks(), callbacks).execParallel("x", null);

function hookableWith(callbacks) {
  const hooks = createHooks();
  for (const callback of callbacks) hooks.hook("x", callback);
  return hooks;
}

describe("from hookable", () => {
  test("subscribe and execSerial replace hook, hookOnce and callHook", () =>
    same(
      "a(1) b(1) c(1) c(2)",
      async (f) => {
        const hooks = createHooks();
        const stop = hooks.hook("x", later(f("a")));
        hooks.hookOnce("x", f("b"));
        hooks.hook("x", f("c"));
        await hooks.callHook("x", 1);
        stop();
        await hooks.callHook("x", 2);
      },
      async (f) => {
        const hooks = new Hooks();
        const stop = hooks.subscribe("x", later(f("a")));
        hooks.subscribe("x", f("b"), { once: true });
        hooks.subscribe("x", f("c"));
        await hooks.execSerial("x", null, 1);
        stop();
        await hooks.execSerial("x", null, 2);
      },
    ));

  test("off and destroy replace removeHook and removeAllHooks", () =>
    same(
      "b a",
      async (f) => {
        const a = f("a");
        const hooks = hookableWith([a, f("b"), a]);
        hooks.removeHook("x", a);
        await hooks.callHook("x");
        hooks.removeAllHooks();
        await hooks.callHook("x");
      },
      async (f) => {
        const a = f("a");
        const hooks = withAll(new Hooks(), [a, f("b"), a]).off("x", a);
        await hooks.execSerial("x", null);
        hooks.destroy();
        await hooks.execSerial("x", null);
      },
    ));

  test("subscribeAll replaces addHooks", () =>
    same(
      "x y",
      async (f) => {
        const hooks = createHooks();
        const stop = hooks.addHooks({ x: f("x"), y: f("y") });
        for (const name of ["x", "y"]) await hooks.callHook(name);
        stop();
        await hooks.callHook("x");
      },
      async (f) => {
        const hooks = new Hooks();
        const stop = subscribeAll(hooks, { x: f("x"), y: f("y") });
        for (const name of ["x", "y"]) await hooks.execSerial(name, null);
        stop();
        await hooks.execSerial("x", null);
      },
    ));

  test("execParallel replaces callHookParallel, but waits for every callback before it rejects", async () => {
    const theirs = (callbacks) => hookableWith(callbacks).callHookParallel("x");
    const both = (run) => (f) => run([later(f("a", 1)), f("b", 2)]);
    await same("b a", both(theirs), both(execParallel));
    await rejectsSooner(theirs, execParallel);
  });

  test("onAny replaces beforeEach, and intercept runs per callback while afterEach runs per dispatch", () =>
    differ(
      [
        "before(x,1) a(1) b(1) after(x)",
        (f) => {
          const hooks = hookableWith([f("a"), f("b")]);
          hooks.beforeEach(({ name, args }) => f("before")(name, ...args));
          hooks.afterEach(({ name }) => f("after")(name));
          return hooks.callHook("x", 1);
        },
      ],
      [
        "before(x,1) a(1) after(x) b(1) after(x)",
        (f) => {
          const hooks = withAll(new Hooks(), [f("a"), f("b")]);
          onAny(hooks, f("before"));
          intercept(hooks, ({ name }, run) => (run(), f("after")(name)));
          return hooks.execSerial("x", null, 1);
        },
      ],
    ));

  test("a callback that is not a function throws instead of being ignored", () => {
    assert.equal(hookableWith([undefined]).callHook("x"), undefined);
    assert.throws(() => new Hooks().subscribe("x", undefined), TypeError);
  });
});

describe("from @tsed/hooks", () => {
  test("the `ref` option replaces the ref argument, `hasSubscriber` replaces `has`, and `emit` matches", () => {
    const finish = (hooks, emit, has) => {
      emit([1, 2]);
      const before = has();
      hooks.off(Date);
      emit([3]);
      return [before, has()];
    };
    return same(
      "a(1,2)",
      (f) => {
        const hooks = new TsedHooks().on("x", Date, f("a"));
        return finish(
          hooks,
          (args) => hooks.emit("x", args),
          () => hooks.has("x"),
        );
      },
      (f) => {
        const hooks = new Hooks().on("x", f("a"), { ref: Date });
        return finish(
          hooks,
          (args) => hooks.emit("x", null, ...args),
          () => hooks.hasSubscriber("x"),
        );
      },
    );
  });

  test("off removes one subscription of a callback instead of all", () => {
    const twice = (hooks) => (f) => {
      const a = f("a");
      withAll(hooks, [a, f("b"), a])
        .off("x", a)
        .emit("x");
    };
    return differ(["b", twice(new TsedHooks())], ["b a", twice(new Hooks())]);
  });

  test("execParallel replaces asyncEmit, but waits for every callback before it rejects", () =>
    rejectsSooner((callbacks) => withAll(new TsedHooks(), callbacks).asyncEmit("x"), execParallel));

  test("`alter` works as in @tsed/hooks, and `alterAsync` replaces `asyncAlter`", async () => {
    const fold = (hooks, method, wrap) => (f) =>
      withAll(hooks, [wrap(f("a", 5)), f("b"), f("c", 7)])[method]("x", 1, ["more"]);
    const calls = "a(1,more) b(5,more) c(,more)";
    const now = (callback) => callback;
    await same(calls, fold(new TsedHooks(), "alter", now), fold(new Hooks(), "alter", now));
    await same(calls, fold(new TsedHooks(), "asyncAlter", later), fold(new Hooks(), "alterAsync", later));
  });
});
