// The steps that every dispatch mode shares:
// - `callStrategyFor` decides whether callbacks are called directly or through interceptors.
// - `beginDispatch` notifies the watchers and returns the entries to call.
// - `callEntry` calls each entry that is still subscribed when the loop reaches it.
import { NO_ENTRIES } from "../registry/hook.js";
import type {
  Callback,
  Entry,
  InterceptorChain,
  Hook,
  DispatchMode,
  Registry,
  CallStrategy,
} from "../registry/model.js";
import { callOrder } from "../registry/order.js";
import { removeEntry } from "../registry/add-remove.js";

/**
 * Decides whether a dispatch calls its callbacks directly or through the interceptors, and how their errors are
 * wrapped in a `HookError`. Returns `undefined` if the registry has no interceptors.
 *
 * The strategy may require the dispatch loop to catch and wrap errors itself. A loop that cannot do that must not use
 * this function. It must pass `registry.interceptors` to `callEntry`, so that the interceptors wrap the errors.
 */
export function callStrategyFor({ interceptors }: Registry, mode: DispatchMode): CallStrategy | undefined {
  if (interceptors !== undefined)
    return (
      (mode.awaits ? interceptors.asyncStrategy : interceptors.syncStrategy) ?? { interceptors: interceptors }
    );
}

/**
 * Notifies the watchers of a dispatch, and returns the entries to call. The caller must read the array's length
 * immediately, because subscriptions made during the dispatch may be appended to the same array.
 */
export function beginDispatch(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  args: unknown[],
): Entry[] {
  return (
    entriesIfUnobserved(registry, registry.byName[name]) ??
    registry.observer!.beginDispatch(name, mode, thisArg, ...args)
  );
}

/**
 * The fast path of `beginDispatch`. Returns the hook's entries in call order, or `undefined` if the hook is
 * observed and the dispatch must go through `registry.observer`.
 */
export function entriesIfUnobserved(registry: Registry, hook: Hook | undefined): Entry[] | undefined {
  if (registry.watchesAllNames === true) return undefined;
  if (hook === undefined) return NO_ENTRIES;
  const { extras } = hook;
  if (extras === undefined || (extras.observerCount === 0 && extras.isSorted === true)) return hook.entries;
  return extras.observerCount > 0 ? undefined : callOrder(hook);
}

/**
 * Returns the callback to call, or `undefined` if it was unsubscribed. A `once` subscription is removed here, so
 * the caller must call the result immediately.
 */
export function takeCallback(entry: Entry): Callback | undefined {
  const { callback } = entry;
  if (entry.once) removeEntry(entry);
  return callback;
}

/** Calls the callback of an entry that is still subscribed, through the interceptors if there are any. */
export function callEntry(
  entry: Entry,
  interceptors: InterceptorChain | undefined,
  name: PropertyKey,
  mode: DispatchMode,
  thisArg: unknown,
  args: unknown[],
): unknown {
  return interceptors === undefined
    ? takeCallback(entry)!.apply(thisArg, args)
    : interceptors.call(entry, name, mode, thisArg, args);
}
