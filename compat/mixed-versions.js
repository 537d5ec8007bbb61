// Checks that a release and the current build can both be used on one instance. released.js checks the simpler case,
// in which all the functions come from one copy of the library and the instance comes from the other.
//
// Each scenario names its roles, such as "the copy that made the source". It runs once for every way to assign the two
// copies to those roles.
import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/packed.js";
import { buildOf } from "./release-build.js";
import { interoperable } from "./releases.js";

async function load(label, build) {
  const entry = (name) => import(pathToFileURL(join(build, `${name}.js`)));
  return { label, ...(await entry("index")), ...(await entry("events")) };
}

const current = await load("current", join(root, "dist"));

const throwing = (error) => () => {
  throw error;
};

const scenarios = {
  async "watchers of two copies see a dispatch through a view"(instance, view, first, second) {
    const [hooks, seen] = [new instance.Hooks(), []];
    const events = view.listenOnly(hooks);
    const wait = first.waitFor(events, "x");
    second.replay(hooks, "x");
    second.onAny(events, (name) => seen.push(name));
    hooks.exec("x", null, 1);
    assert.deepEqual(await wait, [1]);
    assert.deepEqual(await first.once(events, "x"), [1]);
    assert.deepEqual(seen, ["x"]);
  },

  "a view's signal removes what another copy subscribed through it"(instance, view, subscriber) {
    const [hooks, controller] = [new instance.Hooks(), new AbortController()];
    const events = view.listenOnly(hooks, { signal: controller.signal });
    subscriber.subscribeAll(events, { x() {} });
    subscriber.forward(events, new instance.Hooks().on("y", String), ["y"]);
    assert.deepEqual([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")], [true, true]);
    controller.abort();
    assert.deepEqual([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")], [false, false]);
  },

  "links of two copies on one instance run in order, and are removed separately"(
    source,
    target,
    first,
    second,
  ) {
    const appending = (copy, text) => new copy.Hooks().on("x", (value) => value + text);
    const hooks = appending(source, "a");
    const [left, right] = [appending(target, "b"), appending(target, "d")];
    const unlinkLeft = first.forward(hooks, left, ["x"]);
    assert.equal(hooks.alter("x", ""), "ab");
    const unlinkRight = second.forward(hooks, right, ["x"]);
    second.forward(left, appending(source, "c"), ["x"]);
    assert.equal(hooks.alter("x", ""), "abcd");
    unlinkLeft();
    assert.equal(hooks.alter("x", ""), "ad");
    unlinkRight();
    assert.equal(hooks.alter("x", ""), "a");
  },

  "a cycle through the links of two copies is refused"(instance, first, second, third) {
    const [a, b, c] = [new instance.Hooks(), new instance.Hooks(), new instance.Hooks()];
    first.forward(a, b, ["x"]);
    second.forward(b, c, ["x"]);
    assert.throws(() => third.forward(c, a, ["x"]), /cycle/);
  },

  "interceptors of two copies nest, and an error is wrapped once"(instance, first, second) {
    const [hooks, seen] = [new instance.Hooks().on("x", throwing("boom"), { id: "p" }), []];
    first.supervise(hooks);
    second.intercept(hooks, ({ id }, run) => (seen.push(id), run()));
    second.supervise(hooks);
    assert.throws(() => hooks.exec("x", null), { message: 'Hook "x": "p" failed: boom' });
    assert.deepEqual(seen, ["p"]);
  },

  async "a link inherits supervision and onError"(source, target, supervisor, earlierLink, dispatcher) {
    const reports = [];
    const child = new source.Hooks();
    const parent = new target.Hooks({ onError: (error) => reports.push(error.message) });
    earlierLink.forward(child, parent, ["other"]);
    const unlink = current.forward(child, parent, { x: "y", slow: "slow" }, { inherit: true });
    supervisor.supervise(parent, { timeout: 1 });
    parent.on("slow", () => new Promise(() => {}), { id: "hangs" });
    child
      .on("x", throwing("boom"), { id: "throws" })
      .on("x", () => Promise.reject("late"), { id: "rejects" });

    dispatcher.hookHandle(child, "x").exec(null);
    await pause();
    assert.deepEqual(reports, ['Hook "y": "throws" failed: boom', 'Hook "y": "rejects" failed: late']);
    await assert.rejects(dispatcher.skipNullish(child).bailAsync("slow", null), {
      id: "hangs",
      timedOut: true,
    });
    unlink();
    assert.throws(() => child.exec("x", null), /^boom$/);
  },

  "a link keeps inheriting while the source's own interceptors change"(source, before, after) {
    const [child, parent, seen] = [new source.Hooks().on("x", String), new current.Hooks(), []];
    const log = (copy, hooks, label) => copy.intercept(hooks, (call, run) => (seen.push(label), run()));
    const fire = () => (child.exec("x", null), seen.splice(0).sort());
    log(after, parent, "parent");
    const stopBefore = log(before, child, "before");
    current.forward(child, parent, ["x"], { inherit: true });
    assert.deepEqual(fire(), ["before", "parent"]);
    const stopAfter = log(after, child, "after");
    assert.deepEqual(fire(), ["after", "before", "parent"]);
    stopBefore();
    assert.deepEqual(fire(), ["after", "parent"]);
    stopAfter();
    assert.deepEqual(fire(), ["parent"]);
  },

  'an emitter stops a loop of "error" events that a watcher of another copy causes'(instance, watcher) {
    const emitter = new instance.EventEmitter({ onError: (error) => emitter.emit("error", error) });
    watcher.onAny(emitter.on("error", String), throwing(new Error("boom")));
    assert.throws(() => emitter.emit("error", 1), /boom/);
  },

  'an emitter stops a loop of "error" events through a link'(source, target, earlierLink) {
    const emitter = new source.EventEmitter();
    const parent = new target.Hooks({ onError: (error) => emitter.emit("error", error) });
    earlierLink.forward(emitter, parent, ["other"]);
    current.forward(emitter, parent, ["error"], { inherit: true });
    parent.on("error", throwing(new Error("boom")));
    assert.throws(() => emitter.emit("error", 1), /boom/);
  },
};

/** Returns every list of `count` copies. */
const assignments = (copies, count) =>
  count === 0
    ? [[]]
    : assignments(copies, count - 1).flatMap((rest) => copies.map((copy) => [copy, ...rest]));

for (const commit of interoperable) {
  const copies = [await load(commit, buildOf(commit)), current];
  let passed = 0;
  for (const [name, scenario] of Object.entries(scenarios)) {
    for (const roles of assignments(copies, scenario.length)) {
      try {
        await scenario(...roles);
      } catch (cause) {
        throw new Error(`"${name}" failed with the copies ${roles.map(({ label }) => label)}`, { cause });
      }
      passed++;
    }
  }
  console.log(`Release ${commit}: ${passed} combinations with the current build work`);
}
