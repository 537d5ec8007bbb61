import { Hooks, iterate, Lifecycle } from "hookfold";
import { expect, it } from "vitest";

it("ends a Subscription at the end of a using block", () => {
  const hooks = new Hooks();
  {
    using _subscription = hooks.subscribe("x", () => undefined);
    expect(hooks.hasSubscriber("x")).toBe(true);
  }
  expect(hooks.hasSubscriber("x")).toBe(false);
});

it("stops a Lifecycle at the end of an await using block", async () => {
  const log: string[] = [];
  {
    await using app = new Lifecycle().add("pool", { $onDestroy: (name) => log.push(name) });
    await app.bootstrap();
    expect(log).toEqual([]);
  }
  expect(log).toEqual(["pool"]);
});

it("closes an iterator at the end of an await using block", async () => {
  const hooks = new Hooks();
  {
    await using _rows = iterate(hooks, "x");
    expect(hooks.hasSubscriber("x")).toBe(true);
  }
  expect(hooks.hasSubscriber("x")).toBe(false);
});
