// intercept: wrapping every callback call of an instance.
import { Hooks, intercept, onAny, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

describe("intercept", () => {
  for (const method of ["alter", "alterAsync"]) {
    it(`leaves the value of ${method} unchanged if the callback is unsubscribed before run is called`, async () => {
      const hooks = new Hooks().on("x", throwing("called"));
      intercept(hooks, (call, run) => (hooks.unsubscribeAll("x"), run()));
      expect(await hooks[method]("x", 5)).toBe(5);
    });
  }

  it("does not call a callback on a second run if it was unsubscribed during the first", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on(
      "x",
      note("called", () => hooks.unsubscribeAll("x")),
    );
    intercept(hooks, (call, run) => (run(), run()));
    hooks.exec("x", null);
    expect(log).toEqual(["called"]);
  });

  it("nests interceptors around each callback, with the first one added outermost", () => {
    const hooks = new Hooks().on("x", (text) => `${text}a`).on("x", (text) => `${text}b`);
    intercept(hooks, (call, run) => `(${run()})`);
    intercept(hooks, (call, run) => `[${run()}]`);
    expect(hooks.alter("x", "")).toBe("([([a])b])");
  });

  it("passes the interceptor only the name, arguments, callback and id, and the run function", () => {
    const calls = [];
    const callback = () => {};
    const hooks = new Hooks().once("x", callback, { id: "me" }).on("x", callback);
    intercept(hooks, (call, run, ...more) => calls.push([call, more]));
    hooks.exec("x", null, 1, 2);
    expect(calls).toStrictEqual(
      ["me", undefined].map((id) => [{ name: "x", args: [1, 2], callback, id }, []]),
    );
  });

  it("lets an interceptor catch a failure and retry, even for a once callback", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().once("x", note("bad", throwing("boom"))).on("x", note("good"));
    intercept(hooks, (call, run) => {
      for (let attempt = 0; attempt < 2; attempt++) {
        try {
          return run();
        } catch (error) {
          log.push(error);
        }
      }
    });
    hooks.exec("x", null).exec("x", null);
    expect(log).toEqual(["bad", "boom", "bad", "boom", "good", "good"]);
  });

  it("calls a once callback only once when an interceptor delays two overlapping dispatches", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks().once("x", note("once"));
    intercept(hooks, (call, run) => pause().then(run));
    await Promise.all([hooks.execSerial("x", null), hooks.execSerial("x", null)]);
    expect(log).toEqual(["once"]);
  });

  for (const mode of modes.filter(({ awaits, reports }) => awaits || reports)) {
    for (const once of [false, true]) {
      it(`skips a ${once ? "once " : ""}callback that is unsubscribed while an interceptor delays run in ${mode.label}`, async () => {
        const { log, note } = recorder();
        const hooks = new Hooks();
        const stop = hooks.subscribe("x", note("ended"), { once });
        hooks.on("x", (value) => void log.push(value));
        intercept(hooks, (call, run) => Promise.resolve().then(run));
        const done = mode.fire(hooks, "x", null, "value");
        stop();
        await done;
        await pause();
        expect(log).toEqual(["value"]);
      });
    }
  }

  it("keeps a once callback subscribed if the interceptor does not call run", () => {
    const hooks = new Hooks().once("x", () => "answer");
    const stop = intercept(hooks, () => "muted");
    expect([hooks.bail("x", null), stop(), hooks.bail("x", null)]).toEqual(["muted", undefined, "answer"]);
  });

  it("applies an interceptor added during a dispatch from the next dispatch, and drops a removed one immediately", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    const stop = intercept(
      hooks,
      note("early", (call, run) => run()),
    );
    hooks.on("x", () => [intercept(hooks, note("late")), stop()]).on("x", note("second"));
    hooks.exec("x", null);
    expect(log).toEqual(["early", "second"]);
  });

  it("does not count as a subscriber, does not wrap watchers, and is removed by destroy", async () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    intercept(hooks, note("intercepted"));
    expect(hooks.hasSubscriber("x")).toBe(false);
    onAny(hooks, note("seen"));
    const next = waitFor(hooks, "x");
    hooks.exec("x", null).destroy();
    await next;
    hooks.on("x", note("callback")).exec("x", null);
    expect(log).toEqual(["seen", "callback"]);
  });

  it("does not change the args that an interceptor received when alterAsync moves on to the next callback", async () => {
    const [hooks, seen] = [new Hooks().on("x", (n) => n + 1).on("x", (n) => n + 1), []];
    intercept(hooks, ({ args }, run) => (seen.push(args), run()));
    await hooks.alterAsync("x", 0);
    expect(seen).toEqual([[0], [1]]);
  });
});
