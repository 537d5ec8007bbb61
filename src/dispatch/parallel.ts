// The modes that start every callback at once.
import { describe } from "../checks.js";
import type { Mode, Turn } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { describeFailure, labelOf, listFailures, surface, type Who, whoIs } from "./failures.js";
import { AWAITING, begin, entryOf, take } from "./turns.js";

export function execAsync(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown>[] {
  // It has no single result that a watcher could fail, and must not throw.
  const mode: Mode = { promises: "awaited", onWatcherError: registry.onError ?? surface };
  return startAll(begin(registry, name, mode, thisArg, args), thisArg, args);
}

/** Not an async function, which takes up to a tenth longer. V8 follows `Promise.all` to the caller for a stack. */
export function execParallel(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown[]> {
  try {
    const turns = begin(registry, name, AWAITING, thisArg, args);
    const called = new Array<Who>(turns.length);
    const promises = startAll(turns, thisArg, args, called);
    // Much faster than `allSettled`, which is therefore left for after a failure.
    return Promise.all(promises).then(undefined, async () => {
      throw aggregate(name, called, await Promise.allSettled(promises));
    });
  } catch (error) {
    return Promise.reject(error);
  }
}

function aggregate(
  name: PropertyKey,
  called: Who[],
  outcomes: PromiseSettledResult<unknown>[],
): AggregateError {
  const errors: unknown[] = [];
  const descriptions: string[] = [];
  outcomes.forEach((outcome, index) => {
    if (outcome.status === "fulfilled") return;
    errors.push(outcome.reason);
    descriptions.push(describeFailure(name, labelOf(called[index]!), outcome.reason));
  });
  return new AggregateError(errors, `${describe(name)}: ${listFailures(descriptions)}`);
}

/** Takes every turn now, and returns one promise for each call. Notes in `called` whose each one is. */
function startAll(turns: Turn[], thisArg: unknown, args: unknown[], called?: Who[]): Promise<unknown>[] {
  const promises = new Array<Promise<unknown>>(turns.length);
  let count = 0;
  for (let index = 0; index < turns.length; index++) {
    const turn = turns[index]!;
    if (called) called[count] = whoIs(entryOf(turn));
    const callback = take(turn);
    if (callback === undefined) continue;
    try {
      promises[count] = Promise.resolve(callback.apply(thisArg, args));
    } catch (error) {
      promises[count] = Promise.reject(error);
    }
    count++;
  }
  if (count < turns.length) promises.length = count;
  return promises;
}
