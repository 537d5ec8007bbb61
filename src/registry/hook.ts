// The record of one name, which exists while it has a callback or a watcher.
import type { Entry, Extras, Hook, Registry } from "./model.js";

/** Shared, and never changed. */
export const NO_ENTRIES: Entry[] = [{} as Entry].slice(1);

export function hookFor(registry: Registry, name: PropertyKey): Hook {
  return (registry.byName[name] ??= { registry, name, entries: NO_ENTRIES, live: 0, extras: undefined });
}

export function extrasOf(hook: Hook): Extras {
  return (hook.extras ??= {
    watchers: 0,
    isSorted: true,
    lowestPriority: 0,
    constraints: undefined,
    byCallback: undefined,
    planHolder: undefined,
  });
}

/** Drops a hook that nothing uses. `delete` is slow, and an emptied name is often used next, so each waits for another. */
export function releaseIfUnused(hook: Hook): void {
  if (isUsed(hook)) return;
  hook.extras = undefined;
  const { registry, name } = hook;
  const { byName, emptied } = registry;
  if (emptied === name) return;
  if (emptied !== undefined && !isUsed(byName[emptied])) delete byName[emptied];
  registry.emptied = name;
}

/** Whether it has a callback, or a watcher of its very name. */
export function isUsed(hook: Hook | undefined): boolean {
  return hook !== undefined && (hook.live > 0 || (hook.extras?.watchers ?? 0) > 0);
}

export function hasCallback({ byName }: Registry, name: PropertyKey): boolean {
  return (byName[name]?.live ?? 0) > 0;
}

export function hasSubscriber({ isAllWatched, byName }: Registry, name: PropertyKey): boolean {
  return isAllWatched || isUsed(byName[name]);
}

/** The hooks that have a callback. */
export function hooksOf({ byName }: Registry): Hook[] {
  return Reflect.ownKeys(byName)
    .map((name) => byName[name]!)
    .filter(({ live }) => live > 0);
}
