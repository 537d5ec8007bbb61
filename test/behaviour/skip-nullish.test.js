// skipNullish: its defaults and argument check. rules.test.js tests how it treats null and undefined.
import { Hooks, listenOnly, skipNullish } from "hookfold";
import { describe, expect, it } from "vitest";

describe("skipNullish", () => {
  it("passes only the value to alter and alterAsync callbacks by default, and throws for a listenOnly view", async () => {
    const { alter, alterAsync } = skipNullish(new Hooks().on("x", (...args) => args.length));
    expect([alter("x", 0), await alterAsync("x", 0)]).toEqual([1, 1]);
    expect(() => skipNullish(listenOnly(new Hooks()))).toThrow("skipNullish(): a listenOnly view");
  });
});
