// The synchronous modes. They take about half the time where V8 inlines them into their caller and forwards `args`
// on the stack. So each has a short loop of its own, spells `begin` out, and only ever spreads or applies `args`.
import { nextLive } from "../registry/entries.js";
import type { Entry, InterceptorChain, Hook, DispatchMode, Registry } from "../registry/model.js";
import { callStrategyFor, takeCallback, entriesIfUnobserved } from "./call.js";
import { wrapIfSupervised, reportOrThrow, reportRejection, createCallInfo } from "./failures.js";
import { EVENT } from "./modes.js";

/** Most events have no subscriber. This test is short enough to be inlined even where `exec` is not. */
export function reachesNobody(registry: Registry, hook: Hook | undefined): boolean {
  return hook === undefined && registry.watchesAllNames === false;
}

/** Returns whether the hook had a callback. The caller looks it up, and may skip this call if `reachesNobody`. */
export function exec(
  registry: Registry,
  hook: Hook | undefined,
  name: PropertyKey,
  thisArg: unknown,
  ...args: unknown[]
): boolean {
  const strategy = callStrategyFor(registry, EVENT);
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
  const strategy = callStrategyFor(registry, mode);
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
      // A spread behind another argument takes nearly twice as long.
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
  const strategy = callStrategyFor(registry, mode);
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

/** Calls a `once`, or through interceptors. A function of its own, or it would make the loops too long to inline. */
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
