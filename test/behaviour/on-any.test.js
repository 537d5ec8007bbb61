// onAny: watching every dispatch of an instance.
import { Hooks, onAny } from "hookfold";
import { describe, expect, it } from "vitest";
import { failureOf, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

describe("onAny", () => {
  it("calls the watcher before the callbacks of every dispatch, with the same this, until it is unsubscribed", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("x", note("callback"));
    const stop = onAny(hooks, function (...dispatch) {
      log.push([this, ...dispatch]);
    });
    expect([hooks.hasSubscriber("y"), hooks.unsubscribeAll("y")]).toEqual([true, false]);
    hooks.exec("x", "self", 1).exec("y", null);
    stop();
    expect(hooks.exec("y", null).hasSubscriber("y")).toBe(false);
    expect(log).toEqual([["self", "x", 1], "callback", [null, "y"]]);
  });

  it("skips callbacks and watchers that a watcher adds or removes during the dispatch", () => {
    const { log, note } = recorder();
    const hooks = new Hooks().on("x", note("kept"));
    const stopCallback = hooks.subscribe("x", note("ended callback"));
    onAny(hooks, () => [
      stopCallback(),
      stopWatcher(),
      hooks.on("x", note("late")),
      onAny(hooks, note("late")),
    ]);
    const stopWatcher = onAny(hooks, note("ended watcher"));
    hooks.exec("x", null);
    expect(log).toEqual(["kept"]);
  });

  it("is removed by destroy", () => {
    const { log, note } = recorder();
    const hooks = new Hooks();
    onAny(hooks, note("seen"));
    hooks.destroy();
    hooks.exec("x", null);
    expect(log).toEqual([]);
  });

  for (const mode of modes) {
    const goesOn = mode.reports || (mode.runsAll && !mode.aggregates);

    it(`${goesOn ? "reports a watcher's error to onError" : "fails with a watcher's error"} in ${mode.label}`, async () => {
      const { log, note } = recorder();
      const hooks = new Hooks({ onError: (error, { name }) => log.push([error, name]) }).on(
        "x",
        note("callback"),
      );
      onAny(hooks, throwing("boom"));
      const fire = () => mode.fire(hooks, "x", null, 0);
      if (goesOn) await fire();
      else expect(await failureOf(fire)).toEqual({ error: "boom" });
      expect(log).toEqual(goesOn ? [["boom", "x"], "callback"] : []);
    });
  }

  it("throws a watcher's error from exec when there is no onError", () => {
    const hooks = new Hooks();
    onAny(hooks, throwing(new Error("boom")));
    expect(() => hooks.exec("x", null)).toThrow("boom");
  });
});
