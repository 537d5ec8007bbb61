import { describeHook } from "../checks.js";
import type { Mode, Registry } from "../registry/model.js";
import { callOrder } from "../registry/order.js";

/** Calls every entry now, and returns one promise for each call. */
export function startAll(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  thisArg: unknown,
  ...args: unknown[]
): Promise<unknown>[] {
  const entries = registry.observer
    ? registry.observer.begin(name, mode, thisArg, ...args)
    : callOrder(registry, name);
  const promises: Promise<unknown>[] = [];
  for (let index = 0, count = entries.length; index < count; index++) {
    const { run } = entries[index]!;
    try {
      if (run !== undefined) promises.push(Promise.resolve(run.apply(thisArg, args)));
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
  // Counting is much faster than Promise.allSettled.
  return new Promise((resolve, reject) => {
    const results: unknown[] = startAll(registry, name, "execParallel", thisArg, ...args);
    // Indexed by call, with holes for the calls that succeed.
    const errors: unknown[] = [];
    let pending = results.length;
    const settle = (outcomes: unknown[], index: number, outcome: unknown): void => {
      outcomes[index] = outcome;
      if (--pending) return;
      if (errors.length)
        reject(new AggregateError(Object.values(errors), `${describeHook(name)}: callbacks failed`));
      else resolve(results);
    };
    if (!pending) resolve(results);
    (results as Promise<unknown>[]).forEach((promise, index) => {
      promise.then(
        (result) => settle(results, index, result),
        (error) => settle(errors, index, error),
      );
    });
  });
}
