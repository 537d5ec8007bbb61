// Fallbacks for runtimes that lack Symbol.dispose, Symbol.asyncIterator or WeakRef.
import { inspect } from "node:util";
import { Hooks, iterate, Lifecycle } from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";
import { expect, it, vi } from "vitest";

it("Subscription and Lifecycle use the Symbol.for keys that compilers fall back on when Symbol.dispose is missing", () => {
  const hooks = new Hooks();
  vi.stubGlobal("Symbol", { for: Symbol.for });
  const [subscription, app] = [hooks.subscribe("x", () => {}), new Lifecycle()];
  vi.unstubAllGlobals();
  subscription[Symbol.for("Symbol.dispose")]();
  expect(hooks.hasSubscriber("x")).toBe(false);
  expect(app[Symbol.for("Symbol.asyncDispose")]()).toBeInstanceOf(Promise);
});

it("mini's Subscription uses the same Symbol.for key when Symbol.dispose is missing", () => {
  const hooks = new MiniHooks();
  vi.stubGlobal("Symbol", { for: Symbol.for });
  const subscription = hooks.subscribe("x", () => {});
  vi.unstubAllGlobals();
  subscription[Symbol.for("Symbol.dispose")]();
  expect(hooks.hasSubscriber("x")).toBe(false);
});

it('iterate uses Babel\'s "@@asyncIterator" key when Symbol.asyncIterator is missing', () => {
  vi.stubGlobal("Symbol", { for: Symbol.for });
  const iterator = iterate(new Hooks(), "x");
  vi.unstubAllGlobals();
  expect(iterator["@@asyncIterator"]()).toBe(iterator);
});

it("util.inspect shows an instance when WeakRef is missing", () => {
  vi.stubGlobal("WeakRef", undefined);
  const text = inspect(new Hooks().on("x", String));
  vi.unstubAllGlobals();
  expect(text).toBe("Hooks { x: [ 'String' ] }");
});
