import { Hooks, intercept, iterate, onAny, waitFor } from "hookfold";
import { describe, expect, it } from "vitest";
import { deepProxy, deferred, failureOf, pause, quietly, recorder, throwing } from "./helpers.js";
import { modes } from "./modes.js";

class Subclass extends Hooks {
  // Names that a careless base class might be using itself.
  hooks = "mine";
  registry = "mine";
}

function observed(options) {
  const hooks = new Hooks(options);
  onAny(hooks, () => "ignored");
  intercept(hooks, (call, run) => run());
  return hooks;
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

function rules(make, mode) {
  const fire = (hooks, name = "x") => mode.fire(hooks, name, null, 0);
  const errorOf = async (hooks) => {
    const { error } = await failureOf(() => fire(hooks));
    return mode.aggregates ? error.errors[0] : error;
  };

  it("calls each subscription once, in order, for any number of them", async () => {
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

  it("does not call a subscription that is the only change during a dispatch", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks.on("x", () => void hooks.on("x", note("late"))).on("x", note("b"));
    await fire(hooks);
    expect(log).toEqual(["b"]);
  });

  it("keeps a subscription made during a dispatch for the next one", async () => {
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

  it("never calls an ended subscription, and skips no other", async () => {
    for (const count of [2, 4, 8, 9]) {
      for (let victim = 0; victim < count; victim++) {
        const { log, note } = recorder();
        const hooks = make();
        const labels = Array.from({ length: count }, (_, index) => index);
        const stops = labels.map((label) =>
          hooks.subscribe(
            "x",
            note(label, () => stops[victim]()),
          ),
        );
        await fire(hooks);
        expect(log).toEqual(labels.filter((label) => label === 0 || label !== victim));
      }
    }
  });

  for (const way of ["unsubscribe", "ref", "signal", "unsubscribeAll", "destroy"]) {
    it(`does not call what ${way} ended during the dispatch, even if it is subscribed again`, async () => {
      const { log, note } = recorder();
      const hooks = make();
      const controller = new AbortController();
      const victim = note("victim");
      const endIt = {
        unsubscribe: () => hooks.unsubscribe("x", victim),
        ref: () => hooks.off(controller),
        signal: () => controller.abort(),
        unsubscribeAll: () => hooks.unsubscribeAll("x"),
        destroy: () => hooks.destroy(),
      }[way];
      hooks.once(
        "x",
        note(
          "first",
          quietly(() => [endIt(), hooks.on("x", victim)]),
        ),
      );
      hooks.on("x", victim, { ref: controller, signal: controller.signal });
      await fire(hooks);
      expect(log).toEqual(["first"]);
      await fire(hooks);
      expect(log).toEqual(["first", "victim"]);
    });
  }

  it("goes on past callbacks that end themselves and their successors", async () => {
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

  it("finishes as it began when a callback starts to watch", async () => {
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

  it("runs a once callback once under re-entry", async () => {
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

  it("runs a once callback once when dispatches overlap", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", () => (mode.awaits ? pause() : undefined));
    hooks.on("x", note("once"), { once: true });
    await Promise.all([fire(hooks), fire(hooks)]);
    expect(log).toEqual(["once"]);
  });

  it("spends a once callback that throws, and keeps one that was not reached", async () => {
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

  it("passes exactly the arguments and the this that it was given", async () => {
    const lists = [[undefined], [1, undefined], [[1, 2]], [1, 2, 3, 4, 5, 6, 7, 8]];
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
        for (let index = 0; index < count; index++) hooks.on("x", callback, { once: index === 2 });
        await mode.fire(hooks, "x", thisArg, ...args);
        expect(calls).toStrictEqual(Array(count).fill([true, args]));
      }
    }
  });

  it("takes any string, number or symbol as a name", async () => {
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

  it("hands the caller an error as it is, undefined too, and stays sound", async () => {
    for (const error of [new Error("boom"), undefined]) {
      const { log, note } = recorder();
      const hooks = make().on("x", note("before")).once("x", throwing(error)).on("x", note("after"));
      expect(await errorOf(hooks)).toBe(error);
      log.length = 0;
      await fire(hooks);
      expect(log).toEqual(["before", "after"]);
    }
  });

  if (mode.reports) {
    it("reports throws and rejections to onError, and goes on", async () => {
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

    it("with onError, still skips what has ended and passes this and the arguments", () => {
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

    it("lets an error of onError's own reach the caller", async () => {
      expect(await errorOf(make({ onError: throwing("mine") }).on("x", throwing("boom")))).toBe("mine");
    });
  } else {
    it("fails its result even with onError", async () => {
      const { log, note } = recorder();
      expect(await errorOf(make({ onError: note("reported") }).on("x", throwing("boom")))).toBe("boom");
      expect(log).toEqual([]);
    });
  }

  if (mode.awaits) {
    it("returns a promise and does not throw", async () => {
      expect(fire(make())).toBeInstanceOf(Promise);
      const result = fire(make().on("x", throwing("boom")));
      expect(result).toBeInstanceOf(Promise);
      await failureOf(() => result);
    });

    it("awaits any thenable, and heeds only its first answer", async () => {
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

    it("fails on a rejection with undefined, and on a then getter that throws", async () => {
      expect(await errorOf(make().on("x", () => Promise.reject(undefined)))).toBe(undefined);
      const hostile = Object.defineProperty({}, "then", { get: throwing("getter") });
      expect(await errorOf(make().on("x", () => hostile))).toBe("getter");
    });
  }

  if (mode.serial) {
    it("heeds what changed while it was waiting", async () => {
      const { log, note } = recorder();
      const gate = deferred();
      const hooks = make().on("x", () => gate.promise);
      const stop = hooks.subscribe("x", note("ended"));
      const result = fire(hooks.on("x", note("kept")));
      stop();
      hooks.on("x", note("late"));
      gate.resolve();
      await result;
      expect(log).toEqual(["kept"]);
    });
  }

  if (mode.skips) {
    it("takes null and undefined for a pass, and any other value for a result", async () => {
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

    it("shows an interceptor what the callback returned, and lets the interceptor pass", async () => {
      const [hooks, seen] = [make().on("x", () => null), []];
      hooks.on("x", () => "dropped");
      intercept(hooks, (call, run) => void seen.push(run()));
      expect(await mode.fire(hooks, "x", null, "start")).toBe(mode.folds ? "start" : undefined);
      expect(seen).toStrictEqual([null, "dropped"]);
    });
  }

  if (mode.folds && !mode.skips) {
    it("folds through falsy values and undefined", async () => {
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

  if (mode.bails) {
    it("stops at the first result that is not undefined, wherever it is", async () => {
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

  it("follows priority, before and after", async () => {
    const { log, note } = recorder();
    const hooks = make();
    hooks.on("x", note("last"), { after: "plain", priority: 9 }).on("x", note("plain"), { id: "plain" });
    hooks.on("x", note("high"), { id: "high", priority: 1 }).on("x", note("first"), { before: "high" });
    await fire(hooks);
    expect(log).toEqual(["first", "high", "plain", "last"]);
  });

  it("shows the dispatch to watchers that come later, and they change nothing", async () => {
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

  it("goes through an interceptor that comes later, until it ends", async () => {
    const { log, note } = recorder();
    const hooks = make().on("x", note("callback"));
    await fire(hooks);
    const stop = intercept(
      hooks,
      note("interceptor", (call, run) => run()),
    );
    await fire(hooks);
    stop();
    await fire(hooks);
    expect(log).toEqual(["callback", "interceptor", "callback", "callback"]);
  });
}
