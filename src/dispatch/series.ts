import { checkArguments } from "../checks.js";
import type { Registry } from "../registry/model.js";
import { begin, claim, isThenable } from "./steps.js";

/**
 * Calls each entry once the one before has settled, and resolves to `outcome()`. `take` gets each
 * result, and returns true to stop. Chaining `then` inside one promise is faster than `await`, and
 * the loop stays synchronous until a callback returns a thenable.
 */
function inSeries(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
  take: (result: unknown) => unknown,
  outcome: () => unknown,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const entries = begin(registry, name, "await", thisArg, ...args);
    const count = entries.length;
    let index = 0;
    const resume = (result: unknown): unknown => (take(result) ? resolve(outcome()) : run());
    const run = (): unknown => {
      try {
        while (index < count) {
          const callback = claim(entries[index++]!);
          if (callback) {
            const result = callback.apply(thisArg, args);
            if (isThenable(result)) return void Promise.resolve(result).then(resume, reject);
            if (take(result)) break;
          }
        }
        resolve(outcome());
      } catch (error) {
        reject(error);
      }
    };
    run();
  });
}

export function execSerial(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown> {
  const results: unknown[] = [];
  return inSeries(
    registry,
    name,
    thisArg,
    args,
    (result) => void results.push(result),
    () => results,
  );
}

export function alterAsync(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  value: unknown,
  rest: unknown,
): Promise<unknown> {
  try {
    checkArguments(name, rest);
    const args = [value, ...rest];
    return inSeries(
      registry,
      name,
      thisArg,
      args,
      (result) => void (args[0] = result),
      () => args[0],
    );
  } catch (error) {
    return Promise.reject(error);
  }
}

export function bailAsync(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown> {
  let answer: unknown;
  return inSeries(
    registry,
    name,
    thisArg,
    args,
    (result) => (answer = result) !== undefined,
    () => answer,
  );
}
