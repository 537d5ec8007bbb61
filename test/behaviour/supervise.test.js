// supervise and HookError: naming the callback that failed or timed out.
import { HookError, Hooks, intercept, Lifecycle, supervise } from "hookfold";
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

const noop = () => {};

const passThrough = (call, run) => run();

// supervise uses a fast path when the instance has no other interceptor, so each case runs with and without one.
const setups = {
  "with no interceptor": noop,
  "with an interceptor": (hooks) => intercept(hooks, passThrough),
};

for (const mode of modes) {
  describe(`supervise, in ${mode.label}`, () => {
    const fire = (hooks) => mode.fire(hooks, "build", null, 0);

    const errorOf = async (hooks) => {
      const { error } = await failureOf(() => fire(hooks));
      return mode.aggregates ? error.errors[0] : error;
    };

    const cause = Object.freeze(new Error("disk full"));

    const failed = [true, 'HookError: Hook "build": "sass" failed: disk full', "build", "sass", false];

    it("wraps a throw or rejection in a HookError that names the callback, until supervision is stopped", async () => {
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

    it("does not wrap the HookError of a nested dispatch again", async () => {
      const hooks = supervised().once("inner", throwing(undefined), { id: "inner" });
      const error = await errorOf(hooks.on("build", () => hooks.exec("inner", null), { id: "outer" }));
      expect([error.message, "cause" in error]).toEqual(['Hook "inner": "inner" failed: undefined', true]);
    });

    if (mode.awaits) {
      it("rejects when a callback times out, and reports the callback's later failure to onError", async () => {
        const [blocker, reports] = [deferred(), []];
        const callback = () => blocker.promise;
        const hooks = supervised(1, { onError: (error, source) => reports.push([detailsOf(error), source]) });
        const error = await errorOf(hooks.once("build", callback, { id: "sass" }));
        expect(detailsOf(error)).toEqual([
          true,
          'HookError: Hook "build": "sass" timed out after 1 ms',
          "build",
          "sass",
          true,
        ]);
        blocker.reject(cause);
        await pause();
        expect(reports).toEqual([[failed, { name: "build", callback, id: "sass" }]]);
      });

      it("does not change the results of callbacks that finish in time", async () => {
        const build = (hooks) => hooks.on("build", async () => undefined).on("build", () => 1);
        expect(await fire(build(supervised(60_000)))).toEqual(await fire(build(new Hooks())));
      });
    } else {
      it("does not call then on a returned thenable", async () => {
        const { log, note } = recorder();
        const query = { then: note("started") };
        const result = fire(supervised(0).on("build", () => query));
        await pause(5);
        expect([log, mode.reports || result === query]).toEqual([[], true]);
      });
    }

    if (mode.reports) {
      it("reports a rejection to onError as a HookError, and applies no timeout", async () => {
        const reported = deferred();
        const hooks = supervised(0, { onError: reported.resolve });
        fire(hooks.on("build", () => pause(5).then(throwing(cause)), { id: "sass" }));
        expect(detailsOf(await reported.promise)).toEqual(failed);
      });
    }
  });
}

for (const mode of modes.filter(({ awaits }) => awaits)) {
  for (const [setupName, applySetup] of Object.entries(setups)) {
    describe(`supervise, ${setupName}, in ${mode.label}`, () => {
      function createHooks(timeout, options) {
        const hooks = new Hooks(options);
        supervise(hooks, { timeout });
        applySetup(hooks);
        return hooks;
      }

      async function errorOf(hooks) {
        const { error } = await failureOf(() => mode.fire(hooks, "build", null, 0));
        return mode.aggregates ? error.errors[0] : error;
      }

      it("names the first callback that failed inside nested execParallel calls", async () => {
        for (const timeout of [undefined, 60_000]) {
          const hooks = createHooks(timeout).on("build", () => hooks.execParallel("load", null), {
            id: "css",
          });
          hooks.on("load", () => hooks.execParallel("resolve", null), { id: "loader" });
          hooks.on("resolve", noop).on("resolve", throwing("offline"), { id: "net" });
          const error = await errorOf(hooks.on("resolve", throwing("full"), { id: "disk" }));
          expect([error instanceof HookError, error.hook, error.id, error.pending]).toEqual([
            true,
            "resolve",
            "net",
            [],
          ]);
          expect(error.message).toBe('Hook "resolve": "net" failed: offline; "disk" failed: full');
          expect(error.cause.errors[0].cause.errors.map(({ cause }) => cause)).toEqual(["offline", "full"]);
        }
      });

      it("names the callback itself when it throws an AggregateError of its own", async () => {
        for (const errors of [[], [new HookError("", { hook: "x" }), "mine"]]) {
          const hooks = createHooks().on("build", throwing(new AggregateError(errors, "own")), { id: "css" });
          expect((await errorOf(hooks)).message).toBe('Hook "build": "css" failed: own');
        }
      });

      it("lists the callbacks that started later and are still pending when a callback times out", async () => {
        for (const first of [noop, pause]) {
          const hooks = createHooks(({ name }) => (name === "build" ? 30 : undefined));
          hooks.on("earlier", hanging).execSerial("earlier", null);
          hooks.on("resolve", async () => {}).on("resolve", hanging, { id: "net" });
          const resolve = () => hooks.execSerial("resolve", null);
          const error = await errorOf(
            hooks.on("build", () => first()?.then(resolve) ?? resolve(), { id: "css" }),
          );
          expect([error.message, error.id, error.pending]).toEqual([
            'Hook "build": "css" timed out after 30 ms; begun since and still pending: "net" in "resolve"',
            "css",
            [{ hook: "resolve", id: "net" }],
          ]);
        }
      });

      it("names the callback of a nested dispatch if that callback times out first", async () => {
        for (const inner of ["execSerial", "execParallel"]) {
          const hooks = createHooks(5).on("resolve", hanging, { id: "net" });
          const error = await errorOf(hooks.on("build", () => hooks[inner]("resolve", null), { id: "css" }));
          expect([error.message, error.timedOut]).toEqual([
            'Hook "resolve": "net" timed out after 5 ms',
            true,
          ]);
        }
      });

      it("calls a timeout function with the name and id of each callback that returns a promise", async () => {
        const asked = [];
        const hooks = createHooks((call) => (asked.push(call), call.id === "slow" ? 60_000 : 1));
        hooks.on("build", noop).on("build", () => pause(10), { id: "slow" });
        expect((await errorOf(hooks.on("build", hanging))).message).toContain(
          '"hanging" timed out after 1 ms',
        );
        expect(asked).toEqual([
          { name: "build", id: "slow" },
          { name: "build", id: undefined },
        ]);
      });

      it("rejects with an error that is not a HookError when the timeout function throws or returns an invalid value", async () => {
        const start = 'Hook "build": for "css", the timeout function';
        const invalidResultMessage = `${start} must return from 0 to 2147483647 milliseconds, or undefined for no limit`;
        const invalidResults = [-1, NaN, "5", null, Infinity, Promise.resolve(5)].map((ms) => [
          () => ms,
          invalidResultMessage,
        ]);
        for (const [timeout, message] of [[throwing("bug"), `${start} failed: bug`], ...invalidResults]) {
          const late = deferred();
          const hooks = createHooks(timeout, { onError: late.resolve });
          const error = await errorOf(hooks.on("build", () => Promise.reject("boom"), { id: "css" }));
          expect([error.message, error instanceof HookError]).toEqual([message, false]);
          expect((await late.promise).cause).toBe("boom");
        }
      });
    });
  }
}

for (const mode of modes) {
  it(`supervise does not wrap the errors of later callbacks after it is stopped during ${mode.label}`, async () => {
    for (const timeout of [undefined, 60_000]) {
      const hooks = new Hooks();
      hooks.on("x", supervise(hooks, { timeout })).on("x", throwing("boom"));
      const { error } = await failureOf(() => mode.fire(hooks, "x", null, 0));
      expect(mode.aggregates ? error.errors[0] : error).toBe("boom");
    }
  });
}

describe("the timeout option of supervise", () => {
  it("names each failed callback once in execParallel, by its function name if it has no id", async () => {
    const hooks = supervised(1).on("x", hanging).on("x", throwing("boom"), { id: "sass" });
    const { error } = await failureOf(() => hooks.execParallel("x", null));
    expect(error.message).toBe('Hook "x": "hanging" timed out after 1 ms; "sass" failed: boom');
    expect(error.errors.map(({ id }) => id)).toEqual([undefined, "sass"]);
  });

  it("is cancelled by destroy, whether destroy is called inside or outside the running callback", async () => {
    for (const fromInside of [false, true]) {
      const hooks = supervised(1);
      hooks.on("x", () => (fromInside && hooks.destroy(), pause(10).then(() => "slow")));
      const result = hooks.execSerial("x", null);
      hooks.destroy();
      expect(await result).toEqual(["slow"]);
    }
  });

  it("accepts 2,147,483,647 ms, the longest delay that a timer supports", async () => {
    const hooks = new Hooks().on("x", async () => 1);
    supervise(hooks, { timeout: 2_147_483_647 });
    expect(await hooks.execSerial("x", null)).toEqual([1]);
  });

  it("keeps the value that a timeout function throws as the cause of the error", async () => {
    const hooks = new Hooks().on("x", async () => {});
    supervise(hooks, { timeout: throwing("boom") });
    expect((await failureOf(() => hooks.execSerial("x", null))).error.cause).toBe("boom");
  });

  it("is cancelled for two pending calls when supervision stops after a call between them has finished", async () => {
    const blocker = deferred();
    const hooks = new Hooks().on("slow", () => blocker.promise).on("quick", async () => {});
    const stop = supervise(hooks, { timeout: 30 });
    const [first, quick, last] = ["slow", "quick", "slow"].map((name) => hooks.bailAsync(name, null));
    await quick;
    stop();
    await pause(60);
    blocker.resolve("done");
    expect(await Promise.all([first, last])).toEqual(["done", "done"]);
  });

  it("does not apply to a promise returned to exec or bail, which bail returns unwrapped", async () => {
    const [failures, promise] = [[], hanging()];
    const hooks = new Hooks({ onError: (error) => failures.push(error) }).on("x", () => promise);
    supervise(hooks, { timeout: 1 });
    intercept(hooks, (call, run) => run());
    expect(hooks.exec("x", null).bail("x", null) === promise).toBe(true);
    await pause(20);
    expect(failures).toEqual([]);
  });

  it("is not applied if the timeout function itself stops the supervision", async () => {
    const hooks = new Hooks().on("x", () => pause(10).then(() => "slow"));
    const stop = supervise(hooks, { timeout: () => (stop(), 1) });
    expect(await hooks.execSerial("x", null)).toEqual(["slow"]);
  });

  it("causes a rejection that an interceptor added earlier can catch and retry", async () => {
    let tries = 0;
    const hooks = new Hooks().on("x", () => (tries++ ? "second try" : hanging()));
    intercept(hooks, (call, run) => run().catch(run));
    supervise(hooks, { timeout: 1 });
    expect(await hooks.execSerial("x", null)).toEqual(["second try"]);
  });

  it("reports a failure after the timeout to a Lifecycle's onError, for a phase and for a custom hook", async () => {
    for (const [name, fire] of [
      ["$onInit", (app) => app.bootstrap()],
      ["$onJob", (app) => app.hooks.execSerial("$onJob", app)],
    ]) {
      const [blocker, late] = [deferred(), deferred()];
      const app = new Lifecycle({ onError: (error, source) => late.resolve([error.message, source.name]) });
      supervise(app.hooks, { timeout: 1 });
      expect((await failureOf(() => fire(app.add({ [name]: () => blocker.promise })))).error.timedOut).toBe(
        true,
      );
      blocker.reject("boom");
      expect(await late.promise).toEqual([`Hook "${name}": "#1" failed: boom`, name]);
    }
  });
});

describe("HookError", () => {
  it("can be constructed and subclassed, and works with instanceof", () => {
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

  it("lists at most ten callbacks in pending, and names three of them in its message", async () => {
    const hooks = new Hooks();
    supervise(hooks, { timeout: 1 });
    for (let index = 0; index < 13; index++) hooks.on("x", hanging, { id: `p${index}` });
    const { errors } = (await failureOf(() => hooks.execParallel("x", null))).error;
    expect(errors.map(({ pending }) => pending.length)).toEqual([10, 10, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
    expect(errors[0].message).toMatch(/pending: "p1" in "x", "p2" in "x", "p3" in "x", and 7 more$/);
  });

  it("lists each pair of hook and id once in pending, however many calls are running", async () => {
    const hooks = new Hooks().on("job", hanging, { id: "p" }).on("load", hanging, { id: "p" });
    supervise(hooks.on("load", () => hanging()).on("load", hanging), { timeout: 1 });
    const calls = [...Array(20).fill("job"), "load", "load"].map((name) => hooks.execAsync(name, null));
    const [{ reason }] = await Promise.allSettled(calls.flat());
    expect(reason.message).toMatch(
      /pending: "p" in "job", "p" in "load", "\(anonymous\)" in "load", and 1 more$/,
    );
    expect(reason.pending.map(({ hook, id }) => `${id} ${hook}`)).toEqual([
      "p job",
      "p load",
      "undefined load",
    ]);
  });

  it("has separate pending entries for a callback with an id and a function whose name equals that id", async () => {
    const hooks = new Hooks().on("x", hanging, { id: "first" }).on("x", hanging, { id: "hanging" });
    supervise(hooks.on("x", hanging), { timeout: 1 });
    const [{ reason }] = await Promise.allSettled(hooks.execAsync("x", null));
    expect(reason.pending.map(({ id }) => id)).toEqual(["hanging", undefined]);
  });
});
