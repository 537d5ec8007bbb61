// forward. rules.test.js also runs the rules of every dispatch mode on forwarded hooks.
import { forward, HookError, hookHandle, Hooks, intercept, iterate, Lifecycle, listenOnly } from "hookfold";
import { onAny, onSubscribe, profile, replay, stepThrough, supervise, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { countingController, deepProxy, drain, failureOf, hanging } from "./helpers.js";
import { quietly, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};

/** A child whose hook "x" is forwarded to a parent, and a log. */
function family({ childOptions, parentOptions, names = ["x"] } = {}) {
  const [child, parent] = [new Hooks(childOptions), new Hooks(parentOptions)];
  return { child, parent, unlink: forward(child, parent, names), ...recorder() };
}

for (const mode of modes) {
  describe(`a forwarded ${mode.label}`, () => {
    const fire = (hooks, name = "x") => mode.fire(hooks, name, null, 0);
    const errorOf = async (hooks) => {
      const { error } = await failureOf(() => fire(hooks));
      return mode.aggregates ? error.errors[0] : error;
    };

    it("calls the source's callbacks and then the target's, each in their own order", async () => {
      const { child, parent, log, note } = family();
      parent
        .on("x", note("parent"), { id: "p" })
        .on("x", note("urgent parent"), { priority: 9, before: "c" });
      child.on("x", note("child"), { id: "c", after: "p" }).on("x", note("urgent child"), { priority: 1 });
      await fire(child);
      await fire(parent);
      expect(log).toEqual(["urgent child", "child", "urgent parent", "parent", "urgent parent", "parent"]);
    });

    it("follows chains depth first, and several targets in the order in which they were linked", async () => {
      const { log, note } = recorder();
      const [a, b, c, d] = [..."abcd"].map((label) => new Hooks().on("x", note(label)));
      forward(a, b, ["x"]);
      forward(a, d, ["x"]);
      forward(b, c, ["x"]);
      await fire(a);
      expect(log).toEqual([..."abcd"]);
    });

    it("uses the links that existed when it began", async () => {
      const { child, parent, unlink, log, note } = family();
      const late = new Hooks().on("x", note("late target"));
      parent.on("x", note("parent"));
      child.once(
        "x",
        quietly(() => [unlink(), forward(child, late, ["x"])]),
      );
      await fire(child);
      expect(log).toEqual(["parent"]);
      await fire(child);
      expect(log).toEqual(["parent", "late target"]);
    });

    it("skips callbacks that are removed from or added to the target during the dispatch", async () => {
      const { child, parent, log, note } = family();
      const remove = parent.subscribe("x", note("removed"));
      parent.on("x", note("kept"));
      onAny(child, () => parent.on("x", note("added by a watcher")));
      child.on(
        "x",
        quietly(() => [remove(), parent.on("x", note("added by a callback"))]),
      );
      await fire(child);
      expect(log).toEqual(["kept"]);
    });

    it("reaches the target past a long run of removed callbacks", async () => {
      const { child, parent, log, note } = family();
      const removed = Array.from({ length: 20 }, () => child.subscribe("x", noop));
      for (let count = 0; count < 21; count++) child.on("x", noop);
      parent.on("x", note("parent"));
      child.on(
        "x",
        quietly(() => removed.forEach((remove) => remove())),
        { priority: 1 },
      );
      await fire(child);
      await fire(child);
      expect(log).toEqual(["parent", "parent"]);
    });

    it("starts to reach the target when a hook that has been fired many times is linked", async () => {
      const { log, note } = recorder();
      const [child, parent] = [new Hooks().on("x", noop), new Hooks().on("x", note("parent"))];
      for (let count = 0; count < 30; count++) await fire(child);
      const unlink = forward(child, parent, ["x"]);
      for (let count = 0; count < 30; count++) await fire(child);
      unlink();
      await fire(child);
      expect(log.length).toBe(30);
    });

    it("is seen by the target's watchers and replay under the target's name", async () => {
      const { child, parent } = family({ names: { x: "child:x" } });
      const seen = [];
      const [next, rows] = [waitFor(parent, "child:x"), iterate(parent, "child:x")];
      onAny(child, (...dispatch) => seen.push(dispatch));
      onAny(parent, (...dispatch) => seen.push(dispatch));
      replay(parent, "child:x");
      await mode.fire(child, "x", null, 1, 2);
      parent.on("child:x", (...args) => seen.push(args)).destroy();
      expect([await next, await drain(rows)]).toEqual([[1, 2], [1]]);
      expect(seen).toEqual([
        ["x", 1, 2],
        ["child:x", 1, 2],
        [1, 2],
      ]);
    });

    it("applies the source's interceptors and supervise to the target's callbacks", async () => {
      const { child, parent, log } = family({ names: { x: "child:x" } });
      supervise(child);
      intercept(child, ({ name, id }, run) => (log.push([name, id]), run()));
      parent.on("child:x", throwing("boom"), { id: "audit" });
      const error = await errorOf(child);
      expect([error instanceof HookError, error.message]).toEqual([true, 'Hook "x": "audit" failed: boom']);
      expect(log).toEqual([["x", "audit"]]);
    });

    it("does not apply the target's onError, interceptors or supervise", async () => {
      const { log, note } = recorder();
      const { child, parent } = family({ parentOptions: { onError: note("onError") } });
      supervise(parent);
      intercept(parent, note("interceptor"));
      parent.on("x", throwing("boom"));
      expect([await errorOf(child), log]).toEqual(["boom", []]);
    });

    if (mode.folds) {
      it("passes the value through both instances", async () => {
        const { child, parent } = family();
        parent.on("x", (value, suffix) => `${value} parent${suffix}`);
        child.on("x", (value) => `${value} child`);
        expect(await mode.fire(child, "x", null, "start", "!")).toBe("start child parent!");
      });
    }

    if (mode.bails) {
      it("returns the result of the source's callback, or the target's if the source gives no result", async () => {
        const { child, parent } = family();
        parent.once("x", () => "parent");
        child.once("x", () => "child");
        expect([await fire(child), await fire(child), await fire(child)]).toEqual([
          "child",
          "parent",
          undefined,
        ]);
      });
    }
  });
}

describe("a forwarded dispatch", () => {
  it("collects the results of both instances", async () => {
    const { child, parent } = family();
    parent.on("x", async () => "parent");
    child.on("x", async () => "child");
    for (const results of [
      child.execSerial("x", null),
      child.execParallel("x", null),
      Promise.all(child.execAsync("x", null)),
    ]) {
      expect(await results).toEqual(["child", "parent"]);
    }
  });

  it("gives stepThrough and profile the ids of the target's subscriptions", () => {
    const { child, parent } = family();
    parent.on("x", noop, { id: "parent" });
    const { rows } = profile(child.on("x", noop, { id: "child" }));
    expect([...stepThrough(child, "x", null)].map(({ id, run }) => (run(), id))).toEqual(["child", "parent"]);
    expect(
      rows()
        .map(({ id }) => id)
        .sort(),
    ).toEqual(["child", "parent"]);
  });

  it("applies the source's timeout to a callback of the target that hangs", async () => {
    const { child, parent } = family();
    supervise(child, { timeout: 1 });
    parent.on("x", hanging, { id: "slow" });
    const { error } = await failureOf(() => child.execSerial("x", null));
    expect([error.timedOut, error.id]).toEqual([true, "slow"]);
  });

  it("reports a failing onAny watcher of the target to the source's onError", () => {
    const reports = [];
    const onError = (error, { name }) => reports.push([error, name]);
    const { child, parent } = family({ childOptions: { onError }, names: { x: "child:x" } });
    onAny(parent, throwing("watcher"));
    child.exec("x", null);
    expect(reports).toEqual([["watcher", "x"]]);
  });

  it("calls a callback only once if a source's watcher subscribes it to a target that has replay enabled", () => {
    const { child, parent, log } = family();
    replay(parent, "x");
    child.exec("x", null, "old");
    const stop = onAny(child, () => [stop(), parent.on("x", (value) => log.push(value))]);
    child.exec("x", null, "new");
    expect(log).toEqual(["new"]);
  });

  it("does not call the overrides of a target that is a subclass", () => {
    const { log, note } = recorder();
    class Parent extends Hooks {
      exec = note("override");
    }
    const child = new Hooks();
    forward(child, new Parent().on("x", note("callback")), ["x"]);
    child.exec("x", null);
    expect(log).toEqual(["callback"]);
  });

  it("follows a chain of 5,000 links without overflowing the stack", () => {
    const chain = Array.from({ length: 5001 }, () => new Hooks().on("x", (count) => count + 1));
    chain.slice(1).forEach((target, index) => forward(chain[index], target, ["x"]));
    expect(chain[0].alter("x", 0)).toBe(5001);
    expect(() => forward(chain.at(-1), chain[0], ["x"])).toThrow("cycle");
  });

  it("reaches the hooks of another instance from a lifecycle's phase", async () => {
    const { log, note } = recorder();
    const app = new Lifecycle().add({ $onInit: note("provider") });
    forward(app.hooks, new Hooks().on("$onInit", note("target")), ["$onInit"]);
    await app.bootstrap();
    expect(log).toEqual(["provider", "target"]);
  });

  it("works, and finds a cycle, between instances behind deep proxies", () => {
    const [child, parent] = [deepProxy(new Hooks()), deepProxy(new Hooks())];
    forward(
      child,
      parent.once("x", (value) => value + 1),
      ["x"],
    );
    expect(() => forward(parent, child, ["x"])).toThrow("cycle");
    expect([child.alter("x", 1), child.alter("x", 1)]).toEqual([2, 1]);
  });
});

describe("the names of forward", () => {
  it("may be symbols, numbers and special strings, in a list or as keys", () => {
    const names = [Symbol("a"), 0, "", "__proto__", "constructor"];
    for (const given of [names, Object.fromEntries(names.map((name) => [name, name]))]) {
      const { child, parent, log, note } = family({ names: given });
      for (const name of names) parent.on(name, note(name));
      for (const name of names) child.exec(name, null);
      expect(log).toEqual(names);
    }
  });

  it("link only the hooks that they list, once each, and skip a key whose value is undefined", () => {
    for (const names of [["x", "x"], { x: "x", y: undefined }]) {
      const { child, parent, log, note } = family({ names });
      parent.on("x", note("x")).on("y", note("y"));
      child.exec("x", null).exec("y", null);
      expect(log).toEqual(["x"]);
    }
  });

  it("can give a hook another name on the same instance", () => {
    const hooks = new Hooks().on("new", (value) => value + 1);
    forward(hooks, hooks, { old: "new" });
    expect(hooks.alter("old", 1)).toBe(2);
  });

  it("call a target once for each path that leads to it", () => {
    const [a, b, c, d] = [new Hooks(), new Hooks(), new Hooks(), new Hooks().on("x", (count) => count + 1)];
    for (const [source, target] of [
      [b, d],
      [c, d],
      [a, b],
      [a, c],
    ])
      forward(source, target, ["x"]);
    forward(new Hooks(), a, ["x"]);
    expect(a.alter("x", 0)).toBe(2);
  });
});

describe("a link that would create a cycle", () => {
  it("makes forward throw a TypeError and link none of the names that it was given", async () => {
    const { child, parent, log, note } = family();
    const { signal, listeners } = countingController();
    child.on("y", note("y")).on("z", note("z"));
    const { error } = await failureOf(() => forward(parent, child, ["y", "x", "z"], { signal }));
    expect([error instanceof TypeError, error.message]).toEqual([
      true,
      'Hook "x": forwarding it to "x" would create a cycle',
    ]);
    parent.exec("x", null).exec("y", null).exec("z", null);
    expect([log, listeners.size, parent.unsubscribeAll("y")]).toEqual([[], 0, false]);
  });

  it("is found within one instance and within one call", () => {
    const hooks = new Hooks();
    for (const names of [["x"], { a: "b", b: "a" }, { 1: 1 }]) {
      expect(() => forward(hooks, hooks, names)).toThrow("cycle");
    }
  });

  it("is searched for by visiting each link once, even if the links form 2 ** 50 paths", () => {
    const chain = Array.from({ length: 51 }, () => new Hooks());
    for (let index = 49; index >= 0; index--) {
      forward(chain[index], chain[index + 1], ["x"]);
      forward(chain[index], chain[index + 1], ["x"]);
    }
    expect(() => forward(chain[50], chain[0], ["x"])).toThrow("cycle");
  });

  it("is allowed after the opposite link is removed, and a link for another hook is not a cycle", () => {
    const { child, parent, unlink } = family();
    forward(
      parent,
      child.on("y", () => "y").on("x", () => "x"),
      ["y"],
    );
    unlink();
    forward(parent, child, ["x"]);
    expect([parent.bail("x", null), parent.bail("y", null)]).toEqual(["x", "y"]);
  });
});

describe("a link is removed", () => {
  const removals = {
    "by its Subscription": ({ unlink }) => unlink(),
    "by its signal": ({ controller }) => controller.abort(),
    "by the signal of its view": ({ viewController }) => viewController.abort(),
    "by the ref of its view": ({ child, ref }) => child.off(ref),
    "by unsubscribeAll on the source": ({ child }) => child.unsubscribeAll("x"),
    "by destroy on the source": ({ child }) => child.destroy(),
  };
  for (const [label, remove] of Object.entries(removals)) {
    it(label, () => {
      const [child, parent, ref] = [new Hooks(), new Hooks().on("x", () => "parent"), {}];
      const [controller, viewController] = [countingController(), countingController()];
      const view = listenOnly(child, { ref, signal: viewController.signal });
      const unlink = forward(view, parent, ["x"], { signal: controller.signal });
      const handle = hookHandle(child, "x");
      expect(handle.bail(null)).toBe("parent");
      remove({ child, unlink, ref, controller, viewController });
      expect([handle.bail(null), child.hasSubscriber("x"), parent.bail("x", null)]).toEqual([
        undefined,
        false,
        "parent",
      ]);
      expect(controller.listeners.size + viewController.listeners.size).toBe(0);
    });
  }
});

describe("a link", () => {
  it("is not removed by destroy on the target, or by a view's once option", () => {
    const [child, parent] = [new Hooks(), new Hooks()];
    forward(listenOnly(child, { once: true, id: "view", after: "view" }), parent, ["x"]);
    parent.destroy();
    parent.on("x", () => "parent");
    expect([child.bail("x", null), child.bail("x", null)]).toEqual(["parent", "parent"]);
  });

  it("is not created if its signal has already aborted", () => {
    const [child, controller] = [new Hooks(), new AbortController()];
    controller.abort();
    forward(child, new Hooks().on("x", noop), ["x"], { signal: controller.signal })();
    expect(child.hasSubscriber("x")).toBe(false);
  });
});

describe("inspecting a source", () => {
  it("hasSubscriber is true only while a dispatch would reach somebody", () => {
    const { child, parent } = family();
    const grandparent = new Hooks().on("other", noop);
    forward(parent, grandparent, { x: "y" });
    const view = listenOnly(child);
    const subscribers = [
      () => grandparent.subscribe("y", noop),
      () => parent.subscribe("x", noop),
      () => onAny(grandparent, noop),
      () => replay(grandparent, "y"),
      () => replay(child, "x"),
      () => iterate(parent, "x").return,
    ];
    for (const subscribe of subscribers) {
      expect(child.hasSubscriber("x")).toBe(false);
      const unsubscribe = subscribe();
      expect([child.hasSubscriber("x"), view.hasSubscriber("x"), child.hasSubscriber("y")]).toEqual([
        true,
        true,
        false,
      ]);
      unsubscribe();
    }
  });

  it("getHookCallbacks, getHooksMap and onSubscribe report only its own subscriptions", () => {
    const [child, parent, { log, note }] = [new Hooks(), new Hooks().on("x", noop), recorder()];
    onSubscribe(child, note("subscribed"));
    forward(child, parent, ["x"]);
    expect([child.getHookCallbacks("x"), child.getHooksMap().size, log]).toEqual([undefined, 0, []]);
  });
});

describe("forwarding from an emitter", () => {
  function emitters(options) {
    const [child, middle, parent] = [new EventEmitter(options), new EventEmitter(), new EventEmitter()];
    forward(child, middle, ["x", "error"]);
    forward(middle, parent, { x: "x", error: "failure" });
    return { child, parent };
  }

  it("emit returns true if any instance had a listener, and the source is `this`", () => {
    const { child, parent } = emitters();
    const seen = [];
    expect(child.emit("x")).toBe(false);
    parent.once("x", function () {
      seen.push(this === child);
    });
    expect([child.listenerCount("x"), child.eventNames()]).toEqual([0, []]);
    expect([child.emit("x"), child.emit("x"), seen]).toEqual([true, false, [true]]);
  });

  it('throws an "error" only if no instance along the way handles it', async () => {
    const { child, parent } = emitters();
    const error = new Error("refused");
    onAny(parent, noop);
    expect(() => child.emit("error", error)).toThrow("refused");
    parent.once("failure", noop);
    expect(child.emit("error", error)).toBe(true);
    const next = waitFor(parent, "failure");
    expect([child.emit("error", error), await next]).toEqual([false, [error]]);
    expect(() => child.emit("error", error)).toThrow("refused");
  });

  it('does not loop when onError emits the failure of the target\'s "error" listener', () => {
    const { child, parent } = emitters({ onError: (error) => child.emit("error", error) });
    parent.on("failure", throwing(new Error("again")));
    expect(() => child.emit("error", 1)).toThrow("again");
  });

  it("keeps its links after removeAllListeners, like its watchers", () => {
    const { child, parent } = emitters();
    parent.on("x", noop);
    expect(child.removeAllListeners().emit("x")).toBe(true);
  });
});

describe("forward throws a TypeError, and links nothing,", () => {
  const badNames =
    "forward(): the names must be an array, or an object that maps the source's names to the target's";
  const cases = {
    "for a source that is not a Hooks": [
      (child, parent) => [{}, parent, ["x"]],
      "forward(): pass a Hooks instance",
    ],
    "for a target that is not a Hooks": [
      (child) => [child, undefined, ["x"]],
      "forward(): pass a Hooks instance as the target",
    ],
    "for a target that is a view": [
      (child, parent) => [child, listenOnly(parent), ["x"]],
      "a listenOnly view can only listen",
    ],
    "for a single name": [(child, parent) => [child, parent, "x"], badNames],
    "for a Set of names": [(child, parent) => [child, parent, new Set(["x"])], badNames],
    "for an invalid name in the list": [
      (child, parent) => [child, parent, ["x", undefined]],
      "the name must be a string",
    ],
    "for an invalid target name": [
      (child, parent) => [child, parent, { x: "x", y: true }],
      'Hook "y": the name to forward it to must be',
    ],
    "for options that are not an object": [
      (child, parent) => [child, parent, ["x"], 1],
      "the options must be an object",
    ],
    "for an invalid signal": [
      (child, parent) => [child, parent, ["x"], { signal: {} }],
      "the signal must be an AbortSignal",
    ],
  };
  for (const [label, [argumentsFor, text]] of Object.entries(cases)) {
    it(label, async () => {
      const [child, parent] = [new Hooks(), new Hooks().on("x", noop)];
      const { error } = await failureOf(() => forward(...argumentsFor(child, parent)));
      expect([error instanceof TypeError, child.hasSubscriber("x")]).toEqual([true, false]);
      expect(error.message).toContain(text);
    });
  }
});
