// What every mode does: take a route, `begin`, then `call` each entry that is live when it is reached.
import { NO_ENTRIES } from "../registry/hook.js";
import type { Callback, Entry, Guard, Hook, Mode, Registry, Route } from "../registry/model.js";
import { callOrder } from "../registry/order.js";
import { end } from "../registry/subscriptions.js";

/** Who calls, and who blames. A loop that does not catch failures has no use for this, and goes through the guard. */
export function routeOf({ guard }: Registry, mode: Mode): Route | undefined {
  if (guard !== undefined) return (mode.awaits ? guard.awaitedShortcut : guard.shortcut) ?? { via: guard };
}

/** Shows a dispatch to the watchers, and returns its entries. Read their length now: later ones are appended. */
export function begin(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  thisArg: unknown,
  args: unknown[],
): Entry[] {
  return unwatched(registry, registry.byName[name]) ?? registry.observer!.begin(name, mode, thisArg, ...args);
}

/** The first half of `begin`: a hook's entries, unless it is watched. The usual hook costs no call and no observer. */
export function unwatched(registry: Registry, hook: Hook | undefined): Entry[] | undefined {
  if (registry.isAllWatched === true) return undefined;
  if (hook === undefined) return NO_ENTRIES;
  const { extras } = hook;
  if (extras === undefined || (extras.watchers === 0 && extras.isSorted === true)) return hook.entries;
  return extras.watchers > 0 ? undefined : callOrder(hook);
}

/** An entry's callback, or `undefined` if it has ended. It spends a `once`, so call it now. */
export function spend(entry: Entry): Callback | undefined {
  const { callback } = entry;
  if (entry.once) end(entry);
  return callback;
}

/** Calls a live entry, through the guard if one is given. */
export function call(
  entry: Entry,
  guard: Guard | undefined,
  name: PropertyKey,
  mode: Mode,
  self: unknown,
  args: unknown[],
): unknown {
  return guard === undefined ? spend(entry)!.apply(self, args) : guard.call(entry, name, mode, self, args);
}
