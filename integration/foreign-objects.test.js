// Tests hookfold with objects from other libraries: reactive stores that wrap an instance in a proxy, and a polyfilled
// AbortSignal.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hookHandle, Hooks, Lifecycle, listenOnly, waitFor } from "hookfold";
import { observable } from "mobx";
import { AbortController as PolyfilledController } from "node-abort-controller";
import onChange from "on-change";
import { proxy } from "valtio/vanilla";
import { reactive } from "vue";

for (const [store, wrap] of Object.entries({ Valtio: proxy, Vue: reactive, MobX: observable })) {
  test(`every way to unsubscribe works inside ${store}`, async () => {
    const { hooks } = wrap({ hooks: new Hooks() });
    const [ref, controller, callback] = [{}, new AbortController(), () => "called"];
    const { signal } = controller;
    const { bail } = hookHandle(hooks, "a");
    const removals = [
      () => hooks.off(ref),
      () => controller.abort(),
      () => hooks.off("a", callback),
      () => hooks.unsubscribeAll("a"),
      () => hooks.destroy(),
    ];
    for (const [index, remove] of removals.entries()) {
      hooks.on("a", callback, { ref, after: "other", ...(index < 2 && { signal }) });
      const next = waitFor(hooks, "a");
      assert.deepEqual([bail(null, 1), await next, hooks.getHooksMap().size], ["called", [1], 1]);
      remove();
      assert.deepEqual([bail(null), hooks.hasSubscriber("a")], [undefined, false]);
    }
  });

  test(`a Lifecycle works inside ${store}`, async () => {
    const log = [];
    const { app } = wrap({ app: new Lifecycle() });
    const removed = { $onInit: () => log.push("removed") };
    app
      .add(removed)
      .add({ $onDestroy: () => log.push("destroyed") })
      .hooks.off(removed);
    await app.bootstrap();
    await app.stop();
    assert.deepEqual(log, ["destroyed"]);
  });
}

test("inside on-change, a once subscription with a ref, a signal or a view runs only once", () => {
  const [{ hooks }, controller, log] = [
    onChange({ hooks: new Hooks() }, () => {}),
    new AbortController(),
    [],
  ];
  const { signal } = controller;
  hooks.once("a", () => log.push("ref"), { ref: {} }).once("a", () => log.push("signal"), { signal });
  listenOnly(hooks).once("a", () => log.push("view"));
  hooks
    .on("b", () => log.push("aborted"), { signal })
    .exec("a", null)
    .exec("a", null);
  controller.abort();
  assert.deepEqual([log, hooks.exec("b", null).hasSubscriber("a")], [["ref", "signal", "view"], false]);
});

test("node-abort-controller's signal removes a subscription and rejects waitFor", async () => {
  const controller = new PolyfilledController();
  const { signal } = controller;
  const hooks = new Hooks().on("a", () => {}, { signal });
  const wait = waitFor(hooks, "a", { signal });
  controller.abort();
  assert.equal(hooks.hasSubscriber("a"), false);
  await assert.rejects(wait, /AbortError/);
});
