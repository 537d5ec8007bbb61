import { HookError, Hooks, supervise } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, failureOf, hanging, pause, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

function supervised(timeout, options) {
  const hooks = new Hooks(options);
  supervise(hooks, { timeout });
  return hooks;
}
const detailsOf = (error) => [
  error instanceof HookError,
  String(error),
  error.hook,
  error.id,
  error.timedOut,
];

for (const mode of modes) {
  describe(`supervise, in ${mode.label}`, () => {
    const fire = (hooks) => mode.fire(hooks, "build", null, 0);
    const errorOf = async (hooks) => {
      const { error } = await failureOf(() => fire(hooks));
      return mode.aggregates ? error.errors[0] : error;
    };
    const cause = Object.freeze(new Error("disk full"));
    const failed = [true, 'HookError: Hook "build": "sass" failed: disk full', "build", "sass", false];

    it("names the callback that threw or rejected, until it is ended", async () => {
      for (const callback of [throwing(cause), ...(mode.awaits ? [() => Promise.reject(cause)] : [])]) {
        const hooks = new Hooks().on("build", callback, { id: "sass" });
        const stop = supervise(hooks);
        const error = await errorOf(hooks);
        expect(detailsOf(error)).toEqual(failed);
        expect(error.cause).toBe(cause);
        stop();
        expect(await errorOf(hooks)).toBe(cause);
      }
    });

    it("passes on a nested dispatch's HookError as it is", async () => {
      const hooks = supervised().once("inner", throwing(undefined), { id: "inner" });
      const error = await errorOf(hooks.on("build", () => hooks.exec("inner", null), { id: "outer" }));
      expect([error.message, "cause" in error]).toEqual(['Hook "inner": "inner" failed: undefined', true]);
    });

    if (mode.awaits) {
      it("fails a call at its deadline, and reports what it throws later", async () => {
        const [gate, reports] = [deferred(), []];
        const callback = () => gate.promise;
        const hooks = supervised(1, { onError: (error, source) => reports.push([detailsOf(error), source]) });
        const error = await errorOf(hooks.once("build", callback, { id: "sass" }));
        expect(detailsOf(error)).toEqual([
          true,
          'HookError: Hook "build": "sass" timed out after 1 ms',
          "build",
          "sass",
          true,
        ]);
        gate.reject(cause);
        await pause();
        expect(reports).toEqual([[failed, { name: "build", callback, id: "sass" }]]);
      });

      it("changes no result that comes in time", async () => {
        const build = (hooks) => hooks.on("build", async () => undefined).on("build", () => 1);
        expect(await fire(build(supervised(60_000)))).toEqual(await fire(build(new Hooks())));
      });
    } else {
      it("leaves a promise alone", async () => {
        const { log, note } = recorder();
        const query = { then: note("started") };
        const result = fire(supervised(0).on("build", () => query));
        await pause(5);
        expect([log, mode.reports || result === query]).toEqual([[], true]);
      });
    }

    if (mode.reports) {
      it("gives onError a HookError for a rejection, with no deadline", async () => {
        const reported = deferred();
        const hooks = supervised(0, { onError: reported.resolve });
        fire(hooks.on("build", () => pause(5).then(throwing(cause)), { id: "sass" }));
        expect(detailsOf(await reported.promise)).toEqual(failed);
      });
    }
  });
}

describe("supervise", () => {
  it("names a callback with no id by its function, and each one once in execParallel", async () => {
    const hooks = supervised(1).on("x", hanging).on("x", throwing("boom"), { id: "sass" });
    const { error } = await failureOf(() => hooks.execParallel("x", null));
    expect(error.message).toBe('Hook "x": "hanging" timed out after 1 ms; "sass" failed: boom');
    expect(error.errors.map(({ id }) => id)).toEqual([undefined, "sass"]);
  });

  it("takes its deadlines with it when destroy comes during a call, or from it", async () => {
    for (const fromInside of [false, true]) {
      const hooks = supervised(1);
      hooks.on("x", () => (fromInside && hooks.destroy(), pause(10).then(() => "slow")));
      const result = hooks.execSerial("x", null);
      hooks.destroy();
      expect(await result).toEqual(["slow"]);
    }
  });

  it("has a HookError that can be made, and extended", () => {
    class Mine extends HookError {}
    const [error, mine] = [new HookError("text", { hook: "x" }), new Mine("", { hook: "x" })];
    expect(detailsOf(error)).toEqual([true, "HookError: text", "x", undefined, false]);
    expect([mine instanceof Mine, mine instanceof HookError, error instanceof Error]).toEqual([
      true,
      true,
      true,
    ]);
    expect([error instanceof Mine, new Error() instanceof HookError, null instanceof HookError]).toEqual([
      false,
      false,
      false,
    ]);
  });
});
