// Tests hookfold with objects from other libraries: reactive stores that wrap an instance in a proxy, and a polyfilled
// AbortSignal.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hookHandle, Hooks, Lifecycle, listenOnly, waitFor } from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";
import { autorun, observable, runInAction } from "mobx";
import { AbortController as PolyfilledController } from "node-abort-controller";
import onChange from "on-change";
import { proxy, snapshot, subscribe } from "valtio/vanilla";
import { effect, reactive } from "vue";

const stores = { Valtio: proxy, Vue: reactive, MobX: observable };

for (const [store, wrap] of Object.entries(stores)) {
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

for (const [entry, Class] of Object.entries({ hookfold: Hooks, "hookfold/mini": MiniHooks })) {
  /** Subscribes, fires and unsubscribes in every way that both classes support, and checks the results. */
  function exercise(hooks) {
    const [add, double] = [(value) => value + 1, (value) => value * 2];
    const stop = hooks.once("a", add).on("a", double).on("b", add).subscribe("a", add);
    assert.deepEqual([hooks.alter("a", 1), hooks.alter("a", 1), hooks.getHooksMap().size], [5, 3, 2]);
    stop();
    assert.deepEqual([hooks.alter("a", 1), hooks.off("a", double).hasSubscriber("a")], [2, false]);
    assert.deepEqual([hooks.unsubscribeAll("b"), hooks.getHooksMap().size], [true, 0]);
  }

  for (const [store, wrap] of Object.entries(stores)) {
    test(`${entry}: subscribing, firing and unsubscribing work inside ${store}`, () => {
      exercise(wrap({ hooks: new Class() }).hooks);
    });
  }

  for (const [store, wrap, watch] of [
    ["Vue", reactive, effect],
    ["MobX", observable, autorun],
  ]) {
    test(`${entry}: a ${store} effect that fires a hook does not run again when the subscriptions change`, () => {
      const [state, seen] = [wrap({ hooks: new Class(), count: 0 }), []];
      watch(() => seen.push(state.hooks.alter("a", state.count)));
      exercise(state.hooks);
      runInAction(() => state.count++);
      assert.deepEqual(seen, [0, 1]);
    });
  }

  test(`${entry}: Valtio ignores changes to subscriptions, and the hooks in a snapshot still work`, () => {
    const [state, changes] = [proxy({ hooks: new Class(), count: 0 }), []];
    subscribe(state, () => changes.push(state.count), true);
    const before = snapshot(state);
    exercise(state.hooks);
    exercise(before.hooks);
    assert.equal(snapshot(state), before);
    state.count++;
    assert.deepEqual(changes, [1]);
  });
}

test("in a proxy from the on-change package, `once` with a ref, a signal or a view runs only once", () => {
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
