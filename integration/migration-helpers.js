// What the tests of docs/migrating.md share.
import assert from "node:assert/strict";
import { setImmediate as tick } from "node:timers/promises";

/** Runs a program, which gets `f(label, result?)` to make callbacks, and returns their calls and its outcome. */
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

/** Both programs must make the `expected` calls, and have the same outcome. */
export async function same(expected, theirs, ours) {
  const original = await trace(theirs);
  assert.ifError(original.error);
  assert.equal(original.calls, expected);
  assert.deepEqual(await trace(ours), original);
}

/** Each program must make its own expected calls. */
export async function differ(...pairs) {
  for (const [expected, program] of pairs) {
    const { calls, error } = await trace(program);
    assert.ifError(error);
    assert.equal(calls, expected);
  }
}

/** A callback that makes its call after a while. */
export const later =
  (callback) =>
  async (...args) => {
    await tick();
    return callback(...args);
  };

/** Given how to run callbacks in parallel: theirs rejects at the first failure, and ours after all, with every one. */
export async function rejectsSooner(theirs, ours) {
  const error = new Error("failed");
  const outcomeOf = (run) => trace((f) => run([later(f("slow")), () => Promise.reject(error)]));
  assert.deepEqual(await outcomeOf(theirs), { calls: "", error });
  const outcome = await outcomeOf(ours);
  assert.ok(outcome.error instanceof AggregateError);
  assert.deepEqual([outcome.calls, outcome.error.errors], ["slow", [error]]);
}
