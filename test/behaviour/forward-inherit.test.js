// The `inherit` option of forward. rules.test.js also runs the rules of every dispatch mode on links that inherit.
import { forward, HookError, hookHandle, Hooks, intercept, Lifecycle, listenOnly } from "hookfold";
import { onAny, onSubscribe, profile, replay, supervise } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { deepProxy, deferred, failureOf, hanging, pause, quietly, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const noop = () => {};
const INHERIT = { inherit: true };

/** A child whose hook "x" inherits from the hook "renamed" of a parent, and a log. */
function family({ childOptions, parentOptions } = {}) {
  const [child, parent] = [new Hooks(childOptions), new Hooks(parentOptions)];
  return { child, parent, unlink: forward(child, parent, { x: "renamed" }, INHERIT), ...recorder() };
}

/** Adds an interceptor that logs `label`, the hook's name and the subscription's id for each call. */
const logCalls = (hooks, log, label) =>
  intercept(hooks, ({ name, id }, run) => (log.push(`${label} ${name} ${id}`), run()));

/** An `onError` option that adds `[error, name, id]` to `reports`. */
const reportingTo = (reports) => ({ onError: (error, { name, id }) => reports.push([error, name, id]) });

for (const mode of modes) {
  describe(`a ${mode.label} that inherits`, () => {
    const fire = (hooks, name = "x") => mode.fire(hooks, name, null, 0);
    const errorOf = async (hooks, name) => {
      const { error } = await failureOf(() => fire(hooks, name));
      return mode.aggregates ? error.errors[0] : error;
    };

    it("calls the callbacks of both instances through the target's interceptor and profile", async () => {
      const { child, parent, log } = family();
      child.on("x", noop, { id: "c" });
      parent.on("renamed", noop, { id: "p" });
      await fire(child);
      logCalls(parent, log, "parent");
      const { rows } = profile(parent);
      await fire(child);
      expect(log).toEqual(["parent renamed c", "parent renamed p"]);
      expect(
        rows()
          .map(({ name, id, calls }) => `${name} ${id} ${calls}`)
          .sort(),
      ).toEqual(["renamed c 1", "renamed p 1"]);
    });

    it("names the plugin that failed when only the target is supervised", async () => {
      const { child, parent } = family();
      supervise(parent.on("renamed", throwing("boom"), { id: "audit" }));
      const error = await errorOf(child);
      expect(error).toBeInstanceOf(HookError);
      expect(error.message).toBe('Hook "renamed": "audit" failed: boom');
    });

    it("wraps an error only once when both instances are supervised", async () => {
      const { child, parent } = family();
      supervise(parent.on("renamed", throwing("boom"), { id: "audit" }), { timeout: 1000 });
      supervise(child);
      const error = await errorOf(child);
      expect(error.message).toBe('Hook "x": "audit" failed: boom');
      expect(error.cause).toBe("boom");
    });

    if (mode.awaits) {
      it("applies the target's timeout to a callback that hangs", async () => {
        const { child, parent } = family();
        supervise(parent, { timeout: ({ name }) => (name === "renamed" ? 1 : undefined) });
        child.on("x", hanging, { id: "slow" });
        expect((await errorOf(child)).message).toBe('Hook "renamed": "slow" timed out after 1 ms');
      });
    }

    it("runs the target's interceptors outside the source's, and the earliest of each outermost", async () => {
      const { child, parent, log } = family();
      logCalls(child, log, "child 1");
      logCalls(parent, log, "parent 1");
      logCalls(child, log, "child 2");
      logCalls(parent, log, "parent 2");
      await fire(child.on("x", noop, { id: "c" }));
      expect(log).toEqual(["parent 1 renamed c", "parent 2 renamed c", "child 1 x c", "child 2 x c"]);
    });

    it("does not affect a hook that is not linked, or that is linked without the option", async () => {
      const { child, parent, log, note } = family({ parentOptions: { onError: noop } });
      forward(child, parent, ["plain"]);
      forward(child, parent, ["off"], { inherit: false });
      logCalls(parent, log, "parent");
      supervise(parent);
      for (const name of ["unlinked", "plain", "off"]) child.on(name, throwing("boom"), { id: "c" });
      for (const name of ["unlinked", "plain", "off"]) expect(await errorOf(child, name)).toBe("boom");
      intercept(
        child,
        note("own", (call, run) => run()),
      );
      expect(await errorOf(child, "unlinked")).toBe("boom");
      expect(log).toEqual(["own"]);
    });

    it("follows a chain of links up to the first link that does not have the option", async () => {
      const [a, b, c, d, e] = Array.from({ length: 5 }, () => new Hooks());
      const log = [];
      forward(a, b, { x: "b" }, INHERIT);
      forward(b, c, { b: "c" }, INHERIT);
      forward(c, d, { c: "d" });
      forward(d, e, { d: "e" }, INHERIT);
      for (const hooks of [b, c, d, e]) logCalls(hooks, log, "in");
      e.on("e", noop, { id: "last" });
      await fire(a);
      expect(log).toEqual(["in c last", "in b last"]);
    });

    it("runs an interceptor once for each call, even if several links lead to its instance", async () => {
      const { child, parent, log } = family();
      forward(child, parent, { x: "again" }, INHERIT);
      forward(child, child, { x: "own" }, INHERIT);
      logCalls(parent, log, "parent");
      logCalls(child, log, "child");
      await fire(child.on("x", noop, { id: "c" }));
      expect(log).toEqual(["parent renamed c", "child x c"]);
    });

    it("keeps inheriting until it ends if the link is removed, and the next dispatch inherits nothing", async () => {
      const { child, parent, unlink, log } = family();
      logCalls(parent, log, "parent");
      child.on("x", quietly(unlink), { id: "c" });
      parent.on("renamed", noop, { id: "p" });
      await fire(child);
      await fire(child);
      expect(log).toEqual(["parent renamed c", "parent renamed p"]);
    });

    it("skips a target's interceptor that is removed during the dispatch", async () => {
      const { child, parent, log } = family();
      const stop = logCalls(parent, log, "removed");
      logCalls(parent, log, "kept");
      await fire(child.on("x", quietly(stop), { id: "first" }).on("x", noop, { id: "second" }));
      expect(log).toEqual(["removed renamed first", "kept renamed first", "kept renamed second"]);
    });

    it("leaves an interceptor or a link that is added during the dispatch to the next dispatch", async () => {
      const { child, parent, log } = family();
      const other = new Hooks();
      logCalls(other, log, "other");
      child.once("x", () => {
        logCalls(parent, log, "parent");
        forward(child, other, ["x"], INHERIT);
      });
      child.on("x", noop, { id: "c" });
      await fire(child);
      expect(log).toEqual([]);
      await fire(child);
      expect(log).toEqual(["other x c", "parent renamed c"]);
    });

    it("lets the target's interceptor retry a once callback", async () => {
      const { child, parent, log, note } = family();
      intercept(parent, (call, run) => (run(), run()));
      await fire(child.once("x", note("called")));
      await fire(child);
      expect(log).toEqual(["called", "called"]);
    });

    it("works when both instances are behind a Proxy", async () => {
      const [child, parent, log] = [deepProxy(new Hooks()), deepProxy(new Hooks()), []];
      const unlink = forward(child, parent, ["x"], INHERIT);
      logCalls(parent, log, "parent");
      logCalls(child, log, "child");
      await fire(child.on("x", noop, { id: "c" }));
      unlink();
      await fire(child);
      expect(log).toEqual(["parent x c", "child x c", "child x c"]);
    });

    if (mode.reports) {
      it("reports errors and rejections to the target's onError, under the target's name", async () => {
        const reports = [];
        const { child, parent, log, note } = family({ parentOptions: reportingTo(reports) });
        child.on("x", throwing("thrown"), { id: "c" });
        parent.on("renamed", () => Promise.reject("rejected"), { id: "p" }).on("renamed", note("last"));
        onAny(parent, throwing("watcher"), { id: "w" });
        fire(child);
        await pause();
        expect(log).toEqual(["last"]);
        expect(reports).toEqual([
          ["watcher", "renamed", "w"],
          ["thrown", "renamed", "c"],
          ["rejected", "renamed", "p"],
        ]);
      });

      it("reports a rejection as a HookError, whichever instance is supervised", async () => {
        for (const supervised of ["child", "parent"]) {
          const reports = [];
          const instances = family({ parentOptions: reportingTo(reports) });
          supervise(instances[supervised]);
          fire(instances.child.on("x", () => Promise.reject("boom"), { id: "c" }));
          await pause();
          expect(reports.map(([error]) => error.id)).toEqual(["c"]);
        }
      });

      it("still reports to the target after the link is removed during the dispatch, but not afterwards", async () => {
        const reports = [];
        const { child, unlink } = family({ parentOptions: reportingTo(reports) });
        const late = deferred();
        fire(
          child
            .once("x", () => late.promise)
            .on("x", unlink)
            .on("x", throwing("boom")),
        );
        late.reject("late");
        await pause();
        expect(reports.map(([error]) => error)).toEqual(["boom", "late"]);
        expect(await errorOf(child)).toBe("boom");
      });
    } else {
      it("passes an error to the caller, and not to the target's onError", async () => {
        const reports = [];
        const { child } = family({ parentOptions: reportingTo(reports) });
        expect(await errorOf(child.on("x", throwing("boom")))).toBe("boom");
        expect(reports).toEqual([]);
      });
    }
  });
}

describe("the onError of a dispatch that inherits", () => {
  it("is the source's own, if it has one", () => {
    const [own, inherited] = [[], []];
    const { child, parent } = family({
      childOptions: reportingTo(own),
      parentOptions: reportingTo(inherited),
    });
    supervise(parent.on("renamed", throwing("boom"), { id: "p" }));
    child.exec("x", null);
    expect(own.map(([error, name]) => [error.hook, name])).toEqual([["renamed", "x"]]);
    expect(inherited).toEqual([]);
  });

  it("is the first in call order among the targets that are inherited from", () => {
    const { log, note } = recorder();
    const [skipped, far, second] = ["skipped", "far", "second"].map(
      (label) => new Hooks({ onError: note(label) }),
    );
    const [child, first] = [new Hooks().on("x", throwing("boom")), new Hooks()];
    forward(child, skipped, ["x"]);
    const unlinkFirst = forward(child, first, ["x"], INHERIT);
    forward(child, second, ["x"], INHERIT);
    forward(first, far, ["x"], INHERIT);
    child.exec("x", null);
    unlinkFirst();
    child.exec("x", null);
    expect(log).toEqual(["far", "second"]);
  });

  it("throws to the caller if it throws", () => {
    const { child } = family({ parentOptions: { onError: throwing(new Error("from onError")) } });
    expect(() => child.on("x", throwing("boom")).exec("x", null)).toThrow("from onError");
  });

  it("receives the error of an onAny watcher in execAsync", () => {
    const reports = [];
    const { child, parent } = family({ parentOptions: reportingTo(reports) });
    onAny(parent, throwing("watcher"), { id: "w" });
    child.execAsync("x", null);
    expect(reports).toEqual([["watcher", "renamed", "w"]]);
  });

  for (const supervised of ["child", "parent"])
    it(`receives the error of a callback that fails after the ${supervised}'s timeout`, async () => {
      const [reports, late] = [[], deferred()];
      const { child, parent } = family({ parentOptions: reportingTo(reports) });
      supervise({ child, parent }[supervised], { timeout: 1 });
      await failureOf(() => child.on("x", () => late.promise, { id: "c" }).execSerial("x", null));
      late.reject("late");
      await pause();
      expect(reports.map(([error, name]) => [error.cause, name])).toEqual([["late", "renamed"]]);
    });

  it("receives the error of a callback that the source's replay calls", () => {
    const reports = [];
    const { child } = family({ parentOptions: reportingTo(reports) });
    replay(child, "x");
    child.exec("x", null).on("x", throwing("boom"), { id: "late" });
    expect(reports).toEqual([["boom", "renamed", "late"]]);
  });

  it("leaves a promise alone that a callback of an unlinked hook returns", async () => {
    const { child, log, note } = family({ parentOptions: { onError: noop } });
    child.on("unlinked", () => ({ then: note("then") })).exec("unlinked", null);
    await pause();
    expect(log).toEqual([]);
  });
});

describe("forward with inherit", () => {
  for (const inherit of [1, 0, "true", null, {}]) {
    it(`throws a TypeError for the value ${JSON.stringify(inherit)}, and links nothing`, async () => {
      const [child, parent] = [new Hooks(), new Hooks().on("x", noop)];
      const { error } = await failureOf(() => forward(child, parent, ["x"], { inherit }));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toBe("forward(): the inherit option must be true or false");
      expect(child.hasSubscriber("x")).toBe(false);
    });
  }

  const waysToRemove = {
    "its signal aborts": ({ controller }) => controller.abort(),
    "unsubscribeAll is called": ({ child }) => child.unsubscribeAll("x"),
    "the source is destroyed": ({ child }) => child.destroy(),
    "off is called with the view's ref": ({ child, ref }) => child.off(ref),
  };
  for (const [label, remove] of Object.entries(waysToRemove)) {
    it(`inherits through a view until ${label}, and can inherit again later`, () => {
      const [child, parent, controller, ref, log] = [new Hooks(), new Hooks(), new AbortController(), {}, []];
      const fire = (id) => child.once("x", noop, { id }).exec("x", null);
      logCalls(parent, log, "parent");
      forward(listenOnly(child, { ref }), parent, ["x"], { inherit: true, signal: controller.signal });
      fire("linked");
      remove({ child, controller, ref });
      fire("unlinked");
      forward(child, parent, ["x"], INHERIT);
      fire("again");
      expect(log).toEqual(["parent x linked", "parent x again"]);
    });
  }

  it("keeps the other hooks inheriting when one link is removed", () => {
    const [child, parent, log] = [new Hooks(), new Hooks(), []];
    logCalls(parent, log, "parent");
    forward(child, parent, ["x", "y"], INHERIT);
    child.unsubscribeAll("x");
    child.on("x", noop).on("y", noop, { id: "c" }).exec("x", null).exec("y", null);
    expect(log).toEqual(["parent y c"]);
  });

  it("inherits nothing if the signal has already aborted, or if one of the names would create a cycle", () => {
    const [child, parent, controller, log] = [
      new Hooks().on("x", noop),
      new Hooks(),
      new AbortController(),
      [],
    ];
    logCalls(parent, log, "parent");
    controller.abort();
    forward(child, parent, ["x"], { inherit: true, signal: controller.signal });
    forward(parent, child, ["y"]);
    expect(() => forward(child, parent, ["x", "y"], INHERIT)).toThrow("cycle");
    child.exec("x", null);
    expect(log).toEqual([]);
  });

  it("keeps a link that a clean-up function makes while the source is being destroyed", () => {
    const { child, parent, log } = family();
    logCalls(parent, log, "parent");
    onSubscribe(child, () => () => forward(child, parent, ["x"], INHERIT));
    child.on("x", noop).destroy();
    child.on("x", noop, { id: "c" }).exec("x", null);
    expect(log).toEqual(["parent x c"]);
  });

  it("applies to a handle that was in use before the link was made", () => {
    const [child, parent, log] = [new Hooks().on("x", noop, { id: "c" }), new Hooks(), []];
    const { exec } = hookHandle(child, "x");
    logCalls(parent, log, "parent");
    for (let index = 0; index < 100; index++) exec(null);
    const unlink = forward(child, parent, ["x"], INHERIT);
    exec(null);
    unlink();
    for (let index = 0; index < 100; index++) exec(null);
    expect(log).toEqual(["parent x c"]);
  });

  it("applies to the phases of a Lifecycle", async () => {
    const [app, parent] = [new Lifecycle(), new Hooks()];
    supervise(parent.on("$onInit", throwing("boom"), { id: "p" }));
    forward(app.hooks, parent, ["$onInit"], INHERIT);
    expect((await failureOf(() => app.bootstrap())).error.id).toBe("p");
  });
});

describe("an emitter that inherits", () => {
  it("reports a listener's error to the target, where it can be emitted as an error event", () => {
    const [socket, seen] = [new EventEmitter(), []];
    const client = new EventEmitter({ onError: (error) => client.emit("error", error) });
    supervise(client.on("error", (error) => seen.push(error.message)));
    forward(socket, client, { data: "socket:data" }, INHERIT);
    expect(socket.on("data", throwing("boom"), { id: "parser" }).emit("data")).toBe(true);
    expect(seen).toEqual(['Hook "socket:data": "parser" failed: boom']);
  });

  it("still throws an error event that nobody handles", () => {
    const socket = new EventEmitter();
    forward(socket, new EventEmitter({ onError: noop }), ["error"], INHERIT);
    expect(() => socket.emit("error", new Error("boom"))).toThrow("boom");
  });

  const listeners = {
    "stays subscribed": (hooks, name) => hooks.on(name, (error) => throwing(error)()),
    "subscribes a new copy of itself": function arm(hooks, name) {
      hooks.once(name, (error) => (arm(hooks, name), throwing(error)()));
    },
  };
  const loops = [
    { Target: Hooks, name: "error", emitsOn: "source", listensOn: "source" },
    { Target: Hooks, name: "failure", emitsOn: "source", listensOn: "target" },
    { Target: EventEmitter, name: "failure", emitsOn: "source", listensOn: "source" },
    { Target: EventEmitter, name: "error", emitsOn: "source", listensOn: "target" },
    { Target: EventEmitter, name: "error", emitsOn: "target", listensOn: "target" },
  ];
  for (const { Target, name, emitsOn, listensOn } of loops) {
    for (const [label, subscribe] of Object.entries(listeners)) {
      it(`throws when the ${Target.name} target's onError emits on the ${emitsOn}, and a failing "${name}" listener on the ${listensOn} ${label}`, () => {
        const onError = (error) => instances[emitsOn].emit("error", error);
        const instances = { source: new EventEmitter(), target: new Target({ onError }) };
        forward(instances.source, instances.target, { error: name }, INHERIT);
        subscribe(instances[listensOn], listensOn === "source" ? "error" : name);
        expect(() => instances.source.emit("error", new Error("disk full"))).toThrow("disk full");
      });
    }
  }
});
