// What every mode does: take a route, `begin`, then `call` each entry that is live when it is reached.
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

/** Who calls, and who blames. A loop that does not catch failures has no use for this, and goes through the guard. */
export function callStrategyFor({ interceptors }: Registry, mode: DispatchMode): CallStrategy | undefined {
  if (interceptors !== undefined)
    return (
      (mode.awaits ? interceptors.asyncStrategy : interceptors.syncStrategy) ?? { interceptors: interceptors }
    );
}

/** Shows a dispatch to the watchers, and returns its entries. Read their length now: later ones are appended. */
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

/** The first half of `begin`: a hook's entries, unless it is watched. The usual hook costs no call and no observer. */
export function entriesIfUnobserved(registry: Registry, hook: Hook | undefined): Entry[] | undefined {
  if (registry.watchesAllNames === true) return undefined;
  if (hook === undefined) return NO_ENTRIES;
  const { extras } = hook;
  if (extras === undefined || (extras.observerCount === 0 && extras.isSorted === true)) return hook.entries;
  return extras.observerCount > 0 ? undefined : callOrder(hook);
}

/** An entry's callback, or `undefined` if it has ended. It spends a `once`, so call it now. */
export function takeCallback(entry: Entry): Callback | undefined {
  const { callback } = entry;
  if (entry.once) removeEntry(entry);
  return callback;
}

/** Calls a live entry, through the guard if one is given. */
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
