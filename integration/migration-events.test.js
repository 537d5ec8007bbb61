// Checks what docs/migrating.md says about eventemitter3 and hooksi. hooksi is not on npm, so its tests check only
// hookfold's side of each difference.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { EventEmitter as EventEmitter3 } from "eventemitter3";
import { Hooks, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { differ } from "./migration-helpers.js";

describe("from eventemitter3", () => {
  test('an "error" event with no listener throws instead of returning false', () => {
    assert.equal(new EventEmitter3().emit("error", new Error("refused")), false);
    assert.throws(() => new EventEmitter().emit("error", new Error("refused")), /refused/);
  });

  test('with an empty "error" listener, emit does not throw, and a wait still receives the error', async () => {
    const emitter = new EventEmitter().on("error", () => {});
    assert.doesNotThrow(() => emitter.emit("error", new Error("ignored")));
    const idle = waitFor(emitter, "idle", { rejectOn: "error" });
    emitter.emit("error", new Error("the task failed"));
    await assert.rejects(idle, /the task failed/);
  });

  test("removeAllListeners(undefined) removes nothing, and a call with no argument removes everything", () => {
    assert.equal(new EventEmitter3().on("x", String).removeAllListeners(undefined).listenerCount("x"), 0);
    assert.equal(new EventEmitter().on("x", String).removeAllListeners(undefined).listenerCount("x"), 1);
    assert.equal(new EventEmitter().on("x", String).removeAllListeners().listenerCount("x"), 0);
  });

  test("off removes only the latest duplicate, and throws if it is given no listener", async () => {
    const twice = (emitter) => (f) => {
      const a = f("a");
      emitter.on("x", a).on("x", f("b")).on("x", a).off("x", a).emit("x");
    };
    await differ(["b", twice(new EventEmitter3())], ["a b", twice(new EventEmitter())]);
    assert.equal(new EventEmitter3().on("x", String).off("x").listenerCount("x"), 0);
    assert.throws(() => new EventEmitter().off("x"), TypeError);
  });

  test("`on` throws if its third argument is a context, and a bound listener works instead", () => {
    const [context, seen] = [new Date(), []];
    function listener() {
      seen.push(this);
    }
    new EventEmitter3().on("x", listener, context).emit("x");
    new EventEmitter().on("x", listener.bind(context)).emit("x");
    assert.deepEqual(seen, [context, context]);
    assert.throws(() => new EventEmitter().on("x", listener, context), /bind the callback/);
  });
});

describe("from hooksi", () => {
  test("execAsync turns a callback's exception into a rejected promise, and runs the other callbacks", async () => {
    const hooks = new Hooks().on("x", () => assert.fail("thrown")).on("x", () => "ran");
    const [first, second] = await Promise.allSettled(hooks.execAsync("x", null));
    assert.deepEqual([first.reason.message, second.value], ["thrown", "ran"]);
  });

  test("getHookCallbacks returns a copy, getHooksMap is read-only, and `on` takes options as argument 3", () => {
    const hooks = new Hooks().on("x", String);
    const callbacks = hooks.getHookCallbacks("x");
    hooks.unsubscribe("x", String);
    assert.deepEqual(callbacks, [String]);
    assert.throws(() => hooks.getHooksMap().clear(), /read-only/);
    assert.throws(() => callbacks.forEach(hooks.on.bind(hooks, "a")), /the options must be an object/);
  });
});
