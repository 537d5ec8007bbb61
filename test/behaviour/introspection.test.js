// Reading an instance's subscriptions: getHookCallbacks, getHooksMap and JSON.stringify.
import { Hooks } from "hookfold";
import { expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

describeBothClasses("reading the subscriptions", (Hooks) => {
  it("JSON.stringify serializes a Hooks instance as an empty object", () => {
    expect(JSON.stringify({ hooks: new Hooks().on("x", a) })).toBe('{"hooks":{}}');
  });

  it("getHookCallbacks returns a copy that includes once callbacks, or undefined for a name with no callbacks", () => {
    const hooks = new Hooks().once("x", a).on("x", b).on("emptied", c).off("emptied", c);
    hooks.getHookCallbacks("x").pop();
    expect(hooks.getHookCallbacks("x")).toEqual([a, b]);
    for (const name of ["toString", "emptied"]) {
      expect([hooks.getHookCallbacks(name), hooks.hasSubscriber(name)]).toEqual([undefined, false]);
    }
  });

  it("getHooksMap has each hook with callbacks, under its string, number or symbol name", () => {
    const symbol = Symbol();
    const hooks = new Hooks()
      .on(1, a)
      .on(symbol, b)
      .once("x", c)
      .on("x", a)
      .on("emptied", a)
      .off("emptied", a);
    expect(hooks.getHooksMap()).toStrictEqual(
      new Map([
        [1, [a]],
        [symbol, [b]],
        ["x", [c, a]],
      ]),
    );
  });
});

it("getHookCallbacks returns a copy of the callbacks in call order, or undefined for an unused name", () => {
  const hooks = new Hooks().once("x", a).on("x", b, { priority: 1 });
  hooks.getHookCallbacks("x").pop();
  expect(hooks.getHookCallbacks("x")).toEqual([b, a]);
  expect(hooks.getHookCallbacks("toString")).toBe(undefined);
  expect(hooks.hasSubscriber("toString")).toBe(false);
});

it("getHooksMap always returns the same Map, which reflects later changes", () => {
  const symbol = Symbol();
  const hooks = new Hooks().on(1, a).on(symbol, b);
  const map = hooks.getHooksMap();
  expect(map).toStrictEqual(
    new Map([
      [1, [a]],
      [symbol, [b]],
    ]),
  );
  hooks.once("x", a).on("x", b, { priority: 1 }).off(1, a);
  expect(map).toStrictEqual(
    new Map([
      [symbol, [b]],
      ["x", [b, a]],
    ]),
  );
  hooks.exec("x", null).unsubscribeAll(symbol);
  expect([...map]).toEqual([["x", [b]]]);
  hooks.destroy();
  expect(map.size).toBe(0);
  expect(hooks.getHooksMap()).toBe(map);
});

for (const count of [2, 100]) {
  it(`getHooksMap is up to date through every Map method, even during iteration, with ${count} callbacks`, () => {
    const hooks = new Hooks().on("first", a);
    const map = hooks.getHooksMap();
    for (let index = 0; index < count; index++) hooks.on("x", b);
    const readers = [
      () => map.get("x"),
      () => [...map.values()][1],
      () => [...map.entries()][1][1],
      () => new Map(map).get("x"),
      () => {
        const seen = [];
        map.forEach(function (...args) {
          this.push(args);
        }, seen);
        expect(seen[1].slice(1)).toEqual(["x", map]);
        return seen[1][0];
      },
    ];
    for (const read of readers) {
      const earlier = read();
      hooks.on("x", c);
      expect([read(), earlier.length]).toEqual([hooks.getHookCallbacks("x"), read().length - 1]);
    }
    const iterator = map.values();
    iterator.next();
    hooks.on("x", a);
    expect([iterator.next().value.at(-1), map.get("x") === map.get("x")]).toEqual([a, true]);
    expect([map.get("absent"), map.size]).toEqual([undefined, 2]);
  });
}
