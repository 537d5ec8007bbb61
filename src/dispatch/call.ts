// The steps that every dispatch mode shares:
// - `callStrategyFor` decides whether callbacks are called directly or through interceptors.
// - `beginDispatch` notifies the watchers and returns the entries to call.
// - `callEntry` calls each entry that is still subscribed when the loop reaches it.
//
// A watcher (`waitFor`, `iterate` or `onAny`) sees a dispatch but does not affect its result. A hook is "observed"
// while it has a watcher, a `replay` or a `forward` link. The dispatch of an observed hook begins in
// `registry.observer`, which observe/observer.ts implements.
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
 * wrapped in a `HookError`. Returns `undefined` if the dispatch has no interceptors.
 *
 * The strategy may require the loop to catch and wrap errors itself, so only a loop that sees every failure may use
 * this function. Those are the loops in sync.ts and series.ts, and `execParallel`. The others must pass the result of
 * `interceptorsFor` to `callEntry`, so that the interceptors wrap the errors. They are `execAsync` and `stepThrough`,
 * which hand each result to their caller, and the code that calls callbacks for `replay` and `Lifecycle`.
 */
export function callStrategyFor(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
): CallStrategy | undefined {
  // The rest is in another function, so that this one stays short enough for V8 to inline into every loop.
  if (registry.interceptors !== undefined) return interceptedStrategyFor(registry, name, mode);
}

function interceptedStrategyFor(
  registry: Registry,
  name: PropertyKey,
  mode: DispatchMode,
): CallStrategy | undefined {
  const interceptors = interceptorsFor(registry, name);
  if (interceptors === undefined) return undefined;
  return (mode.awaits ? interceptors.asyncStrategy : interceptors.syncStrategy) ?? { interceptors };
}

/**
 * Returns the interceptors for a dispatch that is about to begin. They include those that the hook inherits through
 * `forward`.
 */
export function interceptorsFor(registry: Registry, name: PropertyKey): InterceptorChain | undefined {
  const inheritance = registry.observer?.inheritance;
  return inheritance === undefined ? registry.interceptors : inheritance.chainFor(name);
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
