import fc from "fast-check";
import { createHook } from "hookfold";
import { expect, it } from "vitest";
import { drain, releaseAll, runs, timeout } from "./runs.js";

function createModel() {
  let all = [];
  const run = (list, wrap) =>
    wrap((...args) =>
      list.length ? list[0].handler(run(list.slice(1), wrap))(...args) : args.length > 1 ? args : args[0],
    );
  const under = (key) => all.filter((each) => each.key === key);
  return {
    register(key, handler) {
      const added = { key, handler };
      all.push(added);
      return () => (all = all.filter((each) => each !== added));
    },
    isRegistered: (key) => under(key).length > 0,
    unregisterAll: (key) => (all = all.filter((each) => each.key !== key)),
    syncExec: (key, ...args) => run(under(key), (step) => step)(...args),
    asyncExec: (key, ...args) =>
      run(
        under(key),
        (step) =>
          async (...rest) =>
            step(...rest),
      )(...args),
  };
}

const key = fc.constantFrom("a", "a", "constructor");
const change = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant("register"), key, fc.nat(3)) },
  { weight: 2, arbitrary: fc.tuple(fc.constant("unregister"), fc.nat()) },
  fc.tuple(fc.constant("unregisterAll"), key),
);
const action = fc.oneof(change, fc.tuple(fc.constantFrom("syncExec", "asyncExec"), key));
const script = fc.record({
  changes: fc.array(change, { maxLength: 1 }),
  does: fc.constantFrom("pass", "pass", "widen", "answer", "throw", "retry"),
  waits: fc.boolean(),
});

function createPlayer(hook, scripts, gateFor) {
  const [traces, stops] = [[], []];
  let [gates, fuel] = [0, 12];
  const handlers = scripts.map(({ changes, does, waits }, index) => (next) => (run, ...rest) => {
    traces[run.number].push(index, rest.length);
    changes.forEach((each) => fuel-- > 0 && play(each));
    const proceed = () => {
      if (does === "answer") return index;
      if (does === "throw") throw index;
      if (does === "widen") return next(run, ...rest, index);
      if (does === "pass" || traces[run.number].length > 60) return next(run, ...rest);
      if (run.isAsync) return next(run).catch(() => next(run));
      next(run);
      return next(run);
    };
    return run.isAsync && waits ? gateFor(gates++).then(proceed) : proceed();
  });
  function play([type, key, index]) {
    if (type === "register") return stops.push(hook.register(key, handlers[index]));
    if (type === "unregister") return stops[key % stops.length]?.();
    if (type === "unregisterAll") return hook.unregisterAll(key);
    const trace = [hook.isRegistered(key)];
    const run = { number: traces.push(trace) - 1, isAsync: type === "asyncExec" };
    new Promise((resolve) => resolve(hook[type](key, run))).then(
      (result) => trace.push({ result }),
      (error) => trace.push({ error }),
    );
  }
  return { play, traces };
}

it("agrees with the model on random programs", { timeout }, async () => {
  const program = fc.array(fc.tuple(action, fc.boolean()), { maxLength: 25, size: "max" });
  const property = fc.asyncProperty(
    program,
    fc.tuple(script, script, script, script),
    fc.scheduler(),
    async (steps, scripts, scheduler) => {
      const gates = [];
      const gateFor = (index) => (gates[index] ??= scheduler.schedule(Promise.resolve()));
      const players = [createHook(), createModel()].map((hook) => createPlayer(hook, scripts, gateFor));
      for (const [step, release] of steps) {
        for (const { play } of players) play(step);
        await drain();
        if (release && scheduler.count()) await scheduler.waitNext(1);
        await drain();
      }
      await releaseAll(scheduler);
      expect(players[0].traces).toStrictEqual(players[1].traces);
    },
  );
  await fc.assert(property, runs);
});
