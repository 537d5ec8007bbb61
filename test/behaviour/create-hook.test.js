// createHook: middleware chains, run with syncExec and asyncExec.
import { createHook } from "hookfold";
import { describe, expect, it } from "vitest";
import { deferred, failureOf, pause, throwing } from "./helpers.js";

const append = (suffix) => (next) => (text) => next(text + suffix);

for (const method of ["syncExec", "asyncExec"]) {
  describe(method, () => {
    const chainOf = (...handlers) => {
      const hook = createHook();
      return {
        hook,
        stops: handlers.map((handler) => hook.register("x", handler)),
        run: (...args) => hook[method]("x", ...args),
      };
    };

    it("runs handlers in registration order", async () => {
      expect(await chainOf(append("a"), append("b")).run("")).toBe("ab");
    });

    it("stops at a handler that does not call next", async () => {
      expect(await chainOf(append("a"), () => (text) => `${text}!`, throwing("unreached")).run("")).toBe(
        "a!",
      );
    });

    it("passes the exact arguments along, and returns them after the last handler", async () => {
      const forward =
        (next) =>
        (...args) =>
          next(...args);
      for (const { run } of [chainOf(), chainOf(forward, forward)]) {
        expect([await run(), await run([1]), await run(1, undefined)]).toStrictEqual([
          undefined,
          [1],
          [1, undefined],
        ]);
      }
    });

    it("runs all the later handlers again when next is called a second time", async () => {
      const log = [];
      const twice = (next) => (value) => (next(value), next(value + 1));
      const last = (next) => (log.push("set up"), (value) => (log.push(value), next(value)));
      expect(await chainOf(twice, append(10), last).run(1)).toBe(12);
      expect(log).toEqual(["set up", 11, "set up", 12]);
    });

    it("passes its own this to both the outer and the inner function of a handler", async () => {
      const seen = [];
      function handler(next) {
        seen.push(this);
        return function () {
          seen.push(this);
          return next();
        };
      }
      const { hook } = chainOf(handler, handler);
      for (const self of [hook, Object.assign({ app: 1 }, hook), hook, undefined, 5]) {
        seen.length = 0;
        await hook[method].call(self, "x");
        expect(seen.map((each) => each === self)).toEqual([true, true, true, true]);
      }
    });

    it("uses the handlers that were registered when the run started", async () => {
      const changeHandlers = (next) => (text) => {
        stops[1]();
        hook.unregisterAll("x");
        hook.register("x", append("new"));
        return next(text);
      };
      const { hook, stops, run } = chainOf(changeHandlers, append("old"));
      expect([await run(""), await run("")]).toEqual(["old", "new"]);
    });

    it("skips an unregistered handler, and is unaffected by a repeated or late unregister", async () => {
      const same = append("s");
      const { hook, stops, run } = chainOf(same, append("-"), same);
      expect(await run("")).toBe("s-s");
      stops[2]();
      stops[2]();
      expect(await run("")).toBe("s-");
      hook.unregisterAll("x");
      stops[1]();
      expect(hook.isRegistered("x")).toBe(false);
      const stop = hook.register("x", same);
      stops[0]();
      expect([await run(""), hook.isRegistered("x")]).toEqual(["s", true]);
      stop();
      expect(hook.isRegistered("x")).toBe(false);
    });

    it("accepts any string, number or symbol as a key", async () => {
      const hook = createHook();
      for (const key of ["", "__proto__", "constructor", 0, Symbol()]) {
        expect([hook.isRegistered(key), await hook[method](key, "")]).toEqual([false, ""]);
        hook.register(key, append("a"));
        expect(await hook[method](key, "")).toBe("a");
      }
    });

    it("fails with the value that a handler throws, even undefined", async () => {
      expect(await failureOf(chainOf(append(""), () => throwing(undefined)).run)).toStrictEqual({
        error: undefined,
      });
    });

    it("fails with a TypeError that names the key if a handler does not return a function", async () => {
      const { error } = await failureOf(chainOf(() => "oops").run);
      expect(error).toStrictEqual(new TypeError('Hook "x": the result of a handler must be a function'));
    });

    it("runs 1,000 handlers", async () => {
      expect(await chainOf(...Array(1000).fill(append(1))).run(0)).toBe(1000);
    });
  });
}

describe("createHook", () => {
  it("returns a plain object with five functions", () => {
    expect(Object.keys(createHook())).toEqual([
      "register",
      "isRegistered",
      "syncExec",
      "asyncExec",
      "unregisterAll",
    ]);
  });

  it("throws a handler's error from syncExec, and rejects with it from asyncExec", async () => {
    const hook = createHook();
    hook.register("x", () => throwing(new Error("boom")));
    expect(() => hook.syncExec("x")).toThrow("boom");
    await expect(hook.asyncExec("x")).rejects.toThrow("boom");
  });

  it("makes next return a promise under asyncExec, but not under syncExec", async () => {
    const hook = createHook();
    hook.register("x", (next) => () => next(1) instanceof Promise);
    expect([hook.syncExec("x"), await hook.asyncExec("x"), hook.syncExec("x")]).toEqual([false, true, false]);
  });

  it("turns throws into rejections and awaits thenables under asyncExec, so that a handler can retry", async () => {
    const hook = createHook();
    let attempts = 0;
    hook.register(
      "x",
      (next) => () =>
        next()
          .catch(() => next())
          .catch(() => next()),
    );
    hook.register("x", () => {
      if (++attempts === 1) throw new Error("outer");
      return () => (attempts === 2 ? throwing("inner")() : { then: (resolve) => resolve("third") });
    });
    expect(await hook.asyncExec("x")).toBe("third");
  });

  it("keeps the state of overlapping asyncExec runs separate", async () => {
    const hook = createHook();
    const blocker = deferred();
    hook.register("x", (next) => {
      let own;
      return async (text, wait) => ((own = text), await wait, next(own));
    });
    const stop = hook.register("x", append("!"));
    const runs = [hook.asyncExec("x", "slow", blocker.promise), hook.asyncExec("x", "quick")];
    stop();
    await pause();
    blocker.resolve();
    expect(await Promise.all(runs)).toEqual(["slow!", "quick!"]);
  });
});

describe("createHook with end functions", () => {
  it("calls the end function last, with the arguments and this, under syncExec and asyncExec", async () => {
    const key = Symbol();
    const hook = createHook({
      sum(a, b) {
        return [this, a + b];
      },
      [key]: () => "symbol",
    });
    expect([hook.syncExec("sum", 1, 2), hook.syncExec(key)]).toEqual([[hook, 3], "symbol"]);
    hook.register("sum", (next) => (a, b) => next(a * 10, b).then(([, sum]) => sum));
    expect(await hook.asyncExec("sum", 1, 2)).toBe(12);
  });

  it("copies the end functions, which isRegistered ignores and unregisterAll does not remove", () => {
    const ends = { x: () => "end" };
    const hook = createHook(ends);
    ends.x = () => "changed";
    expect(hook.isRegistered("x")).toBe(false);
    hook.register("x", () => () => "handler");
    hook.unregisterAll("x");
    expect([hook.syncExec("x"), hook.syncExec("toString", "echo")]).toEqual(["end", "echo"]);
  });

  it("rejects from asyncExec when the end function throws", async () => {
    const hook = createHook({ x: () => JSON.parse("{") });
    await expect(hook.asyncExec("x")).rejects.toThrow(SyntaxError);
  });

  it("throws unless the end functions are given as a plain object of functions", () => {
    expect(() => createHook({ x: 404 })).toThrow('Hook "x": the end must be a function');
    expect(() => createHook(new Map())).toThrow("createHook(): the ends must be in a plain object");
  });
});
