// The ways to pick subscriptions to end: by callback, by ref, by name, or all.
import { checkFunction, isObject, throwTypeError } from "../checks.js";
import { isLive, nextLive } from "./entries.js";
import { addToGroup, entriesInGroup } from "./group.js";
import { ensureExtras, hooksWithCallbacks } from "./hook.js";
import type { Callback, Entry, Hook, Index, Registry } from "./model.js";
import { removeEntry, removeEntries } from "./add-remove.js";

/** Up to this many entries, scanning for a callback is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

/** Tells `off(ref)` from `off(name, callback)`, and refuses `off(name)`. */
export function isRef(target: unknown, callback: unknown): target is object {
  if (isObject(target)) return true;
  return callback
    ? false
    : throwTypeError(target as PropertyKey, "pass the callback to off(), or use unsubscribeAll()");
}

/** Ends the earliest subscription of `callback`; false if there is none. */
export function removeByCallback(registry: Registry, name: PropertyKey, callback: Callback): boolean {
  checkFunction(name, callback, "callback");
  const hook = registry.byName[name];
  const found = hook && findEarliest(hook, callback);
  removeEntry(found);
  return found !== undefined;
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

/** The entries of `callback` in a long hook, as `lookUp` gives them. For a short one, `undefined`: scan it. */
export function indexedEntriesOf(hook: Hook, callback: Callback): Entry[] | undefined {
  if (hook.liveCount > SCAN_LIMIT)
    return entriesInGroup((ensureExtras(hook).byCallback ??= indexByCallback(hook)), callback);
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

/** Ends a name's callbacks and watchers; false if it had neither. */
export function removeByName(registry: Registry, name: PropertyKey): boolean {
  return removeSelected(registry, ({ byName }) => byName[name]?.entries ?? []);
}

export function removeEverything(registry: Registry): void {
  removeSelected(registry, (each) => hooksWithCallbacks(each).flatMap(({ entries }) => entries));
}

/** Ends what `pick` finds among the callbacks and the watchers; false if it finds nothing. */
function removeSelected(registry: Registry, select: (registry: Registry) => Entry[]): boolean {
  const entries = registry.observer
    ? [registry, ...registry.observer.registries].flatMap(select)
    : select(registry);
  removeEntries(entries);
  return entries.length > 0;
}
