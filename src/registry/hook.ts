// Creates, queries and releases the record of a hook. A record exists while the hook has a callback or is observed.
import type { Entry, HookExtras, Hook, Registry } from "./model.js";

/**
 * The entries of every empty hook. It is never modified. It is sliced from an array of objects so that V8 gives it
 * the same elements kind as the other arrays of entries.
 */
export const NO_ENTRIES: Entry[] = [{} as Entry].slice(1);

export function ensureHook(registry: Registry, name: PropertyKey): Hook {
  return (registry.byName[name] ??= { registry, name, entries: NO_ENTRIES, liveCount: 0, extras: undefined });
}

export function ensureExtras(hook: Hook): HookExtras {
  return (hook.extras ??= {
    observerCount: 0,
    isSorted: true,
    lowestPriority: 0,
    constraints: undefined,
    byCallback: undefined,
    planHolder: undefined,
  });
}

/**
 * Marks a hook's record for deletion if nothing uses it. The record stays in `byName` until another hook is emptied,
 * because `delete` is slow and a hook that was just emptied is often used again.
 */
export function releaseIfUnused(hook: Hook): void {
  if (isUsed(hook)) return;
  hook.extras = undefined;
  const { registry, name } = hook;
  const { byName, lastEmptiedName } = registry;
  if (lastEmptiedName === name) return;
  if (lastEmptiedName !== undefined && !isUsed(byName[lastEmptiedName])) delete byName[lastEmptiedName];
  registry.lastEmptiedName = name;
}

/** Whether the hook has a callback or is observed by name. An `onAny` watcher does not count. */
export function isUsed(hook: Hook | undefined): boolean {
  return !!(hook?.liveCount || hook?.extras?.observerCount);
}

export function hasCallback({ byName }: Registry, name: PropertyKey): boolean {
  return !!byName[name]?.liveCount;
}

/** Whether firing the hook would reach a callback or any kind of watcher, here or where the hook is forwarded to. */
export function hasSubscriber(registry: Registry, name: PropertyKey): boolean {
  return registry.observer?.reachesSubscriber(name, true) ?? hasCallback(registry, name);
}

/** Returns the records of all hooks that have at least one callback. */
export function hooksWithCallbacks({ byName }: Registry): Hook[] {
  return Reflect.ownKeys(byName)
    .map((name) => byName[name]!)
    .filter((hook) => hook.liveCount > 0);
}
