// stepThrough: a dispatch in which the caller runs each callback itself.
import { Hooks, intercept, onAny, stepThrough } from "hookfold";
import { describe, expect, it } from "vitest";
import { recorder } from "./helpers.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

describe("stepThrough", () => {
  it("yields no step for a callback that was unsubscribed before its turn", () => {
    const hooks = new Hooks().on("x", a).on("x", b).on("x", c);
    const steps = stepThrough(hooks, "x", null);
    hooks.off("x", b);
    expect([...steps].map(({ callback }) => callback)).toEqual([a, c]);
  });

  it("starts the dispatch when it is called, and calls no callback until run is called", () => {
    const { log, note } = recorder();
    const callback = note("called");
    const hooks = new Hooks().once("x", callback, { id: "me" });
    onAny(hooks, note("seen"));
    const steps = stepThrough(hooks, "x", null);
    hooks.on("x", a);
    expect(log).toEqual(["seen"]);
    expect([...steps]).toEqual([{ id: "me", callback, run: expect.any(Function) }]);
    expect([log, hooks.getHookCallbacks("x")]).toEqual([["seen"], [callback, a]]);
  });

  for (const intercepted of [false, true]) {
    it(`lets run replace the arguments and be repeated, but not call a removed callback${intercepted ? ", with an interceptor" : ""}`, () => {
      function echo(...args) {
        return [this, ...args];
      }
      const hooks = new Hooks().on("x", echo, { ref: a }).once("x", echo).once("x", echo);
      const seen = [];
      if (intercepted) intercept(hooks, ({ args }, run) => (seen.push(args[0]), run()));
      const [plain, once, consumedByExec] = stepThrough(hooks, "x", "self", 1, 2);
      expect([plain.run(), plain.run(undefined), once.run(3), once.run(4)]).toStrictEqual([
        ["self", 1, 2],
        ["self", undefined],
        ["self", 3],
        undefined,
      ]);
      hooks.off(a).exec("x", null, 5);
      expect([plain.run(), consumedByExec.run(), seen]).toEqual([
        undefined,
        undefined,
        intercepted ? [1, undefined, 3, 5] : [],
      ]);
    });
  }
});
