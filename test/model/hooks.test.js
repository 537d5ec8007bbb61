import fc from "fast-check";
import * as library from "hookfold";
import { expect, it } from "vitest";
import { hasCycle, model, mustPrecede } from "./hooks-model.js";
import { drain, releaseAll, runs, timeout } from "./runs.js";

const NAMES = ["a", "a", "a", "__proto__", 7];
const CALLBACKS = 5;

const name = fc.constantFrom(...NAMES);
const callback = fc.nat(CALLBACKS - 1);
const id = fc.constantFrom("p", "q", "r", "s");
const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);
const ordering = {
  priority: rarely(fc.integer({ min: -1, max: 1 })),
  id: fc.option(id, { nil: undefined }),
  before: rarely(id),
  after: rarely(fc.array(id, { maxLength: 2 })),
};
const options = fc.option(
  fc.record({ ...ordering, once: rarely(fc.boolean()), ref: rarely(fc.nat(1)), signal: rarely(fc.nat(1)) }),
  { nil: undefined, freq: 2 },
);
const kind = (weight, type, ...rest) => ({ weight, arbitrary: fc.tuple(fc.constant(type), ...rest) });
const MODES = [
  "exec",
  "emit",
  "execAsync",
  "emitAsync",
  "execSerial",
  "execParallel",
  "alter",
  "alterAsync",
  "bail",
  "bailAsync",
];

const action = fc.oneof(
  kind(24, "subscribe", fc.constantFrom("on", "once", "subscribe", "subscribe"), name, callback, options),
  kind(1, "subscribeMany", name, callback),
  kind(12, "dispatch", fc.constantFrom(...MODES), name),
  kind(8, "handle", fc.constantFrom("exec", "alter", "bail"), name, fc.boolean()),
  kind(4, "stop", fc.nat()),
  kind(4, "unsubscribe", fc.constantFrom("unsubscribe", "off"), name, callback),
  kind(2, "offRef", fc.nat(1)),
  kind(2, "abort", fc.nat(1)),
  kind(1, "unsubscribeAll", name),
  kind(1, "destroy"),
  kind(1, "onAny"),
  kind(1, "intercept"),
  kind(3, "inspect", name, fc.boolean()),
);

const script = fc.record({
  actions: fc.array(action, { maxLength: 2 }),
  result: fc.constantFrom(undefined, undefined, 0, "value"),
  fails: fc.constantFrom(false, false, false, true),
  isAsync: fc.boolean(),
  actsLate: fc.boolean(),
});

/** Plays actions on the library or the model, and records everything that can be seen from outside. */
function createPlayer({ Hooks, hookHandle, onAny, intercept }, scripts, reports, gateFor) {
  const seen = { log: [], outcomes: {}, reports: [] };
  const show = (value) => (value?.then ? "promise" : value);
  const onError = (error, source) =>
    seen.reports.push(`${error} ${source.name} ${callbacks.indexOf(source.callback)}`);
  const hooks = new Hooks({ onError: reports ? onError : undefined });
  const [refs, controllers, stops, handles] = [
    [{}, {}],
    [new AbortController(), new AbortController()],
    [],
    new Map(),
  ];
  let [fuel, gates, dispatches] = [60, 0, 0];

  const callbacks = scripts.map(({ actions, result, fails, isAsync, actsLate }, index) => {
    const act = () => actions.forEach((each) => fuel-- > 0 && play(each));
    const finish = () => {
      if (actsLate) act();
      if (fails) throw result;
      return result;
    };
    return function (...args) {
      seen.log.push(["call", index, this, ...args.map(show)]);
      if (!actsLate) act();
      if (!isAsync) return finish();
      const promise = gateFor(gates++).then(finish);
      promise.catch(() => {});
      return promise;
    };
  });

  function record(mode, call) {
    const key = `${dispatches++} ${mode}`;
    const set = (label) => (value) => (seen.outcomes[key] = [label, value?.errors ?? show(value)]);
    try {
      const result = mode.startsWith("alter") ? call("start", [key], "self") : call("self", key);
      if (/^(exec|emit)Async/.test(mode)) Promise.allSettled(result).then(set("settled"));
      else if (/Async|Serial|Parallel/.test(mode)) result.then(set("resolved"), set("rejected"));
      else set("returned")(/alter|bail/.test(mode) ? result : undefined);
    } catch (error) {
      set("threw")(error);
    }
  }

  const indexesOf = (list) => list?.map((each) => callbacks.indexOf(each));
  const players = {
    subscribe(method, name, index, options) {
      try {
        const real = options && {
          ...options,
          ref: refs[options.ref],
          signal: controllers[options.signal]?.signal,
        };
        const result = hooks[method](name, callbacks[index], real);
        if (method === "subscribe") stops.push(result);
      } catch (error) {
        seen.log.push(["refused", error.message.includes("cycle")]);
      }
    },
    // Enough to make the registry index its callbacks.
    subscribeMany(name, index) {
      if (fuel > 40)
        for (let count = 0; count < 17; count++)
          stops.push(hooks.subscribe(name, callbacks[(index + count) % CALLBACKS]));
    },
    dispatch: (mode, name) => record(mode, (...args) => hooks[mode](name, ...args)),
    handle(mode, name, renew) {
      if (renew || !handles.has(name)) handles.set(name, hookHandle(hooks, name));
      record(mode, handles.get(name)[mode]);
    },
    stop: (index) => stops[index % stops.length]?.(),
    unsubscribe(method, name, index) {
      const found = hooks[method](name, callbacks[index]);
      if (method === "unsubscribe") seen.log.push(found);
    },
    offRef: (index) => hooks.off(refs[index]),
    abort: (index) => controllers[index].abort(),
    unsubscribeAll: (name) => seen.log.push(hooks.unsubscribeAll(name)),
    destroy: () => hooks.destroy(),
    onAny: () => stops.push(onAny(hooks, (...dispatch) => seen.log.push(["any", ...dispatch]))),
    intercept() {
      const label = stops.length;
      stops.push(
        intercept(hooks, ({ name, id }, run) => (seen.log.push(["intercept", label, name, id]), run())),
      );
    },
    inspect: (name, byMap) =>
      seen.log.push([
        hooks.hasSubscriber(name),
        indexesOf(byMap ? hooks.getHooksMap().get(name) : hooks.getHookCallbacks(name)),
      ]),
  };
  const play = ([type, ...args]) => players[type](...args);
  return { play, seen };
}

it("agrees with the model on random programs", { timeout }, async () => {
  const program = fc.array(fc.tuple(action, fc.boolean()), { maxLength: 40, size: "max" });
  const scripts = fc.array(script, { minLength: CALLBACKS, maxLength: CALLBACKS });
  const property = fc.asyncProperty(
    program,
    scripts,
    fc.boolean(),
    fc.scheduler(),
    async (steps, scripts, reports, scheduler) => {
      // Both players wait at the same gates, so the scheduler interleaves them alike.
      const gates = [];
      const gateFor = (index) => (gates[index] ??= scheduler.schedule(Promise.resolve()));
      const players = [library, model].map((api) => createPlayer(api, scripts, reports, gateFor));
      for (const [step, release] of steps) {
        for (const { play } of players) play(step);
        if (release && scheduler.count()) {
          await scheduler.waitNext(1);
          await drain();
        }
      }
      await releaseAll(scheduler);
      for (const { play, seen } of players) {
        for (const each of NAMES) play(["inspect", each]);
        seen.reports.sort();
      }
      expect(players[0].seen).toStrictEqual(players[1].seen);
    },
  );
  await fc.assert(property, runs);
});

it("refuses exactly the cycles, and meets every constraint that it accepts", { timeout }, () => {
  const property = fc.property(fc.array(fc.record(ordering), { maxLength: 12 }), (all) => {
    const hooks = new library.Hooks();
    const accepted = [];
    for (const options of all) {
      const subscribe = () => hooks.on("x", () => options, options);
      if (hasCycle([...accepted, options])) expect(subscribe).toThrow("cycle");
      else if (subscribe()) accepted.push(options);
    }
    const order = hooks.getHookCallbacks("x")?.map((each) => each()) ?? [];
    expect(new Set(order)).toEqual(new Set(accepted));
    order.forEach((later, index) =>
      expect(order.slice(0, index).filter((earlier) => mustPrecede(later, earlier))).toEqual([]),
    );
  });
  fc.assert(property, runs);
});
