// Runs the same random sequences of calls on our EventEmitter and on Node's, and compares what they do. The calls
// cover all fifteen methods.
import { EventEmitter as NodeEmitter } from "node:events";
import fc from "fast-check";
import { EventEmitter } from "hookfold/events";
import { expect, it, onTestFinished, vi } from "vitest";
import { runs, timeout } from "./runs.js";

const LISTENERS = 4;
const META = ["newListener", "removeListener"];
const NAMES = ["a", "a", "b", "error", "__proto__", "7", Symbol("s")];
const ADDING = ["on", "addListener", "once", "prependListener", "prependOnceListener"];
const FAILURE = new Error("failure");

const name = fc.constantFrom(...NAMES, ...META);
const mostly = (usual, rare) => fc.oneof({ weight: 12, arbitrary: usual }, rare);
const listener = mostly(fc.nat(LISTENERS - 1), fc.constantFrom("text", null, undefined, {}));
const call = (weight, methods, ...args) => ({
  weight,
  arbitrary: fc.tuple(fc.constantFrom(...methods), ...args),
});

const adding = call(14, ADDING, name, listener);
const emitting = call(
  8,
  ["emit"],
  fc.constantFrom(...NAMES),
  fc.array(fc.constantFrom(1, "text", FAILURE, undefined), { maxLength: 3 }),
);
const reading = [
  call(2, ["listeners", "rawListeners", "listenerCount"], name),
  call(1, ["listenerCount"], name, listener),
  call(2, ["eventNames", "getMaxListeners"]),
];
const step = fc.oneof(
  adding,
  emitting,
  ...reading,
  call(1, ["addMany"], fc.constantFrom(...NAMES), fc.nat(LISTENERS - 1)),
  call(6, ["off", "removeListener"], name, listener),
  call(1, ["removeAllListeners"], fc.option(name, { nil: undefined })),
  call(1, ["removeAllListeners"]),
  call(1, ["setMaxListeners"], fc.constantFrom(0, 1, 2, 2.5, 10, Infinity, -1, NaN, "3", undefined)),
);
// The steps that a listener runs never remove a listener, because the two classes differ there: only Node still calls
// a listener that was removed during the emit. A once listener still removes itself.
const inner = fc.oneof(call(4, ADDING, fc.constantFrom(...NAMES), listener), ...reading);
const script = fc.record({
  steps: fc.array(inner, { maxLength: 2 }),
  throws: mostly(fc.constant(false), fc.constant(true)),
});

function play(Emitter, steps, scripts) {
  const [emitter, log] = [new Emitter(), []];
  let [fuel, isRemovingAll] = [40, false];
  // Node's removeAllListeners can throw if a once listener of "removeListener" removes itself from the list that is
  // being emptied. So the program skips removeAllListeners after it has added such a listener.
  let shrinksUnderNode = false;
  // Converts a value for the log. Node sometimes exposes the wrapper of a once listener, so this unwraps it.
  const show = (value) =>
    Array.isArray(value)
      ? value.map(show)
      : typeof value === "function"
        ? `f${listeners.indexOf(value.listener ?? value)}`
        : value === emitter
          ? "emitter"
          : value;
  const listeners = scripts.map(
    ({ steps, throws }, index) =>
      function (...args) {
        log.push(["called", index, show(this), show(args)]);
        // Listeners run no steps during removeAllListeners, because a step could change the list that Node is
        // iterating over.
        if (!isRemovingAll) for (const each of steps) if (fuel-- > 0) perform(each);
        if (throws && !isRemovingAll) throw FAILURE;
      },
  );
  process.emitWarning.mockImplementation((warning) =>
    log.push([warning.name, show(warning.emitter), warning.type, warning.count]),
  );

  function perform([method, ...args]) {
    if (method === "addMany") {
      for (let count = 0; count < 18; count++) perform(["on", args[0], (args[1] + count) % LISTENERS]);
      return;
    }
    if (method === "emit") args = [args[0], ...args[1]];
    else if (typeof args[1] === "number") args[1] = listeners[args[1]];
    if (/once/i.test(method) && args[0] === "removeListener") shrinksUnderNode = true;
    if (method === "removeAllListeners" && shrinksUnderNode) return;
    if (method === "removeAllListeners") isRemovingAll = true;
    try {
      log.push([method, show(emitter[method](...args))]);
    } catch (error) {
      log.push([method, "threw", error === FAILURE, error.constructor.name, error.code, error.context]);
    }
    if (method === "removeAllListeners") isRemovingAll = false;
  }
  steps.forEach(perform);
  for (const each of emitter.eventNames()) perform(["listeners", each]);
  return log;
}

it("EventEmitter behaves like Node's class on random programs", { timeout }, () => {
  vi.spyOn(process, "emitWarning");
  onTestFinished(() => vi.restoreAllMocks());
  const scripts = fc.array(script, { minLength: LISTENERS, maxLength: LISTENERS });
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), scripts, (steps, scripts) => {
    expect(play(EventEmitter, steps, scripts)).toStrictEqual(play(NodeEmitter, steps, scripts));
  });
  fc.assert(property, { ...runs, numRuns: runs.numRuns * 4 });
});
