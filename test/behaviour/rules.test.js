// The rules of docs/rules.md, checked for every dispatch mode on several kinds of instance.
import { forward, Hooks, intercept, iterate, onAny, waitFor } from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";
import { describe, expect, it } from "vitest";
import { deepProxy, deferred, failureOf, pause, quietly, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

const subclassOf = (Base) =>
  class extends Base {
    // These fields would break the base class if it kept its own state under the same names.
    hooks = "mine";
    registry = "mine";
    lists = "mine";
  };
const [Subclass, MiniSubclass] = [Hooks, MiniHooks].map(subclassOf);

function observed(options) {
  const hooks = new Hooks(options);
  onAny(hooks, () => "ignored");
  intercept(hooks, (call, run) => run());
  return hooks;
}

/** For each target that `forwarded` has made, the instance that forwards to it. */
const sources = new WeakMap();

/**
 * Creates three instances that forward from `source` through `middle` to `target`, and returns `target`. The tests
 * subscribe to `target`, but fire hooks on `source`, which also gets the options and the interceptors. Each hook is
 * linked just before it is first fired.
 *
 * With `inherit`, the links have that option, and `target` gets the options and the interceptors instead.
 */
function forwarded(options, inherit = false) {
  const [source, middle] = [new Hooks(inherit ? undefined : options), new Hooks()];
  const target = new Hooks(inherit ? options : undefined);
  const linked = new Set();
  const link = (name) => {
    if (linked.has(name)) return;
    linked.add(name);
    const inner = Symbol();
    forward(source, middle, { [name]: inner }, { inherit });
    forward(middle, target, { [inner]: name }, { inherit });
  };
  sources.set(target, { source, link, inherit });
  return target;
}

/** Like `forwarded`, but every call also goes through an interceptor that is inherited from the target. */
function inheriting(options) {
  const target = forwarded(options, true);
  intercept(target, (call, run) => run());
  return target;
}

/** The instance whose interceptors apply to a dispatch. */
function interceptedInstance(hooks) {
  const links = sources.get(hooks);
  return links && !links.inherit ? links.source : hooks;
}

function viaSource(mode) {
  function fire(hooks, name, ...rest) {
    sources.get(hooks).link(name);
    return mode.fire(sources.get(hooks).source, name, ...rest);
  }
  return { ...mode, fire };
}

const kinds = {
  plain: (options) => new Hooks(options),
  "with a priority on another hook": (options) => new Hooks(options).on("ranked", () => {}, { priority: 1 }),
  subclassed: (options) => new Subclass(options),
  "behind a Proxy": (options) => deepProxy(new Hooks(options)),
  "watched and intercepted": observed,
};

for (const [kind, make] of Object.entries(kinds)) {
  for (const mode of modes) describe(`${mode.label}, ${kind}`, () => rules(make, mode));
}
for (const mode of modes) {
  describe(`${mode.label}, forwarded`, () => rules(forwarded, viaSource(mode)));
  describe(`${mode.label}, forwarded with inherit`, () => rules(inheriting, viaSource(mode)));
}

const miniKinds = {
  plain: () => new MiniHooks(),
  subclassed: () => new MiniSubclass(),
  "behind a Proxy": () => deepProxy(new MiniHooks()),
};

for (const [kind, make] of Object.entries(miniKinds)) {
  for (const mode of modes.filter(({ inMini }) => inMini)) {
    describe(`${mode.label}, ${kind} (hookfold/mini)`, () => rulesOfBothClasses(make, mode));
  }
}

function firing(mode) {
  const fire = (hooks, name = "x") => mode.fire(hooks, name, null, 0);
  const errorOf = async (hooks) => {
    const { error } = await failureOf(() => fire(hooks));
    return mode.aggregates ? error.errors[0] : error;
  };
  return { fire, errorOf };
}

function rules(make, mode) {
  rulesOfBothClasses(make, mode);
  rulesOfTheMainClass(make, mode);
}

/** The rules that need only the members of `hookfold/mini`, and no options. */
function rulesOfBothClasses(make, mode) {
  const { fire, errorOf } = firing(mode);

  it("calls each callback once, in subscription order, for 0 to 10 callbacks", async () => {
    for (let count = 0; count <= 10; count++) {
      const { log, note } = recorder();
      const hooks = make().on("other", note("other"));
      const labels = Array.from({ length: count }, (_, index) => index);
      for (const label of labels) hooks.on("x", note(label));
      await fire(hooks);
      await fire(hooks);
      expect(log).toEqual([...labels, ...labels]);
    }
  });

  it("does not call a callback added during the dispatch, when nothing else changes", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks.on("x", () => void hooks.on("x", note("late"))).on("x", note("b"));
    await fire(hooks);
    expect(log).toEqual(["b"]);
  });

  it("skips a callback that is unsubscribed during the dispatch, and calls all the others", async () => {
    for (const count of [2, 4, 8, 9]) {
      for (let removed = 0; removed < count; removed++) {
        const { log, note } = recorder();
        const hooks = make();
        const labels = Array.from({ length: count }, (_, index) => index);
        const stops = labels.map((label) =>
          hooks.subscribe(
            "x",
            note(label, () => stops[removed]()),
          ),
        );
        await fire(hooks);
        expect(log).toEqual(labels.filter((label) => label === 0 || label !== removed));
      }
    }
  });

  it("calls a once callback only once when a callback fires the hook recursively", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks.once(
      "x",
      note(
        "a",
        quietly(() => fire(hooks)),
      ),
    );
    hooks.once("x", note("b")).on("x", note("c"));
    await fire(hooks);
    await pause();
    expect(log).toEqual(["a", "b", "c", "c"]);
  });

  it("removes a once callback that throws, and keeps a once callback that was not reached", async () => {
    const { log, note } = recorder();
    const hooks = make()
      .once("x", note("a", throwing("boom")))
      .once("x", note("b"));
    expect(await errorOf(hooks)).toBe("boom");
    expect(log).toEqual(mode.runsAll ? ["a", "b"] : ["a"]);
    await fire(hooks);
    await fire(hooks);
    expect(log).toEqual(["a", "b"]);
  });

  it("accepts any string, number or symbol as a hook name", async () => {
    const names = [
      "",
      "__proto__",
      "constructor",
      "toString",
      "then",
      "*",
      0,
      -1.5,
      Symbol("a"),
      Symbol("a"),
    ];
    const { log, note } = recorder();
    const hooks = make();
    for (const name of names) await fire(hooks, name);
    for (const name of names) hooks.on(name, note(name));
    for (const name of names) await fire(hooks, name);
    expect(log).toEqual(names);
  });

  it("passes a thrown value to the caller unchanged, even undefined, and stays usable", async () => {
    for (const error of [new Error("boom"), undefined]) {
      const { log, note } = recorder();
      const hooks = make().on("x", note("before")).once("x", throwing(error)).on("x", note("after"));
      expect(await errorOf(hooks)).toBe(error);
      log.length = 0;
      await fire(hooks);
      expect(log).toEqual(["before", "after"]);
    }
  });

  if (mode.awaits) {
    it("returns a promise, and rejects instead of throwing", async () => {
      expect(fire(make())).toBeInstanceOf(Promise);
      const result = fire(make().on("x", throwing("boom")));
      expect(result).toBeInstanceOf(Promise);
      await failureOf(() => result);
    });

    it("awaits any thenable, and uses only its first resolution", async () => {
      const { log, note } = recorder();
      const then = (resolve, reject) => {
        setTimeout(() => [log.push("settled"), resolve(), resolve(), reject("ignored")]);
      };
      await fire(
        make()
          .on("x", () => Object.assign(() => {}, { then }))
          .on("x", note("next")),
      );
      expect(log).toEqual(mode.serial ? ["settled", "next"] : ["next", "settled"]);
    });

    it("rejects if a callback rejects with undefined, or returns an object whose then getter throws", async () => {
      expect(await errorOf(make().on("x", () => Promise.reject(undefined)))).toBe(undefined);
      const hostile = Object.defineProperty({}, "then", { get: throwing("getter") });
      expect(await errorOf(make().on("x", () => hostile))).toBe("getter");
    });
  }

  if (mode.folds && !mode.skips) {
    it("passes falsy values and undefined on to the next callback", async () => {
      for (const count of [0, 1, 4, 8, 9]) {
        const values = ["start", 0, "", false, null, undefined, NaN, 7, "eight", "nine"].slice(0, count + 1);
        const seen = [];
        const hooks = make();
        for (const next of values.slice(1)) hooks.on("x", (value) => (seen.push(value), next));
        expect(await mode.fire(hooks, "x", null, "start")).toBe(values.at(-1));
        expect(seen).toStrictEqual(values.slice(0, -1));
      }
    });
  }

  it("calls callbacks added by a once callback from the next dispatch on, after the older callbacks", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks
      .once(
        "x",
        note(
          "a",
          quietly(() => hooks.on("x", note("late"))),
        ),
      )
      .on("x", note("b"));
    await fire(hooks);
    expect(log).toEqual(["a", "b"]);
    await fire(hooks);
    expect(log).toEqual(["a", "b", "b", "late"]);
  });

  for (const way of ["its Subscription", "off", "unsubscribe", "unsubscribeAll"]) {
    it(`skips a callback without options that ${way} removes during the dispatch, even if it is subscribed again`, async () => {
      const { log, note } = recorder();
      const [hooks, removed] = [make(), note("removed")];
      const remove = () => (way === "its Subscription" ? stop() : hooks[way]("x", removed));
      hooks.once(
        "x",
        note(
          "first",
          quietly(() => [remove(), hooks.on("x", removed)]),
        ),
      );
      const stop = hooks.subscribe("x", removed);
      await fire(hooks);
      expect(log).toEqual(["first"]);
      await fire(hooks);
      expect(log).toEqual(["first", "removed"]);
    });
  }

  it("continues after a callback uses Subscriptions to remove itself and the next callback", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", note("first"));
    for (const label of "ab") {
      const change = () => {
        hooks.on("x", note("late"));
        for (const stop of stops) stop();
      };
      const stops = [hooks.subscribe("x", note(label, change)), hooks.subscribe("x", note("removed"))];
    }
    await fire(hooks.on("x", note("last")));
    expect(log).toEqual(["first", "a", "b", "last"]);
  });

  it("calls a callback subscribed with once() only once when dispatches overlap", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", () => (mode.awaits ? pause() : undefined));
    hooks.once("x", note("once"));
    await Promise.all([fire(hooks), fire(hooks)]);
    expect(log).toEqual(["once"]);
  });

  it("passes exactly the given arguments and this to each callback", async () => {
    const lists = [[undefined], [1, undefined], [[1, 2]], [1, 2, 3], [1, 2, 3, 4, 5, 6, 7, 8]];
    for (const args of mode.folds ? lists : [[], ...lists]) {
      for (const [thisArg, count] of [
        [{}, 1],
        [null, 4],
        [undefined, 8],
        [7, 9],
      ]) {
        const hooks = make();
        const calls = [];
        function callback(...received) {
          calls.push([this === thisArg, received]);
          return mode.folds ? received[0] : undefined;
        }
        for (let index = 0; index < count; index++) hooks[index === 2 ? "once" : "on"]("x", callback);
        await mode.fire(hooks, "x", thisArg, ...args);
        expect(calls).toStrictEqual(Array(count).fill([true, args]));
      }
    }
  });
}

/** The rules that involve options, or modes and functions that only the main entry has. */
function rulesOfTheMainClass(make, mode) {
  const { fire, errorOf } = firing(mode);

  it("calls callbacks added during a dispatch from the next dispatch on", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks.once(
      "x",
      note(
        "a",
        quietly(() => hooks.on("x", note("late")).on("x", note("urgent"), { priority: 1 })),
      ),
    );
    hooks.on("x", note("b"));
    await fire(hooks);
    expect(log).toEqual(["a", "b"]);
    await fire(hooks);
    expect(log).toEqual(["a", "b", "urgent", "b", "late"]);
  });

  for (const way of ["unsubscribe", "ref", "signal", "unsubscribeAll", "destroy"]) {
    it(`skips a callback removed by ${way} during the dispatch, even if it is subscribed again`, async () => {
      const { log, note } = recorder();
      const hooks = make();
      const controller = new AbortController();
      const removed = note("victim");
      const remove = {
        unsubscribe: () => hooks.unsubscribe("x", removed),
        ref: () => hooks.off(controller),
        signal: () => controller.abort(),
        unsubscribeAll: () => hooks.unsubscribeAll("x"),
        destroy: () => hooks.destroy(),
      }[way];
      hooks.once(
        "x",
        note(
          "first",
          quietly(() => [remove(), hooks.on("x", removed)]),
        ),
      );
      hooks.on("x", removed, { ref: controller, signal: controller.signal });
      await fire(hooks);
      expect(log).toEqual(["first"]);
      await fire(hooks);
      expect(log).toEqual(["first", "victim"]);
    });
  }

  it("continues after callbacks that unsubscribe themselves and the next callback", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", note("first"));
    for (const label of "ab") {
      const ref = {};
      hooks.on(
        "x",
        note(
          label,
          quietly(() => hooks.on("x", note("late")).off(ref)),
        ),
        { ref },
      );
      hooks.on("x", note("ended"), { ref });
    }
    await fire(hooks.on("x", note("last")));
    expect(log).toEqual(["first", "a", "b", "last"]);
  });

  it("does not call an onAny watcher that is added during the dispatch", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks
      .on(
        "x",
        note(
          "a",
          quietly(() => onAny(hooks, note("watcher"))),
        ),
      )
      .on("x", note("b"));
    await fire(hooks);
    expect(log).toEqual(["a", "b"]);
  });

  it("calls a once callback only once when dispatches overlap", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", () => (mode.awaits ? pause() : undefined));
    hooks.on("x", note("once"), { once: true });
    await Promise.all([fire(hooks), fire(hooks)]);
    expect(log).toEqual(["once"]);
  });

  if (mode.reports) {
    it("reports throws and rejections to onError, and calls the remaining callbacks", async () => {
      const { log, note } = recorder();
      const reports = [];
      const hooks = make({ onError: (...report) => reports.push(report) });
      const throws = throwing(undefined);
      const rejects = () => ({ then: (resolve, reject) => reject("late") });
      hooks
        .once("x", throws)
        .on("x", rejects, { id: "sass" })
        .on("x", async () => 1)
        .on(
          "x",
          note("last", () => 1),
        );
      fire(hooks);
      expect(log).toEqual(["last"]);
      await pause();
      expect(reports).toStrictEqual([
        [undefined, { name: "x", callback: throws }],
        ["late", { name: "x", callback: rejects, id: "sass" }],
      ]);
    });

    it("still skips removed callbacks and passes this and the arguments when onError is set", () => {
      const seen = [];
      const hooks = make({ onError: (error) => seen.push(error) });
      hooks.on("x", function (...args) {
        seen.push([this, args]);
        stop();
      });
      const stop = hooks.subscribe("x", () => seen.push("ended"));
      mode.fire(hooks, "x", "self", 1, 2);
      expect(seen).toEqual([["self", [1, 2]]]);
    });

    it("throws to the caller if onError itself throws", async () => {
      expect(await errorOf(make({ onError: throwing("mine") }).on("x", throwing("boom")))).toBe("mine");
    });
  } else {
    it("passes a callback's error to the caller, and not to onError", async () => {
      const { log, note } = recorder();
      expect(await errorOf(make({ onError: note("reported") }).on("x", throwing("boom")))).toBe("boom");
      expect(log).toEqual([]);
    });
  }

  if (mode.serial) {
    it("skips callbacks that are removed or added while it awaits an earlier callback", async () => {
      const { log, note } = recorder();
      const blocker = deferred();
      const hooks = make().on("x", () => blocker.promise);
      const stop = hooks.subscribe("x", note("ended"));
      const result = fire(hooks.on("x", note("kept")));
      stop();
      hooks.on("x", note("late"));
      blocker.resolve();
      await result;
      expect(log).toEqual(["kept"]);
    });
  }

  if (mode.skips) {
    it("ignores null and undefined results, and uses any other falsy result", async () => {
      const later = mode.awaits ? [Promise.resolve(null), Promise.resolve()] : [];
      const passes = [null, undefined, ...later];
      for (const result of [0, "", false, NaN]) {
        const [hooks, seen] = [make(), []];
        const returning = (next) => hooks.on("x", (value) => (seen.push(value), next));
        passes.forEach(returning);
        expect(await mode.fire(hooks, "x", null, "start")).toBe(mode.folds ? "start" : undefined);
        [result, ...passes].forEach(returning);
        seen.length = 0;
        expect(await mode.fire(hooks, "x", null, "start")).toBe(result);
        const after = mode.folds ? passes.map(() => result) : [];
        expect(seen).toStrictEqual([...passes.map(() => "start"), "start", ...after]);
      }
    });

    it("gives an interceptor the callback's own result, and ignores an undefined result from the interceptor", async () => {
      const [hooks, seen] = [make().on("x", () => null), []];
      hooks.on("x", () => "dropped");
      intercept(interceptedInstance(hooks), (call, run) => void seen.push(run()));
      expect(await mode.fire(hooks, "x", null, "start")).toBe(mode.folds ? "start" : undefined);
      expect(seen).toStrictEqual([null, "dropped"]);
    });
  }

  if (mode.bails) {
    it("stops at the first result that is not undefined, at any position", async () => {
      for (const [count, answer] of [
        [1, 0],
        [8, mode.skips ? "" : null],
        [9, false],
      ]) {
        for (let position = 0; position < count; position++) {
          const hooks = make();
          let calls = 0;
          for (let index = 0; index < count; index++)
            hooks.on("x", () => (calls++ === position ? answer : undefined));
          expect(await fire(hooks)).toBe(answer);
          expect(calls).toBe(position + 1);
          expect(await fire(hooks)).toBe(undefined);
        }
      }
    });
  }

  it("orders callbacks by priority, before and after", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks.on("x", note("last"), { after: "plain", priority: 9 }).on("x", note("plain"), { id: "plain" });
    hooks.on("x", note("high"), { id: "high", priority: 1 }).on("x", note("first"), { before: "high" });
    await fire(hooks);
    expect(log).toEqual(["first", "high", "plain", "last"]);
  });

  it("notifies watchers added after earlier dispatches, without changing the result", async () => {
    const build = () =>
      make()
        .on("x", (value) => (mode.bails ? undefined : value + 1))
        .on("x", () => 5);
    const expected = await mode.fire(build(), "x", null, 1, 2);
    const hooks = build();
    await fire(hooks);
    const [next, rows, seen] = [waitFor(hooks, "x"), iterate(hooks, "x"), []];
    const result = await mode.fire(hooks, "x", null, 1, 2);
    if (!mode.reports) expect(result).toEqual(expected);
    expect(await next).toEqual([1, 2]);
    expect((await rows.next()).value).toEqual([1, 2]);
    await rows.return();
    for (let count = 0; count < 30; count++) await fire(hooks);
    onAny(hooks, (...dispatch) => seen.push(dispatch));
    await mode.fire(hooks, "x", null, 3, 4);
    expect(seen).toEqual([["x", 3, 4]]);
  });

  it("runs an interceptor added after earlier dispatches, until the interceptor is removed", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", note("callback"));
    await fire(hooks);
    const stop = intercept(
      interceptedInstance(hooks),
      note("interceptor", (call, run) => run()),
    );
    await fire(hooks);
    stop();
    await fire(hooks);
    expect(log).toEqual(["callback", "interceptor", "callback", "callback"]);
  });
}
