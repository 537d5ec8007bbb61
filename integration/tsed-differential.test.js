// Runs random programs on hookfold/tsed and on the real @tsed/hooks, and compares the results. The programs avoid the
// differences that docs/tsed.md lists. The tests at the end of the file check those differences.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as ours from "hookfold/tsed";
import * as original from "tsed-hooks-original";
import { runs } from "../test/model/runs.js";

const REFS = [class Service {}, Symbol("token"), "token", "a", {}, "", 0, null];
const event = fc.constantFrom("a", "b", "__proto__");
const ref = fc.constantFrom(...REFS);
const listener = fc.nat(4);
const args = fc.array(fc.integer(), { maxLength: 3 });
const kind = (...parts) => fc.tuple(fc.constantFrom(...parts[0]), ...parts.slice(1));

const emitRest = fc.oneof(
  fc.tuple(),
  fc.tuple(args),
  fc.tuple(ref),
  fc.tuple(fc.option(ref, { nil: undefined }), fc.option(args)),
);
const alterRest = fc.oneof(fc.tuple(), fc.tuple(args), fc.tuple(args, fc.constant("self")));
const action = fc.oneof(
  { weight: 4, arbitrary: kind(["on"], event, fc.oneof(fc.tuple(), fc.tuple(ref)), listener) },
  { weight: 4, arbitrary: kind(["emit", "asyncEmit"], event, emitRest) },
  { weight: 2, arbitrary: kind(["alter", "asyncAlter"], event, alterRest) },
  kind(["once"], ref),
  kind(["emit", "asyncEmit"], fc.constant("once"), emitRest),
  kind(["offListener"], event, listener),
  kind(["offRef"], ref),
  kind(["has"], fc.oneof(event, fc.constant("once"))),
  kind(["has", "has", "has", "destroy"], event),
);

/** Runs a list of actions on one of the two libraries, and returns a log of every call, result and error. */
async function play({ Hooks }, program) {
  const hooks = new Hooks();
  const log = [];
  let depth = 0;
  const behaviours = [
    () => undefined,
    (value) => `${value}!`,
    (value) => Promise.resolve(`${value}?`),
    () => {
      throw "boom";
    },
    (value) => (depth++ % 2 ? value : hooks.alter("b", value)),
  ];
  const listeners = behaviours.map(
    (behave, index) =>
      function (...received) {
        log.push([index, this, received.map(String)]);
        return log.length < 500 ? behave(...received) : undefined;
      },
  );
  const special = {
    on: (name, refs, index) => hooks.on(name, ...refs, listeners[index]) === hooks,
    once: (owner) => hooks.once("once", owner, (...received) => void log.push(["once", received])) === hooks,
    offListener: (name, index) => hooks.off(name, listeners[index]) === hooks,
    offRef: (owner) => hooks.off(owner) === hooks,
  };
  for (const [type, name, ...more] of program) {
    try {
      const value = /alter/i.test(type) ? ["start"] : [];
      const result = special[type]
        ? special[type](name, ...more)
        : hooks[type](name, ...value, ...(more[0] ?? []));
      log.push(["returned", result instanceof Promise]);
      log.push(await result);
    } catch (error) {
      log.push(["failed", error]);
    }
  }
  return log;
}

test("has the whole public API of the original", () => {
  assert.deepEqual(Object.keys(ours), [...Object.keys(original), "$alterAsync"].sort());
  const methods = ({ Hooks }) => Object.getOwnPropertyNames(Hooks.prototype).sort();
  assert.deepEqual(methods(ours), methods(original));
});

test("agrees with the original on random programs", () =>
  fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 40, size: "max" }), async (program) => {
      assert.deepEqual(await play(ours, program), await play(original, program));
    }),
    { ...runs, numRuns: runs.numRuns * 4 },
  ));

/** Each entry is `[[our result, the original's result], program]`. A result is the number of calls, or an error's name. */
const differences = {
  "a listener added during an emit is not called by that emit": [
    [0, 1],
    (hooks, count) => hooks.on("x", () => hooks.has("y") || hooks.on("y", count).on("x", count)).emit("x"),
  ],
  "a listener removed during an emit is not called": [
    [0, 1],
    (hooks, count) =>
      hooks
        .on("x", () => hooks.off("x", count))
        .on("x", count)
        .emit("x"),
  ],
  "a once listener runs once even if it emits its own event": [
    [1, 2],
    (hooks, count) => hooks.once("x", () => count() < 2 && hooks.emit("x")).emit("x"),
  ],
  "off removes a once listener": [[0, 1], (hooks, count) => hooks.once("x", count).off("x", count).emit("x")],
  "a once listener with no ref is called by an emit with a ref": [
    [1, 0],
    (hooks, count) => hooks.once("x", count).emit("x", "ref"),
  ],
  "alter uses a once listener's result": [
    [1, 0],
    (hooks, count) => hooks.once("x", () => true).alter("x", true) && count(),
  ],
  "off accepts a symbol as an event": [
    [0, 1],
    (hooks, count, event = Symbol()) => hooks.on(event, count).off(event, count).emit(event),
  ],
  "off(undefined) throws a TypeError": [
    ["TypeError", 0],
    (hooks, count) => hooks.on("x", count).off(undefined).emit("x"),
  ],
};

for (const [name, [expected, program]] of Object.entries(differences)) {
  test(`unlike in the original, ${name}`, () => {
    const results = [ours, original].map(({ Hooks }) => {
      let calls = 0;
      try {
        program(new Hooks(), () => ++calls);
        return calls;
      } catch (error) {
        return error.name;
      }
    });
    assert.deepEqual(results, expected);
  });
}
