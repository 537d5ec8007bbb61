// Checks the warnings in the RxJS section of docs/recipes.md. samples.test.js runs the recipes themselves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { Hooks, iterate } from "hookfold";
import { defer, from, fromEvent } from "rxjs";

test("a fromEvent subscription makes `alter` return undefined", () => {
  const hooks = new Hooks();
  fromEvent(hooks, "title").subscribe();
  assert.equal(hooks.alter("title", "Report"), undefined);
});

test("without defer, two subscribers split the values of one iterator", async () => {
  const [hooks, first, second] = [new Hooks(), [], []];
  const rows = from(iterate(hooks, "row"));
  for (const received of [first, second]) rows.subscribe(([row]) => received.push(row));
  hooks.exec("row", null, "a").exec("row", null, "b");
  await tick();
  assert.deepEqual([first, second], [["a"], ["b"]]);
});

test("without finalize, the iterator stays subscribed until the hook fires again", async () => {
  const hooks = new Hooks();
  const subscription = defer(() => iterate(hooks, "row")).subscribe();
  subscription.unsubscribe();
  await tick();
  assert.equal(hooks.hasSubscriber("row"), true);
  hooks.exec("row", null, "a");
  await tick();
  assert.equal(hooks.hasSubscriber("row"), false);
});
