// subscribeMethods: subscribing an object's `$` methods, or the members listed in `names`.
import { Hooks, listenOnly, stepThrough, subscribeMethods } from "hookfold";
import { describe, expect, it } from "vitest";
import { recorder } from "./helpers.js";

const idsOf = (hooks, name) => [...stepThrough(hooks, name, null)].map(({ id }) => id);

const noop = () => {};

describe("subscribeMethods", () => {
  class Base {
    log = [];
    $inherited(...args) {
      this.log.push(["inherited", ...args]);
    }
    $overridden() {
      this.log.push("base");
    }
    $hidden() {}
  }

  class Plugin extends Base {
    $field = () => this.log.push("field");
    $data = 1;
    $overridden() {
      this.log.push("plugin");
    }
    get $hidden() {
      throw new Error("The getter ran");
    }
    plain$() {}
  }

  it("subscribes each own or inherited $ method once, bound to the instance, without running getters", () => {
    const [hooks, plugin] = [new Hooks(), new Plugin()];
    subscribeMethods(hooks, plugin);
    expect([...hooks.getHooksMap().keys()].sort()).toEqual(["$field", "$inherited", "$overridden"]);
    hooks.exec("$inherited", null, 1).exec("$overridden", null).exec("$field", null).exec("$field", null);
    expect(plugin.log).toEqual([["inherited", 1], "plugin", "field", "field"]);
  });

  it("returns a Subscription for that call only, while off(instance) removes the subscriptions of every call", () => {
    const [hooks, plugin] = [new Hooks(), new Plugin()];
    const stop = subscribeMethods(hooks, plugin);
    subscribeMethods(hooks, plugin);
    stop();
    expect([...hooks.getHooksMap().values()].map(({ length }) => length)).toEqual([1, 1, 1]);
    expect(hooks.off(plugin).getHooksMap().size).toBe(0);
  });

  it("uses the class name or the position as the id, unless a view or the options give an id", () => {
    const hooks = new Hooks();
    const literal = { $inherited() {} };
    subscribeMethods(hooks, new Base());
    subscribeMethods(hooks, literal);
    subscribeMethods(listenOnly(hooks, { id: "view" }), new Base());
    subscribeMethods(listenOnly(hooks, { id: "view" }), literal, { id: "own", before: "Base" });
    expect(idsOf(hooks, "$inherited")).toEqual(["own", "Base", "#2", "view"]);
  });

  it("accepts the ref and signal options, and still lets off(instance) unsubscribe", () => {
    const [hooks, plugin, ref, controller] = [new Hooks(), new Base(), {}, new AbortController()];
    for (const end of [() => hooks.off(ref), () => hooks.off(plugin), () => controller.abort()]) {
      subscribeMethods(hooks, plugin, { ref, signal: controller.signal });
      expect(hooks.getHooksMap().size).toBe(3);
      end();
      expect(hooks.getHooksMap().size).toBe(0);
    }
  });

  it("subscribes no method if one of them would create an ordering cycle", () => {
    const hooks = new Hooks().on("$hidden", () => {}, { id: "first", before: "Base" });
    expect(() => subscribeMethods(hooks, new Base(), { before: "first" })).toThrow("cycle");
    expect([...hooks.getHooksMap().keys()]).toEqual(["$hidden"]);
  });
});

describe("subscribeMethods with the names option", () => {
  const names = ["transform", "ready", "absent"];

  class Base {
    ready() {
      return this.name;
    }
  }

  class Minify extends Base {
    name = "minify";
    version = "1.0";
    #mark = "!";
    transform = {
      priority: 1,
      callback(code) {
        return code + this.#mark;
      },
    };
    $other() {}
  }

  function Compiled() {}

  Compiled.prototype.ready = noop;

  it("subscribes the listed members, own or inherited, and calls them with the plugin as this", () => {
    const hooks = new Hooks().on("transform", (code) => `(${code})`);
    const stop = subscribeMethods(hooks, new Minify(), { names });
    expect([hooks.alter("transform", "a"), hooks.bail("ready", "host")]).toEqual(["(a!)", "minify"]);
    expect(Array.from(hooks.getHooksMap().keys())).toEqual(["transform", "ready"]);
    stop();
    expect([hooks.alter("transform", "a"), hooks.hasSubscriber("ready")]).toEqual(["(a)", false]);
  });

  it("subscribes a repeated name once, and skips members that are null or inherited from Object.prototype", () => {
    const [hooks, symbol] = [new Hooks(), Symbol()];
    const plugin = { a: noop, b: null, 1: noop, [symbol]: noop };
    subscribeMethods(hooks, plugin, { names: ["a", "a", "b", "toString", 1, symbol] });
    expect(Array.from(hooks.getHooksMap(), ([name, { length }]) => [name, length])).toEqual([
      [1, 1],
      ["a", 1],
      [symbol, 1],
    ]);
  });

  it("is undone by off(plugin) even if a member has its own ref, and by the signal of a view", () => {
    const [hooks, controller] = [new Hooks(), new AbortController()];
    const plugin = { ready: { callback: noop, ref: {} }, transform: noop };
    subscribeMethods(hooks, plugin, { names });
    subscribeMethods(listenOnly(hooks, { signal: controller.signal }), new Minify(), { names });
    controller.abort();
    expect(hooks.off(plugin).getHooksMap().size).toBe(0);
  });

  it("throws an error that includes the id for an invalid plugin or list of names, and subscribes nothing", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    for (const [plugin, listed, message] of [
      [{ transform: note("x"), ready: "1.0" }, names, 'Hook "ready": the callback must be a function'],
      [{ ready: { handler: noop } }, names, 'Hook "ready": the callback must be a function'],
      [{ ready: { callback: noop, priority: "1" } }, names, 'Hook "ready": the priority must be a number'],
      [
        Minify,
        names,
        "subscribeMethods(): Minify has no static method of those names; pass an instance, with new",
      ],
      [
        Promise.resolve(),
        names,
        "subscribeMethods(): a promise has no method of those names; await it first",
      ],
      [
        Compiled,
        names,
        "subscribeMethods(): Compiled has no static method of those names; pass an instance, with new",
      ],
      [undefined, names, "subscribeMethods(): the methods must be on an object"],
      [{}, "ready", "subscribeMethods(): the names must be an array of hook names"],
      [{}, [undefined], "subscribeMethods(): the names must be an array of hook names"],
    ]) {
      expect(() => subscribeMethods(hooks, plugin, { id: "css", names: listed })).toThrow(
        `${message} (id "css")`,
      );
    }
    expect([hooks.exec("transform", null).getHooksMap().size, log]).toEqual([0, []]);
  });

  it('throws if any name is invalid, and does not mistake a function whose source contains "class " for a class', () => {
    expect(() => subscribeMethods(new Hooks(), {}, { names: ["x", {}] })).toThrow("the names must be");
    expect(typeof subscribeMethods(new Hooks(), () => "class ")).toBe("function");
  });
});
