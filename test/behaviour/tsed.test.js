// hookfold/tsed, the replacement for @tsed/hooks. integration/ compares it with the original.
import { onAny } from "hookfold";
import * as tsed from "hookfold/tsed";
import { describe, expect, it } from "vitest";
import { pause, recorder, throwing } from "./helpers.js";

const { Hooks } = tsed;

describe("hookfold/tsed", () => {
  for (const method of ["emit", "asyncEmit"]) {
    it(`${method} calls the listeners of the given ref and those with no ref, or all listeners if no ref is given`, async () => {
      for (const ref of [class {}, Symbol(), "token"]) {
        const { log, note } = recorder();
        const hooks = new Hooks()
          .on("x", ref, note("own"))
          .on("x", "other", note("other"))
          .on("x", note("all"));
        const ownRef = note("its own ref");
        hooks.once("x", note("once")).once("x", "other", note("other once")).on("x", ownRef, ownRef);
        expect(await hooks[method]("x", ref)).toBe(undefined);
        expect(log.splice(0)).toEqual(["own", "all", "once"]);
        await hooks[method]("x");
        expect(log).toEqual(["own", "other", "all", "other once", "its own ref"]);
      }
    });

    it(`${method} accepts arguments with or without a ref, and calls listeners with null as this`, async () => {
      const calls = [];
      const hooks = new Hooks().on("x", function (...args) {
        calls.push([this, ...args]);
      });
      for (const rest of [[], [[1, 2]], ["ref", [3]], [undefined, [4]], ["ref", null]])
        await hooks[method]("x", ...rest);
      expect(calls).toEqual([[null], [null, 1, 2], [null, 3], [null, 4], [null]]);
    });

    it(`${method} skips listeners that are added or removed during the dispatch`, async () => {
      const { log, note } = recorder();
      const hooks = new Hooks();
      hooks.once(
        "x",
        note("once", () => hooks.off("ended").emit("x")),
      );
      hooks.on("x", "ended", note("ended")).on(
        "x",
        note("adds", () => hooks.on("x", note("late"))),
      );
      await hooks[method]("x");
      expect(log).toEqual(["once", "adds", "adds"]);
    });
  }

  it("asyncEmit runs listeners in parallel, waits for them, and rejects if one fails", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks().once("x", () => pause().then(note("slow"))).on("x", note("quick"));
    await hooks.asyncEmit("x");
    expect(log).toEqual(["quick", "slow"]);
    await expect(hooks.on("x", throwing("boom")).asyncEmit("x")).rejects.toBe("boom");
  });

  it("off removes every subscription of a listener or a ref, including once subscriptions", () => {
    const { log, note } = recorder();
    const [gone, onceOnly, symbol] = [note("gone"), note("once"), Symbol()];
    const hooks = new Hooks()
      .on("x", gone)
      .once("x", gone)
      .on("x", "ref", gone)
      .on("x", note("kept"))
      .on("y", "x", gone);
    hooks.on("y", Hooks, gone).on(symbol, gone).once("y", onceOnly);
    expect(hooks.off("x", gone).off("x").off(Hooks, gone).off(symbol, gone).off(onceOnly)).toBe(hooks);
    hooks.emit("x");
    expect([log, hooks.has("x"), hooks.has("y"), hooks.has(symbol)]).toEqual([["kept"], true, false, false]);
    hooks.destroy();
    expect([hooks.has("x"), hooks.has("constructor")]).toEqual([false, false]);
  });

  for (const method of ["alter", "asyncAlter"]) {
    it(`${method} passes the value through every listener, regardless of its ref`, async () => {
      const hooks = new Hooks()
        .once("x", "ref", (value) => value + 1)
        .on("x", function (...args) {
          return [this, ...args];
        });
      expect(await hooks[method]("x", 1, [5], "self")).toEqual(["self", 2, 5]);
      expect(await hooks[method]("x", 1)).toEqual([null, 1]);
    });
  }

  it("asyncAlter awaits after every listener, and skips listeners added or removed in the meantime", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("x", note("first")).on("x", "ref", note("ended")).on("x", note("last"));
    const result = hooks.asyncAlter("x", 1);
    hooks.off("ref").on("x", note("late"));
    expect(log).toEqual(["first"]);
    await result;
    expect(log).toEqual(["first", "last"]);
  });

  it("throws or rejects for invalid arguments", async () => {
    const hooks = new Hooks();
    expect(() => hooks.on("x", "ref")).toThrow('Hook "x": the callback must be a function');
    expect(() => hooks.off()).toThrow("pass a ref, or an event and its listener, to off()");
    expect(() => onAny(hooks, () => {})).toThrow("pass a Hooks instance first");
    const message = 'Hook "x": the arguments must be in an array';
    expect(() => hooks.emit("x", "ref", "text")).toThrow(message);
    expect(() => hooks.alter("x", 1, "text")).toThrow(message);
    await expect(hooks.asyncEmit("x", "ref", "text")).rejects.toThrow(message);
    await expect(hooks.asyncAlter("x", 1, "text")).rejects.toThrow(message);
  });

  it("$on, $emit and the other $ functions use the shared instance", async () => {
    const { $on, $once, $off, $emit, $asyncEmit, $alter, $asyncAlter, $alterAsync, hooks } = tsed;
    const { log, note } = recorder();
    expect(
      $on(
        "x",
        "ref",
        note("on", (value) => value + 1),
      ),
    ).toBe(hooks);
    $once("x", note("once"));
    $emit("x");
    await $asyncEmit("x");
    expect(log).toEqual(["on", "once", "on"]);
    expect([$alter("x", 1), await $asyncAlter("x", 2), await $alterAsync("x", 3)]).toEqual([2, 3, 4]);
    expect($off("ref").has("x")).toBe(false);
  });
});
