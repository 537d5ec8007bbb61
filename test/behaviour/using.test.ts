// Disposal with `using` and `await using`. This file is TypeScript so that the syntax is compiled for every runtime.
import { Hooks, iterate, Lifecycle } from "hookfold";
import { expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";

describeBothClasses("using", (Class: typeof Hooks) => {
  it("a Subscription unsubscribes at the end of a using block", () => {
    const hooks = new Class();
    {
      using _subscription = hooks.subscribe("x", () => undefined);
      expect(hooks.hasSubscriber("x")).toBe(true);
    }
    expect(hooks.hasSubscriber("x")).toBe(false);
  });
});

it("a Lifecycle stops at the end of an await using block", async () => {
  const log: string[] = [];
  {
    await using app = new Lifecycle().add("pool", { $onDestroy: (name) => log.push(name) });
    await app.bootstrap();
    expect(log).toEqual([]);
  }
  expect(log).toEqual(["pool"]);
});

it("an iterator from iterate unsubscribes at the end of an await using block", async () => {
  const hooks = new Hooks();
  {
    await using _rows = iterate(hooks, "x");
    expect(hooks.hasSubscriber("x")).toBe(true);
  }
  expect(hooks.hasSubscriber("x")).toBe(false);
});
