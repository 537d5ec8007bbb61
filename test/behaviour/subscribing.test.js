// Adding and removing callbacks: on, once, subscribe, off, unsubscribe, unsubscribeAll and destroy.
import { Hooks, Lifecycle, listenOnly, subscribeAll } from "hookfold";
import { describe, expect, it } from "vitest";
import { describeBothClasses } from "./classes.js";
import { recorder } from "./helpers.js";

const [a, b, c] = [() => "a", () => "b", () => "c"];

const noop = () => {};

describeBothClasses("subscribing and unsubscribing", (Hooks) => {
  it("a Subscription removes only its own subscription, however often it is called", () => {
    const hooks = new Hooks().on("x", a).on("x", b);
    const stop = hooks.subscribe("x", a);
    hooks.on("x", c).on("x", a);
    stop();
    stop();
    expect(hooks.getHookCallbacks("x")).toEqual([a, b, c, a]);
  });

  for (const padding of [0, 40]) {
    it(`repeated calls of off remove a function's subscriptions oldest first, among ${padding} other callbacks`, () => {
      const hooks = new Hooks();
      for (let index = 0; index < padding; index++) hooks.on("x", c);
      for (let index = 0; index < 4; index++) hooks.on("x", a).on("x", b);
      hooks.off("x", a).off("x", a);
      expect(hooks.getHookCallbacks("x").slice(padding)).toEqual([b, b, a, b, a, b]);
    });

    it(`unsubscribe removes the earliest subscription, from once or on, among ${padding} other callbacks`, () => {
      const hooks = new Hooks();
      for (let index = 0; index < padding; index++) hooks.on("x", c);
      hooks.once("x", a).on("x", b).on("x", a);
      expect(hooks.unsubscribe("x", a)).toBe(true);
      expect(hooks.exec("x", null).getHookCallbacks("x").slice(padding)).toEqual([b, a]);
      expect(["x", "x", "y"].map((name) => hooks.unsubscribe(name, a))).toEqual([true, false, false]);
    });
  }

  it("unsubscribe skips subscriptions that were already removed, in a hook with many callbacks", () => {
    const hooks = new Hooks();
    const stops = Array.from({ length: 20 }, () => hooks.subscribe("x", a));
    hooks.unsubscribe("x", a);
    stops[1]();
    hooks.unsubscribe("x", a);
    expect(hooks.getHookCallbacks("x")).toHaveLength(17);
    // The second unsubscribe removed the third subscription, so calling that Subscription does nothing.
    stops[2]();
    expect(hooks.getHookCallbacks("x")).toHaveLength(17);
  });

  it("unsubscribeAll removes the callbacks of one hook, and returns whether there were any", () => {
    const hooks = new Hooks().on("x", a).once("x", b).on("y", c);
    expect([hooks.unsubscribeAll("x"), hooks.unsubscribeAll("x")]).toEqual([true, false]);
    expect([hooks.hasSubscriber("x"), hooks.hasSubscriber("y")]).toEqual([false, true]);
  });

  it("a number and its string form name the same hook", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on(1, note("number")).on("1", note("string")).exec(1, null);
    expect(log).toEqual(["number", "string"]);
    expect([...hooks.getHooksMap().keys()]).toEqual([1]);
    expect([...hooks.on("1", a).getHooksMap().keys()]).toEqual([1]);
  });

  it("a shallow copy of an instance shares its subscriptions", () => {
    const hooks = new Hooks();
    Object.assign(new Hooks(), hooks).on("x", String);
    expect(hooks.getHookCallbacks("x")).toEqual([String]);
  });

  it("a hook that was emptied and subscribed to again keeps its callback when another hook is emptied", () => {
    const hooks = new Hooks().on("", c).on("x", a).off("x", a).on("x", b).on("y", a).off("y", a);
    expect([hooks.alter("x", null), hooks.alter("", null)]).toEqual(["b", "c"]);
  });

  it("on, once, off with a callback, exec and emit return the instance", () => {
    const hooks = new Hooks();
    expect(hooks.on("x", a).once("x", b).off("x", a).exec("x", null).emit("x", null)).toBe(hooks);
  });

  it("a Subscription created before unsubscribeAll does not remove a later subscription", () => {
    const hooks = new Hooks();
    const stop = hooks.subscribe("x", a);
    hooks.unsubscribeAll("x");
    hooks.on("x", a);
    expect([stop(), hooks.getHookCallbacks("x")]).toEqual([undefined, [a]]);
  });

  it('a hook named "undefined" keeps its callback the first time that another hook is emptied', () => {
    const hooks = new Hooks().on("undefined", a).on("x", b).off("x", b);
    expect(hooks.getHookCallbacks("undefined")).toEqual([a]);
  });
});

describe("subscribing and unsubscribing, with options and the other features of the main entry", () => {
  it("on, once, off, exec and emit return the instance for chaining", () => {
    const hooks = new Hooks();
    expect(hooks.on("x", a).once("x", b).off("x", a).off({}).exec("x", null).emit("x", null)).toBe(hooks);
  });

  it("subscribe accepts once: true, and once ignores once: false", () => {
    const hooks = new Hooks().once("x", a, { once: false });
    hooks.subscribe("x", b, { once: true });
    expect(hooks.exec("x", null).hasSubscriber("x")).toBe(false);
  });

  it("a Subscription created before destroy does not remove a later subscription", () => {
    const hooks = new Hooks();
    const stop = hooks.subscribe("x", a);
    hooks.destroy();
    hooks.on("x", a);
    stop();
    expect(hooks.getHookCallbacks("x")).toEqual([a]);
  });

  for (const padding of [0, 40]) {
    it(`unsubscribe removes the earliest subscription of a function, among ${padding} other callbacks`, () => {
      const hooks = new Hooks();
      const own = () => hooks.getHookCallbacks("x")?.filter((callback) => callback !== c) ?? [];
      for (let index = 0; index < padding; index++) hooks.on("x", c);
      hooks.subscribe("x", b)();
      hooks.once("x", a).on("x", b).on("x", a, { priority: 1 });
      expect(hooks.unsubscribe("x", a)).toBe(true);
      expect(own()).toEqual([a, b]);
      const stop = hooks.subscribe("x", b, { priority: 2 });
      hooks.on("x", b, { priority: -1 }).off("x", b);
      expect(own()).toEqual([b, a, b]);
      stop();
      expect([hooks.unsubscribe("x", b), hooks.unsubscribe("x", b), hooks.unsubscribe("y", a)]).toEqual([
        true,
        false,
        false,
      ]);
      expect(own()).toEqual([a]);
    });
  }

  it("off(ref) removes the subscriptions of an object or class from every hook of that instance only", () => {
    for (const ref of [{}, class {}]) {
      const other = new Hooks().on("x", a, { ref });
      const hooks = new Hooks().on("x", a, { ref }).on("x", b, { ref: {} }).on("x", c).once("y", a, { ref });
      hooks.off(ref).off(ref);
      expect([...hooks.getHooksMap()]).toEqual([["x", [b, c]]]);
      expect(other.hasSubscriber("x")).toBe(true);
    }
  });

  it("on copies its options, so changing them later has no effect", () => {
    const options = { ref: {}, after: ["b"] };
    const { ref } = options;
    const hooks = new Hooks().on("x", a, options);
    options.ref = {};
    options.after.pop();
    expect(hooks.on("x", b, { id: "b" }).getHookCallbacks("x")).toEqual([b, a]);
    expect(hooks.off(ref).getHookCallbacks("x")).toEqual([b]);
  });

  it("destroy also clears hooks with symbol names, and leaves the instance usable", () => {
    const symbol = Symbol();
    const hooks = new Hooks().on("x", a).on(symbol, b);
    expect(hooks.destroy()).toBe(undefined);
    expect([hooks.hasSubscriber("x"), hooks.hasSubscriber(symbol)]).toEqual([false, false]);
    expect(hooks.on("x", c).bail("x", null)).toBe("c");
  });

  it("off removes the earliest subscription of a function regardless of priority, with few or many callbacks", () => {
    for (const others of [1, 20]) {
      const hooks = new Hooks().on("x", String);
      for (let count = 0; count < others; count++) hooks.on("x", noop);
      hooks.on("x", String, { priority: 1 }).exec("x", null).off("x", String);
      expect(hooks.getHookCallbacks("x")).toEqual([String, ...Array(others).fill(noop)]);
    }
  });

  it("off(fn) treats the function as a ref, and not as a callback", () => {
    const hooks = new Hooks().on("x", String).on("x", Number, { ref: String });
    expect(hooks.off(String).getHookCallbacks("x")).toEqual([String]);
  });

  it("on, once and subscribe throw if the options argument is a Hooks instance, but accept an AbortController", () => {
    const hooks = new Hooks();
    for (const target of [hooks, listenOnly(hooks)]) {
      for (const method of ["on", "once", "subscribe"]) {
        expect(() => target[method]("a", noop, new Hooks())).toThrow(
          'Hook "a": the third argument is options, not a context; bind the callback instead',
        );
      }
    }
    expect(hooks.on("a", noop, new AbortController()).getHookCallbacks("a")).toEqual([noop]);
  });

  it("the error for an invalid subscription includes its id, for every way to subscribe", () => {
    const [hooks, id] = [new Hooks(), "css"];
    const view = listenOnly(hooks, { id });
    for (const invalidCall of [
      () => hooks.on("x", "1.0", { id }),
      () => hooks.once(undefined, noop, { id }),
      () => hooks.subscribe("x", noop, { id, signal: {} }),
      () => view.on("x", noop, { ref: 1 }),
      () => view.on("x", noop, { after: [1] }),
      () => view.on("x", noop, true),
      () => subscribeAll(hooks, { version: "1.0" }, { id }),
      () => subscribeAll(view, new Hooks()),
      () => new Lifecycle().add(1, { id, $onInit: true }),
    ]) {
      expect(invalidCall).toThrow(' (id "css")');
    }
  });
});
