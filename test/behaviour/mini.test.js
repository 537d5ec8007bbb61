// What is particular to hookfold/mini, and corners where its implementation could differ from the main class.
// The other files in this folder run their tests on both classes wherever mini has the members.
import * as main from "hookfold";
import { Hooks } from "hookfold/mini";
import { describe, expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";
import { deepProxy, failureOf, recorder } from "./helpers.js";

const [a, b] = [() => "a", () => "b"];

async function typeErrorOf(action) {
  const { error } = await failureOf(action);
  expect(error).toBeInstanceOf(TypeError);
  return error.message;
}

describe("hookfold/mini", () => {
  it("has exactly the documented members, and the main class has them all", () => {
    const members = Reflect.ownKeys(Hooks.prototype).filter((name) => name !== "constructor");
    expect(members.sort()).toEqual([
      "alter",
      "emit",
      "emitAsync",
      "exec",
      "execAsync",
      "getHookCallbacks",
      "getHooksMap",
      "hasSubscriber",
      "off",
      "on",
      "once",
      "subscribe",
      "unsubscribe",
      "unsubscribeAll",
    ]);
    expect(members.filter((name) => typeof main.Hooks.prototype[name] !== "function")).toEqual([]);
    expect(Object.getOwnPropertyNames(new Hooks().on("x", a))).toEqual([]);
  });

  it("throws a TypeError that points to the main entry for options in the constructor", async () => {
    for (const options of [{ onError: a }, {}, null, false]) {
      expect(await typeErrorOf(() => new Hooks(options))).toBe(
        'new Hooks(): for options, import from "hookfold"',
      );
    }
  });

  for (const method of ["on", "once", "subscribe"]) {
    it(`${method} throws a TypeError that points to the main entry for options, and subscribes nothing`, async () => {
      const hooks = new Hooks(undefined);
      for (const options of [{ priority: 1 }, {}, null, false]) {
        expect(await typeErrorOf(() => hooks[method]("x", a, options))).toBe(
          'Hook "x": for options, import from "hookfold"',
        );
      }
      expect(hooks.hasSubscriber("x")).toBe(false);
      hooks[method]("x", a, undefined);
      expect(hooks.getHookCallbacks("x")).toEqual([a]);
    });
  }

  it("off throws a TypeError for a ref or for a name without a callback, and removes nothing", async () => {
    const hooks = new Hooks().on("x", a);
    for (const argument of [{}, a, "x"]) {
      expect(await typeErrorOf(() => hooks.off(argument))).toContain("the callback must be a function");
    }
    expect(hooks.getHookCallbacks("x")).toEqual([a]);
  });

  it("getHooksMap returns a snapshot, which neither follows nor changes the instance", () => {
    const symbol = Symbol();
    const hooks = new Hooks().on(1, a).once(symbol, b);
    const map = hooks.getHooksMap();
    hooks.on(1, b).on("later", a).exec(symbol, null);
    expect([...map]).toEqual([
      [1, [a]],
      [symbol, [b]],
    ]);
    map.get(1).pop();
    map.clear();
    expect([...hooks.getHooksMap()]).toEqual([
      [1, [a, b]],
      ["later", [a]],
    ]);
  });
});

describe("passing a mini instance to the main entry", () => {
  const calls = {
    forward: (hooks) => main.forward(hooks, new main.Hooks(), ["x"]),
    hookHandle: (hooks) => main.hookHandle(hooks, "x"),
    intercept: (hooks) => main.intercept(hooks, a),
    iterate: (hooks) => main.iterate(hooks, "x"),
    listenOnly: (hooks) => main.listenOnly(hooks),
    onAny: (hooks) => main.onAny(hooks, a),
    onSubscribe: (hooks) => main.onSubscribe(hooks, a),
    profile: (hooks) => main.profile(hooks),
    replay: (hooks) => main.replay(hooks, "x"),
    skipNullish: (hooks) => main.skipNullish(hooks),
    stepThrough: (hooks) => main.stepThrough(hooks, "x", null),
    subscribeAll: (hooks) => main.subscribeAll(hooks, { x: a }),
    subscribeMethods: (hooks) => main.subscribeMethods(hooks, { $x: a }),
    supervise: (hooks) => main.supervise(hooks),
    waitFor: (hooks) => main.waitFor(hooks, "x"),
  };
  const asTarget = (hooks) => main.forward(new main.Hooks(), hooks, ["x"]);

  it("is tested for every function that accepts an instance", () => {
    const others = Object.keys(main).filter((name) => !(name in calls));
    expect(others.sort()).toEqual(["HookError", "Hooks", "Lifecycle", "createHook"]);
  });

  for (const [label, call] of Object.entries({ ...calls, "forward, as the target": asTarget })) {
    it(`is a TypeError that names both entries, in ${label}`, async () => {
      for (const hooks of [new Hooks(), new (class extends Hooks {})(), deepProxy(new Hooks())]) {
        expect(await typeErrorOf(() => call(hooks))).toContain(
          'this instance is from hookfold/mini; import Hooks from "hookfold"',
        );
        expect(hooks.getHooksMap().size).toBe(0);
      }
    });
  }
});

describeBothClasses("special names, frozen instances and subclasses", (Hooks, modes) => {
  for (const name of [Symbol.toStringTag, Symbol.iterator]) {
    it(`${String(name)} is an ordinary hook name`, async () => {
      const { log, note } = recorder();
      const [hooks, callback] = [new Hooks(), note("called")];
      const fireInEveryMode = () => Promise.all(modes.map((mode) => mode.fire(hooks, name, null, 0)));
      for (const remove of ["unsubscribe", "unsubscribeAll"]) {
        await fireInEveryMode();
        expect([hooks.hasSubscriber(name), hooks.getHookCallbacks(name)]).toEqual([false, undefined]);
        expect([hooks[remove](name, callback), hooks.getHooksMap().size]).toEqual([false, 0]);
        expect([...hooks.on(name, callback).getHooksMap()]).toEqual([[name, [callback]]]);
        expect(new Hooks().hasSubscriber(name)).toBe(false);
        await fireInEveryMode();
        expect(hooks[remove](name, callback)).toBe(true);
      }
      expect(log).toHaveLength(2 * modes.length);
    });
  }

  it("a frozen instance can still subscribe, fire and unsubscribe", () => {
    const hooks = Object.freeze(new Hooks());
    const stop = hooks.once("x", a).on("y", a).subscribe("x", b);
    expect(hooks.alter("x", 0)).toBe("b");
    stop();
    expect([hooks.unsubscribeAll("y"), hooks.getHooksMap().size]).toEqual([true, 0]);
  });

  it("emit calls an overridden exec, emitAsync an overridden execAsync, and no other method calls an override", () => {
    const log = [];
    class Logged extends Hooks {}
    const methods = [
      "on",
      "subscribe",
      "off",
      "unsubscribe",
      "unsubscribeAll",
      "hasSubscriber",
      "getHookCallbacks",
      "exec",
      "execAsync",
    ];
    for (const method of methods) {
      Logged.prototype[method] = function (...args) {
        log.push(method);
        return Hooks.prototype[method].apply(this, args);
      };
    }
    const overridesCalledBy = (method, ...args) => {
      const hooks = new Logged().once("x", a).on("x", b);
      log.length = 0;
      const result = hooks[method](...args);
      if (method === "subscribe") result();
      return [...log];
    };
    expect(overridesCalledBy("emit", "x", null)).toEqual(["exec"]);
    expect(overridesCalledBy("emitAsync", "x", null)).toEqual(["execAsync"]);
    for (const method of methods) expect(overridesCalledBy(method, "x", a)).toEqual([method]);
    expect(overridesCalledBy("once", "x", a)).toEqual([]);
    expect(overridesCalledBy("alter", "x", 0)).toEqual([]);
    expect(overridesCalledBy("getHooksMap")).toEqual([]);
  });

  it("emit and emitAsync pass their arguments to the override, and return its result", () => {
    class Echo extends Hooks {
      exec = (...args) => ["exec", ...args];
      execAsync = (...args) => ["execAsync", ...args];
    }
    expect(new Echo().emit("x", "self", 1, 2)).toEqual(["exec", "x", "self", 1, 2]);
    expect(new Echo().emitAsync("x", "self", 1, 2)).toEqual(["execAsync", "x", "self", 1, 2]);
  });
});
