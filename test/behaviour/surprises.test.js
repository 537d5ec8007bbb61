// What the manual warns of, so that the warnings stay true.
import { Hooks } from "hookfold";
import { expect, it } from "vitest";
import { deferred, recorder } from "./helpers.js";

it("waits for nothing when the array of emitAsync is awaited", async () => {
  const { promise } = deferred();
  const [pending] = await new Hooks().on("x", () => promise).emitAsync("x", null);
  expect(await Promise.race([pending, "still pending"])).toBe("still pending");
});

it("shows a later callback the inner event before the outer one", () => {
  const { log, note } = recorder();
  const hooks = new Hooks();
  hooks.on("outer", () => hooks.exec("inner", null));
  hooks.on("outer", note("outer")).on("inner", note("inner")).exec("outer", null);
  expect(log).toEqual(["inner", "outer"]);
});

it("does not check a dispatch's name", () => {
  const { log, note } = recorder();
  const hooks = new Hooks().on("row", note("row")).exec("rwo", null).exec(undefined, null);
  expect([log, hooks.alter(undefined, 1)]).toEqual([[], 1]);
});

it("shares its subscriptions with a clone", () => {
  const hooks = new Hooks();
  Object.assign(new Hooks(), hooks).on("x", String);
  expect(hooks.getHookCallbacks("x")).toEqual([String]);
});

it("takes the function in off(callback) for a ref", () => {
  const hooks = new Hooks().on("x", String).on("x", Number, { ref: String });
  expect(hooks.off(String).getHookCallbacks("x")).toEqual([String]);
});
