// Selects the subscriptions to remove: by callback, by ref, by name, or all of them.
import { checkFunction, isObject, throwTypeError } from "../checks.js";
import { isLive, nextLive } from "./entries.js";
import { addToGroup, entriesInGroup } from "./group.js";
import { ensureExtras, hooksWithCallbacks } from "./hook.js";
import type { Callback, Entry, Hook, Index, Registry } from "./model.js";
import { removeEntry, removeEntries } from "./add-remove.js";

/** Up to this many entries, scanning for a callback is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

/** Returns true for `off(ref)` and false for `off(name, callback)`. Throws a `TypeError` for `off(name)`. */
export function isRef(target: unknown, callback: unknown): target is object {
  if (!isObject(target) && !callback) {
    throwTypeError(target as PropertyKey, "pass the callback to off(), or use unsubscribeAll()");
  }
  return isObject(target);
}

/** Removes the earliest subscription of `callback`, and returns whether there was one. */
export function removeByCallback(registry: Registry, name: PropertyKey, callback: Callback): boolean {
  checkFunction(name, callback, "callback");
  const hook = registry.byName[name];
  const found = hook && findEarliest(hook, callback);
  removeEntry(found);
  return !!found;
}

function findEarliest(hook: Hook, callback: Callback): Entry | undefined {
  const indexed = indexedEntriesOf(hook, callback);
  if (indexed) return indexed[nextLive(indexed, 0)];
  let found: Entry | undefined;
  for (let index = 0; index < hook.entries.length; index++) {
    const entry = hook.entries[index]!;
    if (entry.callback === callback && (found === undefined || entry.sequence < found.sequence))
      found = entry;
  }
  return found;
}

/**
 * Returns the entries of `callback` in subscription order, possibly including removed ones. Returns `undefined` if
 * the hook is short enough to have no index, and the caller must then scan it.
 */
export function indexedEntriesOf(hook: Hook, callback: Callback): Entry[] | undefined {
  if (hook.liveCount <= SCAN_LIMIT) return undefined;
  const extras = ensureExtras(hook);
  extras.byCallback ??= indexByCallback(hook);
  return entriesInGroup(extras.byCallback, callback);
}

function indexByCallback({ entries }: Hook): Index {
  const index: Index = new Map();
  const inOrderAdded = entries.filter(isLive).sort((a, b) => Math.abs(a.sequence) - Math.abs(b.sequence));
  for (const entry of inOrderAdded) addToGroup(index, entry.callback, entry);
  return index;
}

export function removeByRef(registry: Registry, ref: unknown): void {
  removeSelected(registry, ({ byRef }) => entriesInGroup(byRef, ref));
}

/** Removes a hook's callbacks and watchers, and returns whether there were any. */
export function removeByName(registry: Registry, name: PropertyKey): boolean {
  return removeSelected(registry, ({ byName }) => byName[name]?.entries ?? []);
}

export function removeEverything(registry: Registry): void {
  removeSelected(registry, (each) => hooksWithCallbacks(each).flatMap(({ entries }) => entries));
}

/** Removes the entries that `select` finds in the registry and in its observer. Returns whether it found any. */
function removeSelected(registry: Registry, select: (registry: Registry) => Entry[]): boolean {
  const entries = registry.observer
    ? [registry, ...registry.observer.registries].flatMap(select)
    : select(registry);
  removeEntries(entries);
  return entries.length > 0;
}
