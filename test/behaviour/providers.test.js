import { Hooks, Lifecycle, listenOnly, profile, stepThrough, subscribeMethods } from "hookfold";
import { describe, expect, it } from "vitest";
import { recorder, throwing } from "./helpers.js";

const idsOf = (hooks, name) => [...stepThrough(hooks, name, null)].map(({ id }) => id);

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

  it("subscribes each $ method once, bound, without running getters", () => {
    const [hooks, plugin] = [new Hooks(), new Plugin()];
    subscribeMethods(hooks, plugin);
    expect([...hooks.getHooksMap().keys()].sort()).toEqual(["$field", "$inherited", "$overridden"]);
    hooks.exec("$inherited", null, 1).exec("$overridden", null).exec("$field", null).exec("$field", null);
    expect(plugin.log).toEqual([["inherited", 1], "plugin", "field", "field"]);
  });

  it("ends just its own subscriptions by its Subscription, and all the instance's by ref", () => {
    const [hooks, plugin] = [new Hooks(), new Plugin()];
    const stop = subscribeMethods(hooks, plugin);
    subscribeMethods(hooks, plugin);
    stop();
    expect([...hooks.getHooksMap().values()].map(({ length }) => length)).toEqual([1, 1, 1]);
    expect(hooks.off(plugin).getHooksMap().size).toBe(0);
  });

  it("names each subscription after the class or the position, unless a view or the options do", () => {
    const hooks = new Hooks();
    const literal = { $inherited() {} };
    subscribeMethods(hooks, new Base());
    subscribeMethods(hooks, literal);
    subscribeMethods(listenOnly(hooks, { id: "view" }), new Base());
    subscribeMethods(listenOnly(hooks, { id: "view" }), literal, { id: "own", before: "Base" });
    expect(idsOf(hooks, "$inherited")).toEqual(["own", "Base", "#2", "view"]);
  });

  it("takes subscription options, and keeps the instance as a ref beside another", () => {
    const [hooks, plugin, ref, controller] = [new Hooks(), new Base(), {}, new AbortController()];
    for (const end of [() => hooks.off(ref), () => hooks.off(plugin), () => controller.abort()]) {
      subscribeMethods(hooks, plugin, { ref, signal: controller.signal });
      expect(hooks.getHooksMap().size).toBe(3);
      end();
      expect(hooks.getHooksMap().size).toBe(0);
    }
  });

  it("subscribes all or nothing", () => {
    const hooks = new Hooks().on("$hidden", () => {}, { id: "first", before: "Base" });
    expect(() => subscribeMethods(hooks, new Base(), { before: "first" })).toThrow("cycle");
    expect([...hooks.getHooksMap().keys()]).toEqual(["$hidden"]);
  });
});

describe("a provider", () => {
  it("has its $onReady and $onDestroy read through getters", async () => {
    const { log, note } = recorder();
    const app = new Lifecycle().add({
      get $onReady() {
        return note("ready");
      },
      get $onDestroy() {
        return note("destroyed");
      },
    });
    await app.bootstrap();
    await app.listen();
    await app.stop();
    expect(log).toEqual(["ready", "destroyed"]);
  });

  class Database {
    $onInit() {}
  }

  it("has as its id the one given, or its class's name, or its position", () => {
    class Static {
      static $onInit() {}
    }
    const hooks = { $onInit() {} };
    const app = new Lifecycle()
      .add(new Database())
      .add({ ...hooks, id: "a field like any other" })
      .add(new Map(), { ...hooks, id: "db" })
      .add(new Map(), hooks)
      .add(5, hooks)
      .add(Static)
      .add(new (class extends Database {})())
      .add(Object.create(hooks))
      .add(Object.create(Object.create(Object.assign(Object.create(null), hooks))));
    expect(idsOf(app.hooks, "$onInit").join(" ")).toBe("Database #2 db Map #5 Static #7 #8 #9");
  });

  it("is named to onError, in a profile and in stop's message", async () => {
    const sources = [];
    const app = new Lifecycle({ onError: (error, { name, id }) => sources.push([name, id]) });
    app
      .add(new Database())
      .add(0, { id: "db", $onReady: throwing(1), $onDestroy: throwing(new Error("busy")) });
    const { rows } = profile(app.hooks);
    await app.bootstrap();
    await app.listen();
    await expect(app.stop()).rejects.toThrow('Lifecycle: stop() failed: "db" failed: busy');
    expect(sources).toEqual([["$onReady", "db"]]);
    expect(
      rows()
        .map(({ name, id }) => `${name} ${id}`)
        .sort(),
    ).toEqual(["$onDestroy db", "$onInit Database", "$onReady db"]);
  });

  it("is not a class that lacks new, nor a promise that lacks await", () => {
    const app = new Lifecycle();
    function Compiled() {}
    Compiled.prototype.$onInit = () => {};
    expect(() => app.add(0, () => {})).toThrow("add(): this function has no static $ method");
    const ways = [
      ["add", (source) => app.add(source)],
      ["add", (source) => app.add(0, source)],
      ["subscribeMethods", (source) => subscribeMethods(app.hooks, source)],
    ];
    for (const [name, add] of ways) {
      expect(() => add(Database)).toThrow(
        `${name}(): Database has no static $ method; pass an instance, with new`,
      );
      expect(() => add(Compiled)).toThrow(`${name}(): Compiled has no static $ method`);
      expect(() => add(class {})).toThrow(`${name}(): this class has no static $ method`);
      expect(() => add(Promise.resolve(new Database()))).toThrow(
        `${name}(): a promise has no $ method; await it first`,
      );
    }
    app.add({}).add({ then() {}, $onInit() {} });
    expect(idsOf(app.hooks, "$onInit")).toEqual(["#2"]);
  });

  it("may have a phase's method as a getter, as a binding decorator leaves it", async () => {
    const { log } = recorder();
    class Bound {
      get $onInit() {
        return (...args) => log.push([this, ...args]);
      }
      get $onReady() {
        return undefined;
      }
      get $other() {
        throw new Error("The getter ran");
      }
    }
    const [own, beside, subscribed] = [new Bound(), new Bound(), new Bound()];
    const app = new Lifecycle().add(own).add(5, beside);
    subscribeMethods(app.hooks, subscribed);
    await app.bootstrap();
    expect(log).toEqual([[own], [beside, 5], [subscribed]]);
  });

  it("may have its hooks in a class with ordinary fields", async () => {
    class PoolHooks {
      closed = [];
      id = 7;
      $label = "data";
      note = (value) => this.closed.push(value);
      $onDestroy(value) {
        this.note(value);
      }
    }
    const hooks = new PoolHooks();
    const app = new Lifecycle().add("pool", hooks).add("other", { count: 0, $onDestroy: hooks.note });
    expect(idsOf(app.hooks, "$onDestroy")).toEqual(["#1", "#2"]);
    expect(() => app.add(0, Object.assign(new PoolHooks(), { $onInit: 1 }))).toThrow('Hook "$onInit"');
    await app.stop();
    expect(hooks.closed).toEqual(["other", "pool"]);
  });

  it("has its methods captured when it is added", async () => {
    const { log, note } = recorder();
    const provider = { $onInit: note("then") };
    const app = new Lifecycle().add(provider);
    provider.$onInit = note("now");
    await app.bootstrap();
    expect(log).toEqual(["then"]);
  });
});
