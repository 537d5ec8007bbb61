// Firing a hook: what each dispatch mode returns, and edge cases. rules.test.js has the rules common to all modes.
import {
  hookHandle,
  Hooks,
  intercept,
  iterate,
  listenOnly,
  onAny,
  onSubscribe,
  profile,
  replay,
  supervise,
  waitFor,
} from "hookfold";
import { describe, expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";
import { deferred, failureOf, pause, quietly, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const resolveAfter = (ms, value) => () => pause(ms).then(() => value);

const noop = () => {};

// The dispatch rules must hold even if the first use of a feature comes in the middle of a dispatch.
const features = {
  waitFor: (hooks) => waitFor(hooks, "done"),
  iterate: (hooks) => iterate(hooks, "x"),
  onAny: (hooks) => onAny(hooks, noop),
  onSubscribe: (hooks) => onSubscribe(hooks, noop),
  replay: (hooks) => replay(hooks, "x"),
  intercept: (hooks) => intercept(hooks, (call, run) => run()),
  profile,
  supervise: (hooks) => supervise(hooks, { timeout: 60_000 }),
  "a view": (hooks) => listenOnly(hooks, { id: "view" }).on("other", noop),
  "a handle": (hooks) => hookHandle(hooks, "x"),
  "a priority": (hooks) => hooks.on("x", noop, { priority: 1 }),
  "a constraint": (hooks) => hooks.on("x", noop, { before: "later" }),
};

describeBothClasses("the result of a dispatch", (Hooks) => {
  it("execAsync returns one promise for each callback that it called", async () => {
    const hooks = new Hooks()
      .on("x", () => 1)
      .on("x", throwing("boom"))
      .on("x", resolveAfter(1, 3));
    const promises = hooks.execAsync("x", null);
    expect(promises.every((promise) => promise instanceof Promise)).toBe(true);
    expect(await Promise.allSettled(promises)).toEqual([
      { status: "fulfilled", value: 1 },
      { status: "rejected", reason: "boom" },
      { status: "fulfilled", value: 3 },
    ]);
    expect(hooks.execAsync("y", null)).toEqual([]);
  });

  it("execAsync returns no promise for a callback that was removed during the dispatch", async () => {
    const hooks = new Hooks().on("x", () => stop());
    const stop = hooks.subscribe("x", () => "removed");
    hooks.on("x", () => [["nested"]]);
    expect(await Promise.all(hooks.execAsync("x", null))).toStrictEqual([undefined, [["nested"]]]);
  });

  it("alter works without an array of extra arguments, and accepts a frozen array", () => {
    const hooks = new Hooks().on("x", (...args) => args.length).on("x", (value, ...rest) => [value, rest]);
    expect(hooks.alter("x", "v")).toEqual([1, []]);
    expect(hooks.alter("x", "v", Object.freeze(["r"]))).toEqual([2, ["r"]]);
  });

  it("alter passes the original extra arguments even if a callback changes the caller's array", () => {
    const rest = ["original"];
    const hooks = new Hooks()
      .on("x", () => rest.unshift("changed"))
      .on("x", (value, ...received) => received);
    expect(hooks.alter("x", 0, rest)).toEqual(["original"]);
  });
});

describe("the result of a dispatch in the modes of the main entry", () => {
  for (const method of ["execSerial", "execParallel"]) {
    it(`${method} resolves to the callbacks' results in call order`, async () => {
      const hooks = new Hooks()
        .on("x", resolveAfter(5, 1))
        .on("x", () => stop())
        .on("x", () => null);
      const stop = hooks.subscribe("x", () => "ended");
      expect(await hooks[method]("x", null)).toStrictEqual([1, undefined, null]);
      expect(await hooks[method]("y", null)).toEqual([]);
    });
  }

  it("execParallel waits for all callbacks, then rejects with every failure in call order", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("x", () => pause(5).then(throwing("slow"))).on("x", throwing(undefined));
    hooks.on("x", () => pause(15).then(note("finished"))).on("x", throwing(["list"]));
    const { error } = await failureOf(() => hooks.execParallel("x", null));
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.message).toBe(
      'Hook "x": "(anonymous)" failed: slow; "(anonymous)" failed: undefined; "(anonymous)" failed: list',
    );
    expect(error.errors).toStrictEqual(["slow", undefined, ["list"]]);
    expect(log).toEqual(["finished"]);
  });

  it("execParallel names the first three failed callbacks and their errors in its message", async () => {
    const hooks = new Hooks().on("x", () => stop(), { id: "fine" });
    const stop = hooks.subscribe("x", throwing("unreached"), { id: "ended" });
    hooks.once("x", throwing(new Error("disk full")), { id: "sass" });
    hooks.once("x", async function upload() {
      throw new RangeError();
    });
    for (const id of "abc") hooks.on("x", throwing(Object.create(null)), { id });
    const { error } = await failureOf(() => hooks.execParallel("x", null));
    expect(error.message).toBe(
      'Hook "x": "sass" failed: disk full; "upload" failed: RangeError; "a" failed: it threw a value that is not an Error; and 2 more',
    );
    expect(error.errors).toHaveLength(5);
  });

  it("execSerial calls callbacks synchronously until one returns a thenable", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks()
      .on(
        "x",
        note(1, () => ({ then: "no function" })),
      )
      .on("x", note(2, pause))
      .on("x", note(3));
    const done = hooks.execSerial("x", null);
    expect(log).toEqual([1, 2]);
    await done;
    expect(log).toEqual([1, 2, 3]);
  });

  it("alter and alterAsync work without an array of extra arguments, and do not modify one that is passed", async () => {
    const hooks = new Hooks().on("x", (...args) => args.length).on("x", (value, ...rest) => [value, rest]);
    const rest = Object.freeze(["r"]);
    for (const fold of [
      hooks.alter.bind(hooks, "x"),
      hooks.alterAsync.bind(hooks, "x"),
      hookHandle(hooks, "x").alter,
    ]) {
      expect(await fold("v")).toEqual([1, []]);
      expect(await fold("v", rest)).toEqual([2, ["r"]]);
    }
  });

  it("alterAsync and bailAsync use the awaited result of each callback", async () => {
    const hooks = new Hooks()
      .on("x", resolveAfter(0, undefined))
      .on("x", async (value) => `${value}!`)
      .on("x", (value) => `${value}?`);
    expect(await hooks.alterAsync("x", "v")).toBe("undefined!?");
    expect(await hooks.bailAsync("x", null, "v")).toBe("v!");
  });
});

describeBothClasses("dispatch pitfalls that the docs warn about", (Hooks) => {
  it("awaiting the array that emitAsync returns does not wait for the callbacks", async () => {
    const { promise } = deferred();
    const [pending] = await new Hooks().on("x", () => promise).emitAsync("x", null);
    expect(await Promise.race([pending, "still pending"])).toBe("still pending");
  });

  it("a nested exec finishes before the later callbacks of the outer exec run", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    hooks.on("outer", () => hooks.exec("inner", null));
    hooks.on("outer", note("outer")).on("inner", note("inner")).exec("outer", null);
    expect(log).toEqual(["inner", "outer"]);
  });

  it("exec and alter do not throw for a misspelled or undefined hook name", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("row", note("row")).exec("rwo", null).exec(undefined, null);
    expect([log, hooks.alter(undefined, 1)]).toEqual([[], 1]);
  });
});

for (const mode of modes) {
  describe(`${mode.label}, when a feature is first used during the dispatch,`, () => {
    for (const [label, enable] of Object.entries(features)) {
      it(`skips a removed callback and a new callback when an earlier callback also adds ${label}`, async () => {
        const { log, note } = recorder();
        const [hooks, b] = [new Hooks(), note("b")];
        const change = () => (enable(hooks), hooks.off("x", b).on("x", note("late")));
        hooks.on("x", note("a", quietly(change)));
        hooks.on("x", b).on("x", note("c"));
        await mode.fire(hooks, "x", null, 0);
        expect(log).toEqual(["a", "c"]);
      });
    }
  });
}
