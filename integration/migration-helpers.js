// Helpers for the tests of docs/migrating.md, which run one program on another library and an equivalent one on hookfold.
import assert from "node:assert/strict";
import { setImmediate as tick } from "node:timers/promises";

/**
 * Runs `program(f)`. The program creates its callbacks with `f(label, result?)`, and each callback records its calls.
 * Returns the recorded calls as text, such as "a(1) b(1)", together with the program's result or error.
 */
export async function trace(program) {
  const calls = [];
  const f =
    (label, result) =>
    (...args) => {
      calls.push(args.length ? `${label}(${args})` : label);
      return typeof result === "function" ? result(...args) : result;
    };
  try {
    const result = await program(f);
    return { calls: calls.join(" "), result };
  } catch (error) {
    return { calls: calls.join(" "), error };
  }
}

/** Asserts that both programs make the `expected` calls and return the same result. */
export async function same(expected, theirs, ours) {
  const original = await trace(theirs);
  assert.ifError(original.error);
  assert.equal(original.calls, expected);
  assert.deepEqual(await trace(ours), original);
}

/** For each `[expected, program]` pair, asserts that the program makes the expected calls. */
export async function differ(...pairs) {
  for (const [expected, program] of pairs) {
    const { calls, error } = await trace(program);
    assert.ifError(error);
    assert.equal(calls, expected);
  }
}

/** Wraps a callback so that it runs in a later turn of the event loop. */
export const later =
  (callback) =>
  async (...args) => {
    await tick();
    return callback(...args);
  };

/**
 * `theirs` and `ours` each run a list of callbacks in parallel. Asserts that `theirs` rejects at the first failure, and that
 * `ours` waits for every callback and then rejects with an AggregateError.
 */
export async function rejectsSooner(theirs, ours) {
  const error = new Error("failed");
  const outcomeOf = (run) => trace((f) => run([later(f("slow")), () => Promise.reject(error)]));
  assert.deepEqual(await outcomeOf(theirs), { calls: "", error });
  const outcome = await outcomeOf(ours);
  assert.ok(outcome.error instanceof AggregateError);
  assert.deepEqual([outcome.calls, outcome.error.errors], ["slow", [error]]);
}
