// Plays the same random programs on the main class and on hookfold/mini, and compares everything that they observe.
// The callbacks run steps of their own, so they subscribe, unsubscribe, throw and fire again during a dispatch.
import fc from "fast-check";
import { Hooks as MainHooks } from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";
import { expect, it } from "vitest";
import { runs, timeout } from "./runs.js";

const CALLBACK_COUNT = 4;

/** Limits the steps that callbacks run, because they can fire each other forever. */
const NESTED_STEPS = 150;

const NAMES = ["a", 1, "__proto__", "undefined", Symbol("s"), Symbol.iterator];

// Most steps use one name, so that they affect each other.
const name = fc.oneof({ arbitrary: fc.constant("a"), weight: 2 }, fc.constantFrom(...NAMES));
const callback = fc.nat(CALLBACK_COUNT - 1);
const step = (methods, fields) => fc.record({ method: fc.constantFrom(...methods), ...fields });

const anyStep = fc.oneof(
  { arbitrary: step(["on", "once", "subscribe"], { name, callback }), weight: 6 },
  { arbitrary: step(["off", "unsubscribe"], { name, callback }), weight: 2 },
  { arbitrary: step(["callSubscription"], { index: fc.nat(7) }), weight: 2 },
  step(["unsubscribeAll"], { name }),
  {
    arbitrary: step(["exec", "emit", "execAsync", "emitAsync", "alter"], {
      name,
      thisArg: fc.constantFrom(null, undefined, "self"),
      args: fc.array(fc.nat(9), { maxLength: 4 }),
    }),
    weight: 4,
  },
);

const program = fc.record({
  behaviours: fc.array(
    fc.record({
      steps: fc.array(anyStep, { maxLength: 3 }),
      ending: fc.constantFrom("value", "value", "undefined", "array", "promise", "throw"),
    }),
    { minLength: CALLBACK_COUNT, maxLength: CALLBACK_COUNT },
  ),
  steps: fc.array(anyStep, { maxLength: 40, size: "max" }),
});

/** Runs a program on a new instance. Returns a log of every call, result and state, and how each promise settled. */
async function play(Hooks, { behaviours, steps }) {
  const hooks = new Hooks();
  const [log, subscriptions, outcomes] = [[], [], []];
  let nestedSteps = 0;

  const callbacks = behaviours.map(
    ({ steps, ending }, id) =>
      function (...args) {
        log.push(["call", id, this, args.map(printable)]);
        for (const step of steps) if (nestedSteps++ < NESTED_STEPS) run(step);
        const value = log.length;
        if (ending === "throw") throw new RangeError(String(value));
        return { value, undefined, array: [value], promise: Promise.resolve(value) }[ending];
      },
  );

  const printable = (value) => (value === hooks ? "this" : value instanceof Promise ? "promise" : value);
  const idsOf = (list) => list?.map((each) => callbacks.indexOf(each));

  function perform({ method, name, callback, index, thisArg, args }) {
    switch (method) {
      case "subscribe":
        return subscriptions.push(hooks.subscribe(name, callbacks[callback]));
      case "callSubscription":
        return subscriptions[index % subscriptions.length]?.();
      case "unsubscribeAll":
        return hooks.unsubscribeAll(name);
      case "exec":
      case "emit":
        return hooks[method](name, thisArg, ...args);
      case "execAsync":
      case "emitAsync":
        return outcomes.push(Promise.allSettled(hooks[method](name, thisArg, ...args)));
      case "alter":
        return hooks.alter(name, args[0], args.slice(1), thisArg);
      default:
        return hooks[method](name, callbacks[callback]);
    }
  }

  /** Runs a step, and logs its result and the state after it. An error propagates through the enclosing dispatches. */
  function run(step) {
    log.push([step.method, printable(perform(step))]);
    const map = hooks.getHooksMap();
    const stateOf = (name) => [
      hooks.hasSubscriber(name),
      idsOf(hooks.getHookCallbacks(name)),
      idsOf(map.get(name)),
    ];
    log.push(JSON.stringify([map.size, NAMES.map(stateOf)]));
  }

  for (const step of steps) {
    try {
      run(step);
    } catch (error) {
      // Any other error comes from the library, and must fail the test even if both classes throw it.
      if (!(error instanceof RangeError)) throw error;
      log.push(["threw", error.message]);
    }
  }
  return { log, outcomes: await Promise.all(outcomes) };
}

it("mini gives the same calls, results and state as the main class", { timeout }, () =>
  fc.assert(
    fc.asyncProperty(program, async (program) => {
      expect(await play(MiniHooks, program)).toStrictEqual(await play(MainHooks, program));
    }),
    runs,
  ),
);
