// Behind a deep Proxy, a private field throws and one record has many identities.
import { Hooks, intercept, listenOnly, onAny, replay } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { deepProxy, recorder } from "./helpers.js";

const noop = () => {};

for (const [label, make] of Object.entries({ Hooks: () => new Hooks(), emitter: () => new EventEmitter() })) {
  describe(`behind a deep Proxy, a ${label}`, () => {
    const fire = (target, name) => (target.hooks ?? target).exec(name, null);

    it("spends a once that has a ref, a signal or a view, in a short hook and in a long one", () => {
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

    it("still follows a signal after the signal's only subscription has been removed", () => {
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

    it("ends a view's own subscription, and not an earlier one", () => {
      const [target, { log, note }] = [deepProxy(make()), recorder()];
      const callback = note("shared");
      target.on("a", callback).on("a", note("between"));
      listenOnly(target).on("a", callback).off("a", callback);
      fire(target, "a");
      expect(log).toEqual(["shared", "between"]);
    });

    it("keeps a name that was emptied twice, when another is emptied", () => {
      const [target, { log, note }] = [deepProxy(make()), recorder()];
      target.on("a", noop).off("a", noop).on("a", noop).off("a", noop);
      target.on("a", note("kept")).on("b", noop).off("b", noop);
      fire(target, "a");
      expect(log).toEqual(["kept"]);
    });
  });
}
