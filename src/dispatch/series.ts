// The modes that await each callback before they call the next. They await only thenables, and so stay
// synchronous as long as they can. Chaining `then` would be faster, but only `await` keeps the caller's
// frames in an error's stack.
import { checkArguments, isThenable } from "../checks.js";
import { nextLive } from "../registry/entries.js";
import type { DispatchMode, Registry } from "../registry/model.js";
import { beginDispatch, callEntry, callStrategyFor } from "./call.js";
import { wrapIfSupervised, createCallInfo } from "./failures.js";

/** Returns every result, unless the mode folds or bails. A fold writes each value into `args`. */
export async function runInSeries(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown> {
  const results: unknown[] = [];
  const strategy = callStrategyFor(registry, mode);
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

/** Rejects a bad `rest`. It is no async function, which would add a promise to every fold. */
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
