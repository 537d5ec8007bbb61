// Lifecycle.add: which values are accepted as providers, how their methods are found, and their ids.
import { Lifecycle, profile, stepThrough, subscribeMethods } from "hookfold";
import { describe, expect, it } from "vitest";
import { recorder, throwing } from "./helpers.js";

const idsOf = (hooks, name) => [...stepThrough(hooks, name, null)].map(({ id }) => id);

const noop = () => {};

describe("Lifecycle.add", () => {
  class Database {
    $onInit() {}
  }

  it("reads $onReady and $onDestroy through getters", async () => {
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

  it("uses the given id, or else the provider's class name, or else its position", () => {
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

  it("gives the provider an id that appears in onError, in profile rows and in the error from stop", async () => {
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

  it("throws for a class passed without new and for a promise passed without await, as does subscribeMethods", () => {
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

  it("accepts a phase method defined as a getter, as binding decorators do, and runs no other getter", async () => {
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

  it("accepts hooks from a class instance that also has ordinary fields", async () => {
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

  it("captures the provider's methods, so replacing one later has no effect", async () => {
    const { log, note } = recorder();
    const provider = { $onInit: note("then") };
    const app = new Lifecycle().add(provider);
    provider.$onInit = note("now");
    await app.bootstrap();
    expect(log).toEqual(["then"]);
  });

  it("subscribes an $afterListen method that is defined as a getter", () => {
    const provider = Object.defineProperty({}, "$afterListen", { get: () => noop });
    expect(new Lifecycle().add(provider).hooks.hasSubscriber("$afterListen")).toBe(true);
  });

  it("accepts a function that is not a class, such as a callable database client", async () => {
    const log = [];
    const client = Object.assign(function sql() {}, { then: noop });
    const app = new Lifecycle()
      .add(client)
      .add(noop)
      .add(client, { $onInit: (value) => void log.push(value) });
    await app.bootstrap();
    expect(log).toEqual([client]);
  });
});
