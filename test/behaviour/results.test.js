import { hookHandle, Hooks } from "hookfold";
import { describe, expect, it } from "vitest";
import { failureOf, pause, recorder, throwing } from "./helpers.js";

const after = (ms, value) => () => pause(ms).then(() => value);

describe("results", () => {
  it("execAsync gives a promise for each callback that it called", async () => {
    const hooks = new Hooks()
      .on("x", () => 1)
      .on("x", throwing("boom"))
      .on("x", after(1, 3));
    const promises = hooks.execAsync("x", null);
    expect(promises.every((promise) => promise instanceof Promise)).toBe(true);
    expect(await Promise.allSettled(promises)).toEqual([
      { status: "fulfilled", value: 1 },
      { status: "rejected", reason: "boom" },
      { status: "fulfilled", value: 3 },
    ]);
    expect(hooks.execAsync("y", null)).toEqual([]);
  });

  for (const method of ["execSerial", "execParallel"]) {
    it(`${method} lists the results in call order`, async () => {
      const hooks = new Hooks()
        .on("x", after(5, 1))
        .on("x", () => stop())
        .on("x", () => null);
      const stop = hooks.subscribe("x", () => "ended");
      expect(await hooks[method]("x", null)).toStrictEqual([1, undefined, null]);
      expect(await hooks[method]("y", null)).toEqual([]);
    });
  }

  it("execParallel waits for all, then rejects with every failure in call order", async () => {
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

  it("execParallel names who failed and why, the first three of many", async () => {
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

  it("a series stays synchronous until the first thenable", async () => {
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

  it("a fold needs no rest, and does not change the one it is given", async () => {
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

  it("alterAsync and bailAsync go by the awaited result", async () => {
    const hooks = new Hooks()
      .on("x", after(0, undefined))
      .on("x", async (value) => `${value}!`)
      .on("x", (value) => `${value}?`);
    expect(await hooks.alterAsync("x", "v")).toBe("undefined!?");
    expect(await hooks.bailAsync("x", null, "v")).toBe("v!");
  });
});

describe("handles", () => {
  it("follow every change, however long they have run unchanged", () => {
    const hooks = new Hooks();
    const handles = [hookHandle(hooks, "x"), hookHandle(hooks, "x")];
    const expectSum = (sum) => {
      for (let index = 0; index < 300; index++) expect(handles[index % 2].alter(0)).toBe(sum);
    };
    expectSum(0);
    const stops = [];
    for (let count = 1; count <= 10; count++) {
      stops.push(hooks.subscribe("x", (value) => value + 1));
      handles[1] = hookHandle(hooks, "x");
      expectSum(count);
    }
    while (stops.length) {
      stops.pop()();
      expectSum(stops.length);
    }
  });

  it("all follow a change, when several were made for one hook", () => {
    const hooks = new Hooks().on("x", (value) => value + 1);
    const handles = [hookHandle(hooks, "x"), hookHandle(hooks, "x")];
    hooks.on("x", (value) => value * 10);
    expect(handles.map(({ alter }) => alter(0))).toEqual([10, 10]);
  });

  it("return nothing from exec", () => {
    expect(
      hookHandle(
        new Hooks().on("x", () => 1),
        "x",
      ).exec(null),
    ).toBe(undefined);
  });
});
