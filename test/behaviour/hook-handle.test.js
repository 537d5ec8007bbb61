// hookHandle: firing one hook through a handle. rules.test.js also runs every dispatch rule on handles.
import { hookHandle, Hooks } from "hookfold";
import { describe, expect, it } from "vitest";

describe("hookHandle", () => {
  it("sees each added or removed callback, even after hundreds of dispatches with no change", () => {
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

  it("updates every handle of a hook when a callback is added", () => {
    const hooks = new Hooks().on("x", (value) => value + 1);
    const handles = [hookHandle(hooks, "x"), hookHandle(hooks, "x")];
    hooks.on("x", (value) => value * 10);
    expect(handles.map(({ alter }) => alter(0))).toEqual([10, 10]);
  });

  it("has an exec that returns undefined", () => {
    expect(
      hookHandle(
        new Hooks().on("x", () => 1),
        "x",
      ).exec(null),
    ).toBe(undefined);
  });
});
