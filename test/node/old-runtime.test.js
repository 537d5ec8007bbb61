import { inspect } from "node:util";
import { Hooks, iterate, Lifecycle } from "hookfold";
import { expect, it, vi } from "vitest";

it("disposes under the symbols that compilers fall back on, where the runtime has none", () => {
  const hooks = new Hooks();
  vi.stubGlobal("Symbol", { for: Symbol.for });
  const [subscription, app] = [hooks.subscribe("x", () => {}), new Lifecycle()];
  vi.unstubAllGlobals();
  subscription[Symbol.for("Symbol.dispose")]();
  expect(hooks.hasSubscriber("x")).toBe(false);
  expect(app[Symbol.for("Symbol.asyncDispose")]()).toBeInstanceOf(Promise);
});

it("iterates under the key that Babel falls back on, where the runtime has no Symbol.asyncIterator", () => {
  vi.stubGlobal("Symbol", { for: Symbol.for });
  const iterator = iterate(new Hooks(), "x");
  vi.unstubAllGlobals();
  expect(iterator["@@asyncIterator"]()).toBe(iterator);
});

it("is logged where the runtime has no WeakRef", () => {
  vi.stubGlobal("WeakRef", undefined);
  const text = inspect(new Hooks().on("x", String));
  vi.unstubAllGlobals();
  expect(text).toBe("Hooks { x: [ 'String' ] }");
});
