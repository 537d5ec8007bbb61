// Inheriting from EventEmitter, including the pre-class patterns that never call its constructor.
import { Hooks, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { recorder } from "./helpers.js";

const noop = () => {};

it("an emitter can have its own hooks property, and waitFor still works on it", async () => {
  const suite = new EventEmitter();
  suite.hooks = { before: [] };
  suite.hooks = { after: [] };
  const next = waitFor(suite, "x");
  suite.emit("x", 1);
  expect([{ ...suite }.hooks, await next]).toEqual([{ after: [] }, [1]]);
  expect(new EventEmitter().hooks instanceof Hooks).toBe(true);
});

describe("an emitter whose constructor never ran", () => {
  const factories = {
    "a function": () => Object.setPrototypeOf(function app() {}, EventEmitter.prototype),
    "an object made with Object.create": () => Object.create(EventEmitter.prototype),
    "a bare object with the methods": () => {
      const methods = Object.getOwnPropertyDescriptors(EventEmitter.prototype);
      delete methods.constructor;
      return Object.create(null, methods);
    },
  };

  for (const [label, make] of Object.entries(factories)) {
    it(`gets its own listeners on first use when it is ${label}`, async () => {
      const [{ log, note }, one, other] = [recorder(), make(), make()];
      one.on("x", note("one"));
      expect([other.emit("x"), one.emit("x"), log]).toEqual([false, true, ["one"]]);
      expect([make().eventNames(), make().listenerCount("x"), make().getMaxListeners()]).toEqual([[], 0, 10]);
      const fresh = make();
      const next = waitFor(fresh, "x");
      fresh.emit("x", 1);
      expect(await next).toEqual([1]);
    });
  }

  it("does not share listeners with other instances after methods were called on their prototype", () => {
    function App() {}
    Object.setPrototypeOf(App.prototype, EventEmitter.prototype);
    App.prototype.setMaxListeners(0);
    expect(App.prototype.hooks.hasSubscriber("x")).toBe(false);
    new App().on("x", noop);
    expect(new App().listenerCount("x")).toBe(0);
  });
});

describe("a prototype made with Object.create(EventEmitter.prototype)", () => {
  function oldStyleClass() {
    function Old() {}
    Old.prototype = Object.create(EventEmitter.prototype);
    return Old;
  }

  for (const [label, use] of Object.entries({
    setMaxListeners: (prototype) => prototype.setMaxListeners(0),
    getMaxListeners: (prototype) => prototype.getMaxListeners(),
    emit: (prototype) => prototype.emit("x"),
    hooks: (prototype) => prototype.hooks,
  })) {
    it(`does not make its instances share listeners after ${label} was used on it`, async () => {
      const Old = oldStyleClass();
      use(Old.prototype);
      const [first, second, third] = [new Old(), new Old(), new Old()];
      const next = waitFor(third, "x");
      first.on("x", noop);
      expect([first.emit("x", 1), second.emit("x", 2), third.emit("x", 3)]).toEqual([true, false, false]);
      expect(await next).toEqual([3]);
    });
  }

  it("passes its setMaxListeners limit on to each instance", () => {
    const Old = oldStyleClass();
    Old.prototype.setMaxListeners(0);
    const changed = new Old().setMaxListeners(3);
    expect([changed.getMaxListeners(), new Old().getMaxListeners()]).toEqual([3, 0]);
  });

  it("shares listeners and watchers, as in Node, with instances that skip the EventEmitter constructor", async () => {
    const [Listening, Watched] = [oldStyleClass(), oldStyleClass()];
    Listening.prototype.on("x", noop);
    const constructed = Reflect.construct(EventEmitter, [], Listening);
    expect([new Listening().emit("x"), constructed.emit("x")]).toEqual([true, false]);
    const next = waitFor(Watched.prototype, "x");
    new Watched().emit("x", 1);
    expect(await next).toEqual([1]);
  });
});
