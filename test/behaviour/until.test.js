// A loop that another hook ends.
import { Hooks, iterate, listenOnly, onSubscribe, replay } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { countingController, drain, failureOf } from "./helpers.js";
import { modes } from "./modes.js";

const until = ["close", "error"];
const subscribed = (hooks) => ["message", ...until].filter((name) => hooks.hasSubscriber(name));

describe("iterate with until", () => {
  for (const mode of modes) {
    it(`yields what it holds, then ends, after ${mode.label}`, async () => {
      const hooks = new Hooks();
      const messages = iterate(hooks, "message", { until: "close" });
      hooks.exec("message", null, 1).exec("message", null, 2);
      await mode.fire(hooks, "close", null, "code");
      expect(subscribed(hooks)).toEqual([]);
      hooks.exec("message", null, 3);
      expect(await drain(messages)).toEqual([1, 2]);
    });
  }

  it("ends a reader that is waiting", async () => {
    const hooks = new Hooks();
    const reading = drain(iterate(hooks, "message", { until }));
    hooks.exec("close", null);
    expect(await reading).toEqual([]);
  });

  it("throws the first argument of an error, whatever it is, once, after what it holds", async () => {
    for (const error of [new Error("reset"), undefined]) {
      const client = new EventEmitter();
      const messages = iterate(client, "message", { until });
      client.emit("message", 1);
      client.emit("error", error, "second");
      client.emit("close");
      expect(subscribed(client.hooks)).toEqual([]);
      expect(await drain(messages)).toStrictEqual([1, { error }]);
      expect((await messages.next()).done).toBe(true);
    }
  });

  it("yields a dispatch that is also an ending, and takes a loop over errors for an ordinary one", async () => {
    const hooks = new Hooks();
    const [own, errors] = [iterate(hooks, "close", { until }), iterate(hooks, "error", { until: "done" })];
    hooks.exec("close", null, 1).exec("error", null, 2).exec("error", null, 3).exec("done", null);
    expect([await drain(own), await drain(errors)]).toEqual([[1], [2, 3]]);
  });

  const endings = {
    return: ({ messages }) => messages.return(),
    throw: ({ messages }) => messages.throw("stop").catch(() => {}),
    "an abort": ({ abort }) => abort("reason"),
    "too many": ({ hooks }) => hooks.exec("message", null).exec("message", null),
    "unsubscribeAll of its name": ({ hooks }) => hooks.unsubscribeAll("message"),
    "unsubscribeAll of an ending": ({ hooks }) => hooks.unsubscribeAll("close"),
    destroy: ({ hooks }) => hooks.destroy(),
  };
  for (const [label, end] of Object.entries(endings)) {
    it(`leaves nothing subscribed after ${label}`, async () => {
      const [hooks, { signal, listeners, abort }] = [new Hooks(), countingController()];
      const messages = iterate(hooks, "message", { until, signal, limit: 1 });
      await end({ hooks, messages, abort });
      expect([subscribed(hooks), listeners.size]).toEqual([[], 0]);
      await drain(messages);
      expect((await messages.next()).done).toBe(true);
    });
  }

  it("takes a view's once for the first message", async () => {
    const hooks = new Hooks();
    const messages = iterate(listenOnly(hooks, { once: true }), "message", { until });
    hooks.exec("message", null, 1).exec("message", null, 2);
    expect([subscribed(hooks), await drain(messages)]).toEqual([[], [1]]);
  });

  it("counts an ending that replay has kept, an error above all, unless replay is false", async () => {
    const hooks = new Hooks();
    for (const name of ["message", ...until]) replay(hooks, name);
    hooks.exec("message", null, 1).exec("close", null);
    expect(await drain(iterate(hooks, "message", { until }))).toEqual([1]);
    hooks.exec("error", null, "reset");
    expect(await drain(iterate(hooks, "message", { until }))).toEqual([1, { error: "reset" }]);
    const later = iterate(hooks, "message", { until, replay: false });
    hooks.exec("message", null, 2).exec("close", null);
    expect(await drain(later)).toEqual([2]);
    expect(until).toEqual(["close", "error"]);
  });

  it("misses no ending from a source that its subscription starts", async () => {
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => {
      if (name === "message") hooks.exec("message", null, 1).exec("close", null).exec("message", null, 2);
    });
    const messages = iterate(hooks, "message", { until });
    expect([subscribed(hooks), await drain(messages)]).toEqual([[], [1]]);
  });

  it("subscribes nothing if onSubscribe refuses an ending, or it closes a cycle", async () => {
    const hooks = new Hooks();
    onSubscribe(hooks, ({ name }) => {
      if (name === "close") throw "refused";
    });
    expect(await failureOf(() => iterate(hooks, "message", { until }))).toEqual({ error: "refused" });
    expect(subscribed(hooks)).toEqual([]);
    const [first, second] = [
      { id: "a", after: "b" },
      { id: "b", after: "a" },
    ];
    const other = iterate(listenOnly(hooks, first), "error");
    expect(() => iterate(listenOnly(hooks, second), "message", { until })).toThrow("cycle");
    await other.return();
    expect(subscribed(hooks)).toEqual([]);
  });

  it("refuses a bad until, and subscribes nothing", () => {
    const hooks = new Hooks();
    for (const bad of [null, {}, () => {}, ["close", undefined], [["close"]], new Array(1)]) {
      const start = () => iterate(hooks, "message", { until: bad });
      expect(start).toThrow(TypeError);
      expect(start).toThrow(`Hook "message": until must be a hook's name, or a list of them`);
    }
    expect(subscribed(hooks)).toEqual([]);
  });
});
