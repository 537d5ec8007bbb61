// The modes that await each callback before calling the next: `execSerial`, `alterAsync` and `bailAsync`.
//
// Only a thenable is awaited, so a dispatch stays synchronous until a callback returns one. Chaining `then` would
// be faster, but only `await` keeps the caller's frames in an error's stack.
import { checkArguments, isThenable } from "../checks.js";
import { nextLive } from "../registry/entries.js";
import type { DispatchMode, Registry } from "../registry/model.js";
import { beginDispatch, callEntry, callStrategyFor } from "./call.js";
import { wrapIfSupervised, createCallInfo } from "./failures.js";

/**
 * Resolves to the final value of a fold, the answer of a bail, or otherwise an array of all results. A fold
 * overwrites `args[0]` with each new value.
 */
export async function runInSeries(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown> {
  const results: unknown[] = [];
  const strategy = callStrategyFor(registry, name, mode);
  const entries = beginDispatch(registry, name, mode, thisArg, args);
  const count = entries.length;
  for (let index = nextLive(entries, 0); index < count; index = nextLive(entries, index + 1)) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    const wrapError = strategy?.wrapError;
    let result: unknown;
    try {
      result = callEntry(entry, strategy?.interceptors, name, mode, thisArg, args);
      if (isThenable(result)) result = await result;
    } catch (error) {
      throw wrapIfSupervised(error, wrapError, createCallInfo(name, callback, settings.id));
    }
    if (mode.skipsNullish && (result === undefined || result === null)) continue;
    if (mode.folds) args[0] = result;
    else if (!mode.bails) results.push(result);
    else if (result !== undefined) return result;
  }
  if (!mode.bails) return mode.folds ? args[0] : results;
}

/**
 * Rejects, instead of throwing, if `rest` is not an array. It uses `try` and `catch` for that, because making it an
 * async function would add a promise to every call.
 */
export function alterAsync(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  value: unknown,
  rest: unknown,
): Promise<unknown> {
  try {
    checkArguments(name, rest);
    return runInSeries(registry, name, mode, thisArg, [value, ...rest]);
  } catch (error) {
    return Promise.reject(error);
  }
}
