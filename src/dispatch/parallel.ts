import { describeHook } from "../checks.js";
import type { Mode, Registry } from "../registry/model.js";
import { begin, claim } from "./steps.js";

/** Calls every entry now, and returns one promise for each call. */
export function startAll(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  thisArg: unknown,
  ...args: unknown[]
): Promise<unknown>[] {
  const entries = begin(registry, name, mode, thisArg, ...args);
  const promises: Promise<unknown>[] = [];
  for (let index = 0, count = entries.length; index < count; index++) {
    const callback = claim(entries[index]!);
    try {
      if (callback) promises.push(Promise.resolve(callback.call(thisArg, ...args)));
    } catch (error) {
      promises.push(Promise.reject(error));
    }
  }
  return promises;
}

export function execParallel(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  ...args: unknown[]
): Promise<unknown> {
  return new Promise((resolve) => {
    const promises = startAll(registry, name, "await", thisArg, ...args);
    Promise.all(promises).then(resolve, () => resolve(failureOf(name, promises)));
  });
}

async function failureOf(name: PropertyKey, promises: Promise<unknown>[]): Promise<never> {
  const errors: unknown[] = [];
  for (const promise of promises) await promise.catch((error) => errors.push(error));
  throw new AggregateError(errors, `${describeHook(name)}: ${errors.length} of its callbacks failed`);
}
