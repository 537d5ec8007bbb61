// Corners that no other test reaches, which mutation testing has shown.
import { Hooks, intercept, Lifecycle, listenOnly, skipNullish, subscribeMethods, supervise } from "hookfold";
import { expect, it } from "vitest";
import { deferred, failureOf, hanging, pause, throwing } from "./helpers.js";

const noop = () => {};

it("gives skipNullish's folds no further argument by default, and names it when refusing", async () => {
  const { alter, alterAsync } = skipNullish(new Hooks().on("x", (...args) => args.length));
  expect([alter("x", 0), await alterAsync("x", 0)]).toEqual([1, 1]);
  expect(() => skipNullish(listenOnly(new Hooks()))).toThrow("skipNullish(): a listenOnly view");
});

it("takes the longest timeout that a timer can have", async () => {
  const hooks = new Hooks().on("x", async () => 1);
  supervise(hooks, { timeout: 2_147_483_647 });
  expect(await hooks.execSerial("x", null)).toEqual([1]);
});

it("keeps what a timeout function throws as the cause", async () => {
  const hooks = new Hooks().on("x", async () => {});
  supervise(hooks, { timeout: throwing("boom") });
  expect((await failureOf(() => hooks.execSerial("x", null))).error.cause).toBe("boom");
});

it("clears the deadlines on both sides of a call that has finished", async () => {
  const gate = deferred();
  const hooks = new Hooks().on("slow", () => gate.promise).on("quick", async () => {});
  const stop = supervise(hooks, { timeout: 30 });
  const [first, quick, last] = ["slow", "quick", "slow"].map((name) => hooks.bailAsync(name, null));
  await quick;
  stop();
  await pause(60);
  gate.resolve("done");
  expect(await Promise.all([first, last])).toEqual(["done", "done"]);
});

it("neither times nor wraps a promise that the mode does not await", async () => {
  const [failures, promise] = [[], hanging()];
  const hooks = new Hooks({ onError: (error) => failures.push(error) }).on("x", () => promise);
  supervise(hooks, { timeout: 1 });
  intercept(hooks, (call, run) => run());
  expect(hooks.exec("x", null).bail("x", null) === promise).toBe(true);
  await pause(20);
  expect(failures).toEqual([]);
});

it("leaves an interceptor the arguments of its own call, as an async fold goes on", async () => {
  const [hooks, seen] = [new Hooks().on("x", (n) => n + 1).on("x", (n) => n + 1), []];
  intercept(hooks, ({ args }, run) => (seen.push(args), run()));
  await hooks.alterAsync("x", 0);
  expect(seen).toEqual([[0], [1]]);
});

it("ends the earliest of a duplicate, wherever priority has put it, in a short hook and in a long one", () => {
  for (const others of [1, 20]) {
    const hooks = new Hooks().on("x", String);
    for (let count = 0; count < others; count++) hooks.on("x", noop);
    hooks.on("x", String, { priority: 1 }).exec("x", null).off("x", String);
    expect(hooks.getHookCallbacks("x")).toEqual([String, ...Array(others).fill(noop)]);
  }
});

it("names every id of a long cycle, and none that only hangs on it", () => {
  const hooks = new Hooks().on("x", noop, { id: "aside", after: "c" });
  for (const [id, after] of ["ba", "cb", "dc", "ed"]) hooks.on("x", noop, { id, after });
  expect(() => hooks.on("x", noop, { id: "a", after: "e" })).toThrow(/among b, c, d, e, a$/);
});

it("refuses a cycle, and unsubscribes, on a lifecycle that has an onError", () => {
  const { hooks } = new Lifecycle({ onError: noop });
  expect(() => hooks.on("x", noop, { id: "a", after: "a" })).toThrow("cycle");
  expect(hooks.on("x", noop).unsubscribe("x", noop)).toBe(true);
});

it("reads a getter for the phase that ends a start", () => {
  const provider = Object.defineProperty({}, "$afterListen", { get: () => noop });
  expect(new Lifecycle().add(provider).hooks.hasSubscriber("$afterListen")).toBe(true);
});

it("refuses names of which only some are names, and takes a function that merely mentions a class", () => {
  expect(() => subscribeMethods(new Hooks(), {}, { names: ["x", {}] })).toThrow("the names must be");
  expect(typeof subscribeMethods(new Hooks(), () => "class ")).toBe("function");
});
