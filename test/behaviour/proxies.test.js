// Instances behind a deep Proxy, where private fields throw and each read returns a new wrapper object.
import { Hooks, intercept, listenOnly, onAny, replay } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import { describe, expect, it } from "vitest";
import { deepProxy, recorder } from "./helpers.js";

const noop = () => {};

const fire = (target, name) => (target.hooks ?? target).exec(name, null);

const withOptions = { Hooks: () => new Hooks(), EventEmitter: () => new EventEmitter() };

for (const [label, make] of Object.entries({ ...withOptions, "mini's Hooks": () => new MiniHooks() })) {
  describe(`behind a deep Proxy and without options, ${label}`, () => {
    it("calls a once callback only once, with few or many callbacks", () => {
      for (const others of [0, 30]) {
        const [target, { log, note }] = [deepProxy(make()), recorder()];
        target.setMaxListeners?.(0);
        for (let count = 0; count < others; count++) target.on("a", noop);
        target.off("a", String).once("a", note("first")).once("a", note("second"));
        fire(target, "a");
        fire(target, "a");
        expect(log).toEqual(["first", "second"]);
      }
    });

    it("keeps the callback of a hook that was emptied twice before, when another hook is emptied", () => {
      const [target, { log, note }] = [deepProxy(make()), recorder()];
      target.on("a", noop).off("a", noop).on("a", noop).off("a", noop);
      target.on("a", note("kept")).on("b", noop).off("b", noop);
      fire(target, "a");
      expect(log).toEqual(["kept"]);
    });
  });
}

for (const [label, make] of Object.entries(withOptions)) {
  describe(`behind a deep Proxy, ${label}`, () => {
    it("calls a once callback that has a ref, a signal or a view only once, with few or many callbacks", () => {
      for (const others of [0, 30]) {
        const [target, { signal }, { log, note }] = [deepProxy(make()), new AbortController(), recorder()];
        target.setMaxListeners?.(0);
        for (let count = 0; count < others; count++) target.on("a", noop);
        target.off("a", String).once("a", note("ref"), { ref: {} }).once("a", note("signal"), { signal });
        listenOnly(target).once("a", note("view"));
        fire(target, "a");
        fire(target, "a");
        expect(log).toEqual(["ref", "signal", "view"]);
      }
    });

    it("unsubscribes on abort when the signal is reused after its only subscription was removed", () => {
      const [target, controller, { log, note }] = [deepProxy(make()), new AbortController(), recorder()];
      const { signal } = controller;
      target.once("a", note("once"), { signal });
      fire(target, "a");
      target.on("a", note("aborted"), { signal });
      controller.abort();
      fire(target, "a");
      expect(log).toEqual(["once"]);
    });

    it("replays the last dispatch to a late subscriber", () => {
      const [target, { log, note }] = [deepProxy(make()), recorder()];
      replay(target, "a");
      fire(target, "a");
      target.on("a", note("late"));
      expect(log).toEqual(["late"]);
    });

    it("calls an interceptor that was added after a watcher", () => {
      const [target, { log, note }] = [deepProxy(make()), recorder()];
      onAny(target, noop);
      intercept(
        target,
        note("interceptor", (call, run) => run()),
      );
      fire(target.on("a", note("callback")), "a");
      expect(log).toEqual(["interceptor", "callback"]);
    });

    it("removes a view's own subscription of a callback, and not an earlier subscription", () => {
      const [target, { log, note }] = [deepProxy(make()), recorder()];
      const callback = note("shared");
      target.on("a", callback).on("a", note("between"));
      listenOnly(target).on("a", callback).off("a", callback);
      fire(target, "a");
      expect(log).toEqual(["shared", "between"]);
    });
  });
}
