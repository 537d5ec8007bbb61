// The record of one name, which exists while it has a callback or a watcher.
import type { Entry, HookExtras, Hook, Registry } from "./model.js";

/** Shared, and never changed. */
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

/** Drops a hook that nothing uses. `delete` is slow, and an emptied name is often used next, so each waits for another. */
export function releaseIfUnused(hook: Hook): void {
  if (isUsed(hook)) return;
  hook.extras = undefined;
  const { registry, name } = hook;
  const { byName, lastEmptiedName } = registry;
  if (lastEmptiedName === name) return;
  if (lastEmptiedName !== undefined && !isUsed(byName[lastEmptiedName])) delete byName[lastEmptiedName];
  registry.lastEmptiedName = name;
}

/** Whether it has a callback, or a watcher of its very name. */
export function isUsed(hook: Hook | undefined): boolean {
  return hook !== undefined && (hook.liveCount > 0 || (hook.extras?.observerCount ?? 0) > 0);
}

export function hasCallback({ byName }: Registry, name: PropertyKey): boolean {
  return (byName[name]?.liveCount ?? 0) > 0;
}

export function hasSubscriber({ watchesAllNames, byName }: Registry, name: PropertyKey): boolean {
  return watchesAllNames || isUsed(byName[name]);
}

/** The hooks that have a callback. */
export function hooksWithCallbacks({ byName }: Registry): Hook[] {
  return Reflect.ownKeys(byName)
    .map((name) => byName[name]!)
    .filter(({ liveCount }) => liveCount > 0);
}
