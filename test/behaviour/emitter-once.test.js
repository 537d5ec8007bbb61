// The `once` function of hookfold/events, which corresponds to Node's `events.once`.
import { Hooks, listenOnly, onSubscribe, replay } from "hookfold";
import { EventEmitter, once } from "hookfold/events";
import { describe, expect, it } from "vitest";
import { countingController, failureOf, throwing } from "./helpers.js";

describe("once from hookfold/events", () => {
  const outcomes = {
    "its event": [({ emitter }) => emitter.emit("x", 1, 2), [1, 2]],
    "an error": [({ emitter }) => emitter.emit("error", "boom"), { error: "boom" }],
    "an abort": [({ abort }) => abort("why"), { error: ["AbortError", "ABORT_ERR", "why"] }],
  };

  const outcomeOf = (promise) =>
    promise.catch((error) => ({ error: error.name ? [error.name, error.code, error.cause] : error }));

  for (const [label, [end, outcome]] of Object.entries(outcomes)) {
    it(`settles on ${label}, and removes its listeners immediately`, async () => {
      const [emitter, { signal, listeners, abort }] = [new EventEmitter(), countingController()];
      const waiting = outcomeOf(once(emitter, "x", { signal }));
      end({ emitter, abort });
      expect([emitter.eventNames(), listeners.size]).toEqual([[], 0]);
      expect(await waiting).toEqual(outcome);
    });

    it(`settles and leaves no listener if ${label} came before the call, with replay enabled`, async () => {
      const [emitter, { signal, listeners, abort }] = [new EventEmitter(), countingController()];
      for (const name of ["x", "error"]) replay(emitter, name);
      end({ emitter, abort });
      expect(await outcomeOf(once(emitter, "x", { signal }))).toEqual(outcome);
      expect([emitter.eventNames(), listeners.size]).toEqual([[], 0]);
    });
  }

  it('resolves when the awaited event is "error", and adds only one listener', async () => {
    const emitter = new EventEmitter();
    const waiting = once(emitter, "error");
    expect(emitter.listenerCount("error")).toBe(1);
    emitter.emit("error", "boom");
    expect(await waiting).toEqual(["boom"]);
  });

  it("accepts a listenOnly view and an EventTarget, and ignores an EventTarget's error event", async () => {
    const [hooks, target, event] = [new Hooks(), new EventTarget(), new Event("x")];
    const waiting = Promise.all([once(listenOnly(hooks), "x"), once(target, "x")]);
    hooks.exec("x", null, 1);
    for (const each of [new Event("error"), event]) target.dispatchEvent(each);
    expect(await waiting).toEqual([[1], [event]]);
  });

  it("rejects for invalid arguments or when onSubscribe throws, and leaves no listener", async () => {
    const emitter = new EventEmitter();
    for (const [args, message] of [
      [[undefined, "x"], "pass once() an emitter or an EventTarget first"],
      [[{ once() {} }, "x"], "pass once() an emitter or an EventTarget first"],
      [[emitter, "x", null], "the options must be an object"],
      [[emitter, "x", { signal: {} }], "the signal must be an AbortSignal"],
    ]) {
      const error = await once(...args).catch((error) => error);
      expect([error.name, error.code, error.message]).toEqual([
        "TypeError",
        "ERR_INVALID_ARG_TYPE",
        `Hook "x": ${message}`,
      ]);
    }
    onSubscribe(emitter, ({ name }) => (name === "error" ? throwing("refused")() : undefined));
    expect([await failureOf(() => once(emitter, "x")), emitter.eventNames()]).toEqual([
      { error: "refused" },
      [],
    ]);
  });
});
