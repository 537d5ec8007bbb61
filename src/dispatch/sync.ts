// The synchronous modes: `exec`, `alter` and `bail`.
//
// The three loops repeat each other on purpose. A loop takes about half the time if V8 inlines it into its caller
// and passes `args` on the stack instead of creating an array. For that to happen, each loop must be short, must
// contain the body of `beginDispatch` instead of calling it, and must only spread or `apply` its `args`.
import { nextLive } from "../registry/entries.js";
import type { Entry, InterceptorChain, Hook, DispatchMode, Registry } from "../registry/model.js";
import { callStrategyFor, takeCallback, entriesIfUnobserved } from "./call.js";
import { wrapIfSupervised, reportOrThrow, reportRejection, createCallInfo } from "./failures.js";
import { EVENT } from "./modes.js";

/**
 * True if the hook has no record and no `onAny` watcher exists. Most events have no subscriber, and V8 can inline
 * this test even where it does not inline `exec`.
 */
export function reachesNobody(registry: Registry, hook: Hook | undefined): boolean {
  return hook === undefined && registry.watchesAllNames === false;
}

/**
 * Calls each callback, and returns whether the hook had any callbacks. `hook` is a parameter because the caller has
 * already looked it up, to test `reachesNobody` before calling this function.
 */
export function exec(
  registry: Registry,
  hook: Hook | undefined,
  name: PropertyKey,
  thisArg: unknown,
  ...args: unknown[]
): boolean {
  const strategy = callStrategyFor(registry, name, EVENT);
  const interceptors = strategy?.interceptors;
  const entries =
    entriesIfUnobserved(registry, hook) ?? registry.observer!.beginDispatch(name, EVENT, thisArg, ...args);
  const count = entries.length;
  for (let index = 0; index < count; index++) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    if (callback === undefined) {
      index = nextLive(entries, index) - 1;
      continue;
    }
    const wrapError = strategy?.wrapError;
    try {
      const result =
        interceptors === undefined && entry.once === false
          ? callback.apply(thisArg, args)
          : callSlowPath(entry, interceptors, name, EVENT, thisArg, ...args);
      if (result !== undefined) reportRejection(registry, result, wrapError, name, callback, settings);
    } catch (error) {
      reportOrThrow(registry, error, wrapError, createCallInfo(name, callback, settings.id));
    }
  }
  return count > 0;
}

export function alter(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  value: unknown,
  ...rest: unknown[]
): unknown {
  const strategy = callStrategyFor(registry, name, mode);
  const interceptors = strategy?.interceptors;
  const entries =
    entriesIfUnobserved(registry, registry.byName[name]) ??
    registry.observer!.beginDispatch(name, mode, thisArg, value, ...rest);
  for (let index = 0, count = entries.length; index < count; index++) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    if (callback === undefined) {
      index = nextLive(entries, index) - 1;
      continue;
    }
    const wrapError = strategy?.wrapError;
    try {
      let result: unknown;
      if (interceptors !== undefined || entry.once === true)
        result = callSlowPath(entry, interceptors, name, mode, thisArg, value, ...rest);
      // A call with `value, ...rest` takes nearly twice as long, so the common lengths of `rest` avoid the spread.
      else if (rest.length === 0) result = callback.call(thisArg, value);
      else if (rest.length === 1) result = callback.call(thisArg, value, rest[0]);
      else result = callback.call(thisArg, value, ...rest);
      value = mode.skipsNullish ? (result ?? value) : result;
    } catch (error) {
      throw wrapIfSupervised(error, wrapError, createCallInfo(name, callback, settings.id));
    }
  }
  return value;
}

export function bail(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  ...args: unknown[]
): unknown {
  const strategy = callStrategyFor(registry, name, mode);
  const interceptors = strategy?.interceptors;
  const entries =
    entriesIfUnobserved(registry, registry.byName[name]) ??
    registry.observer!.beginDispatch(name, mode, thisArg, ...args);
  for (let index = 0, count = entries.length; index < count; index++) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    if (callback === undefined) {
      index = nextLive(entries, index) - 1;
      continue;
    }
    const wrapError = strategy?.wrapError;
    try {
      const answer =
        interceptors === undefined && entry.once === false
          ? callback.apply(thisArg, args)
          : callSlowPath(entry, interceptors, name, mode, thisArg, ...args);
      if (answer !== undefined && (answer !== null || !mode.skipsNullish)) return answer;
    } catch (error) {
      throw wrapIfSupervised(error, wrapError, createCallInfo(name, callback, settings.id));
    }
  }
}

/**
 * Calls a `once` callback, or any callback through the interceptors. This is `callEntry` with a rest parameter.
 * Written inside the loops, it would make them too long for V8 to inline.
 */
function callSlowPath(
  entry: Entry,
  interceptors: InterceptorChain | undefined,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  ...args: unknown[]
): unknown {
  return interceptors === undefined
    ? takeCallback(entry)!.apply(thisArg, args)
    : interceptors.call(entry, name, mode, thisArg, args);
}
