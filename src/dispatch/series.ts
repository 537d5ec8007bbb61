import { checkArguments } from "../checks.js";
import type { Callback, Registry, SeriesMode } from "../registry/model.js";
import { callOrder } from "../registry/order.js";
import { isThenable } from "./outcomes.js";

/**
 * Calls each entry once the one before has settled: `execSerial`, `alterAsync` and `bailAsync`.
 * `outcome` is what to resolve to if there is no callback: an empty list, the value, or nothing.
 *
 * Chaining `then` inside one promise is faster than `await`, and the loop stays synchronous until a
 * callback returns a thenable.
 */
export function inSeries(
  registry: Registry,
  name: PropertyKey,
  mode: SeriesMode,
  thisArg: unknown,
  args: unknown[],
  outcome?: unknown,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (mode === "alterAsync") {
      checkArguments(name, args);
      args = [outcome, ...args];
    }
    const entries = registry.observer
      ? registry.observer.begin(name, mode, thisArg, ...args)
      : callOrder(registry, name);
    const count = entries.length;
    let index = 0;
    const resume = (result?: unknown): unknown => {
      try {
        do {
          // At index 0 nothing has been called, so there is no result yet.
          if (index) {
            if (mode === "execSerial") (outcome as unknown[]).push(result);
            else outcome = result;
            if (mode === "alterAsync") args[0] = result;
            if (mode === "bailAsync" && result !== undefined) index = count;
          }
          let run: Callback | undefined;
          while (run === undefined) {
            if (index === count) return resolve(outcome);
            run = entries[index++]!.run;
          }
          result = run.apply(thisArg, args);
        } while (!isThenable(result));
        Promise.resolve(result).then(resume, reject);
      } catch (error) {
        reject(error);
      }
    };
    resume();
  });
}
