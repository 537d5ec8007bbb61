// The rows of docs/migrating.md for Node's EventEmitter, and our half of those for hooksi.
import assert from "node:assert/strict";
import { EventEmitter, on, once } from "node:events";
import { describe, test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { Hooks, iterate, onSubscribe, waitFor } from "hookfold";
import { differ, same } from "./migration-helpers.js";

describe("from EventEmitter", () => {
  test("on, addListener, once and emit", async () => {
    await same(
      "a(1,2) b(1,2) c(1,2) a(3) b(3)",
      (f) => {
        const emitter = new EventEmitter().on("x", f("a")).addListener("x", f("b")).once("x", f("c"));
        assert.equal(emitter.emit("x", 1, 2), true);
        emitter.emit("x", 3);
      },
      (f) =>
        void new Hooks()
          .on("x", f("a"))
          .on("x", f("b"))
          .once("x", f("c"))
          .emit("x", null, 1, 2)
          .emit("x", null, 3),
    );
  });

  test("prependListener needs a rising priority", async () => {
    const withPriorities = (first, second) => (f) =>
      void new Hooks()
        .on("x", f("a"))
        .on("x", f("b"), { priority: first })
        .on("x", f("c"), { priority: second })
        .emit("x", null);
    await same(
      "c b a",
      (f) =>
        void new EventEmitter()
          .on("x", f("a"))
          .prependListener("x", f("b"))
          .prependListener("x", f("c"))
          .emit("x"),
      withPriorities(1, 2),
    );
    await differ(["b c a", withPriorities(1, 1)]);
  });

  test("off removes another subscription, and at once", async () => {
    const twice = (emitter) => (f) => {
      const a = f("a");
      emitter.on("x", a).on("x", f("b")).on("x", a).off("x", a).emit("x");
    };
    await differ(["a b", twice(new EventEmitter())], ["b a", twice(new Hooks())]);
    const during = (emitter) => (f) => {
      const b = f("b");
      emitter
        .on(
          "x",
          f("a", () => emitter.off("x", b)),
        )
        .on("x", b)
        .emit("x");
    };
    await differ(["a b", during(new EventEmitter())], ["a", during(new Hooks())]);
  });

  test("removeAllListeners, listeners and eventNames", () => {
    const [emitter, hooks] = [new EventEmitter(), new Hooks()].map((each) =>
      each.on("x", String).on("x", Number).on("y", Date),
    );
    const compare = (names) => {
      assert.deepEqual([emitter.eventNames(), [...hooks.getHooksMap().keys()]], [names, names]);
      assert.deepEqual(hooks.getHookCallbacks("x") ?? [], emitter.listeners("x"));
    };
    compare(["x", "y"]);
    emitter.removeAllListeners("x");
    hooks.unsubscribeAll("x");
    compare(["y"]);
    emitter.removeAllListeners();
    hooks.destroy();
    compare([]);
  });

  test('events.once and events.on, but for "error"', async () => {
    const [emitter, hooks] = [new EventEmitter(), new Hooks()];
    const waits = () => [
      [once(emitter, "x"), on(emitter, "x").next()],
      [waitFor(hooks, "x"), iterate(hooks, "x").next()],
    ];
    const [theirs, ours] = waits();
    emitter.emit("x", 1, 2);
    hooks.emit("x", null, 1, 2);
    assert.deepEqual(await Promise.all(ours), await Promise.all(theirs));

    const [failing, unmoved] = waits();
    emitter.emit("error", new Error("refused"));
    hooks.emit("error", null, new Error("refused")).emit("x", null, 3);
    await Promise.all(failing.map((wait) => assert.rejects(wait, /refused/)));
    assert.deepEqual(await Promise.all(unmoved), [[3], { value: [3], done: false }]);
  });

  test("events.once and events.on cannot remove their listeners from a Hooks", async () => {
    const hooks = new Hooks();
    const wait = once(hooks, "x");
    hooks.emit("x", null);
    await wait;
    assert.equal(hooks.hasSubscriber("error"), true);
    assert.throws(() => on(hooks, "x").return(), { code: "ERR_INVALID_ARG_TYPE" });
  });

  test("captureRejections", async () => {
    const reject = () => Promise.reject("offline");
    await same(
      "error(offline)",
      (f) => (
        new EventEmitter({ captureRejections: true }).on("error", f("error")).on("x", reject).emit("x"),
        tick()
      ),
      (f) => (new Hooks({ onError: (error) => f("error")(error) }).on("x", reject).emit("x", null), tick()),
    );
  });

  test("newListener and removeListener", async () => {
    await differ(
      [
        "added(x,0) removed(x)",
        (f) => {
          const emitter = new EventEmitter().on("removeListener", (name) => f("removed")(name));
          emitter.on("newListener", (name) => f("added")(name, emitter.listenerCount(name)));
          emitter.on("x", String).off("x", String);
        },
      ],
      [
        "added(x,1) removed(x)",
        (f) => {
          const hooks = new Hooks();
          onSubscribe(hooks, ({ name }) => {
            f("added")(name, hooks.getHookCallbacks(name).length);
            return () => f("removed")(name);
          });
          hooks.on("x", String).off("x", String);
        },
      ],
    );
  });
});

describe("from hooksi", () => {
  test("a throw in execAsync is a rejection, and the rest run", async () => {
    const hooks = new Hooks().on("x", () => assert.fail("thrown")).on("x", () => "ran");
    const [first, second] = await Promise.allSettled(hooks.execAsync("x", null));
    assert.deepEqual([first.reason.message, second.value], ["thrown", "ran"]);
  });

  test("the callbacks are a copy, the map is read-only, and a third argument is the options", () => {
    const hooks = new Hooks().on("x", String);
    const callbacks = hooks.getHookCallbacks("x");
    hooks.unsubscribe("x", String);
    assert.deepEqual(callbacks, [String]);
    assert.throws(() => hooks.getHooksMap().clear(), /read-only/);
    assert.throws(() => callbacks.forEach(hooks.on.bind(hooks, "a")), /the options must be an object/);
  });
});
