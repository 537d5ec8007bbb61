// How instances appear to util.inspect, assert.deepStrictEqual and other tools that walk objects.
import assert from "node:assert";
import { inspect } from "node:util";
import { Hooks, listenOnly } from "hookfold";
import { EventEmitter } from "hookfold/events";
import * as tsed from "hookfold/tsed";
import { expect, it } from "vitest";

function print() {}

it("util.inspect shows each hook name with the ids of its callbacks in call order", () => {
  const hooks = new Hooks().on("row", print).on("row", print, { id: "sass", priority: 1 });
  hooks
    .once("spent", print)
    .exec("spent", null)
    .on(1, () => {});
  expect(inspect(hooks)).toBe("Hooks { '1': [ '(anonymous)' ], row: [ 'sass', 'print' ] }");
  expect(inspect(new tsed.Hooks().on("row", print))).toBe("Hooks { row: [ 'print' ] }");
});

it("spreading an instance's internal registry as an iterable yields nothing", () => {
  const hooks = new Hooks().on("row", print);
  expect(Object.getOwnPropertySymbols(hooks).map((key) => [...hooks[key]])).toEqual([[]]);
});

it("util.inspect shows a subclass's name and fields", () => {
  class Client extends Hooks {
    port = 80;
  }
  expect(inspect(new Client().on("ready", print))).toBe("Client { port: 80, ready: [ 'print' ] }");
});

it("util.inspect shows both a field and a hook that have the same name, and a hook named __proto__", () => {
  for (const Base of [Hooks, EventEmitter, tsed.Hooks]) {
    const client = Object.assign(new Base(), { error: 1 }).on("error", print).on("__proto__", print);
    expect(inspect(client, { breakLength: Infinity }).replace(/[[\]']/g, "")).toBe(
      `${Base.name} { error: 1, __proto__:  print , Symbol(error):  print  }`,
    );
  }
});

it("util.inspect shows an object whose constructor never ran, without modifying it", () => {
  for (const Base of [new Hooks().constructor, EventEmitter, tsed.Hooks]) {
    const stub = Object.create(Base.prototype);
    expect([inspect(stub), Reflect.ownKeys(stub)]).toEqual([`${Base.name} {}`, []]);
  }
});

it("util.inspect marks circular references, and shows the current state on each call", () => {
  class Tree extends Hooks {
    self = this;
    child = { parent: this };
  }
  const tree = new Tree();
  const show = () => inspect(tree, { depth: null, breakLength: Infinity });
  expect(show()).toBe("<ref *1> Tree { self: [Circular *1], child: { parent: [Circular *1] } }");
  delete tree.on("x", print).child;
  expect(show()).toBe("<ref *1> Tree { self: [Circular *1], x: [ 'print' ] }");
});

it("with shared refs and a view, deepStrictEqual compares subscriptions and util.inspect does not repeat them", () => {
  function build(count, callback) {
    const [hooks, refs] = [new Hooks(), [{}, {}, {}, {}]];
    const view = listenOnly(hooks);
    for (let index = 0; index < count; index++) view.on(`h${index % 3}`, callback, { ref: refs[index % 4] });
    return { hooks };
  }
  for (const count of [16, 5000]) {
    assert.deepStrictEqual(build(count, print), build(count, print));
    const all = { customInspect: false, depth: 1000, maxArrayLength: null };
    expect(inspect(build(count, print), all).split("[Function: print]").length).toBeLessThan(count + 10);
    expect(() => assert.deepStrictEqual(build(count, print), build(count, String))).toThrow(
      assert.AssertionError,
    );
  }
});
