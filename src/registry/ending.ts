// The ways to pick subscriptions to end: by callback, by ref, by name, or all.
import { checkFunction, isObject, refuse } from "../checks.js";
import { isLive, nextLive } from "./entries.js";
import { join, lookUp } from "./group.js";
import { extrasOf, hooksOf } from "./hook.js";
import type { Callback, Entry, Hook, Index, Registry } from "./model.js";
import { end, endAll } from "./subscriptions.js";

/** Up to this many entries, scanning for a callback is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

/** Tells `off(ref)` from `off(name, callback)`, and refuses `off(name)`. */
export function isRef(target: unknown, callback: unknown): target is object {
  if (isObject(target)) return true;
  return callback
    ? false
    : refuse(target as PropertyKey, "pass the callback to off(), or use unsubscribeAll()");
}

/** Ends the earliest subscription of `callback`; false if there is none. */
export function endCallback(registry: Registry, name: PropertyKey, callback: Callback): boolean {
  checkFunction(name, callback, "callback");
  const hook = registry.byName[name];
  const found = hook && earliest(hook, callback);
  end(found);
  return found !== undefined;
}

function earliest(hook: Hook, callback: Callback): Entry | undefined {
  const indexed = indexedUnder(hook, callback);
  if (indexed) return indexed[nextLive(indexed, 0)];
  let found: Entry | undefined;
  for (let index = 0; index < hook.entries.length; index++) {
    const entry = hook.entries[index]!;
    if (entry.callback === callback && (found === undefined || entry.serial < found.serial)) found = entry;
  }
  return found;
}

/** The entries of `callback` in a long hook, as `lookUp` gives them. For a short one, `undefined`: scan it. */
export function indexedUnder(hook: Hook, callback: Callback): Entry[] | undefined {
  if (hook.live > SCAN_LIMIT) return lookUp((extrasOf(hook).byCallback ??= indexByCallback(hook)), callback);
}

function indexByCallback({ entries }: Hook): Index {
  const index: Index = new Map();
  const asTheyCame = entries.filter(isLive).sort((a, b) => Math.abs(a.serial) - Math.abs(b.serial));
  for (const entry of asTheyCame) join(index, entry.callback, entry);
  return index;
}

export function endRef(registry: Registry, ref: unknown): void {
  endPicked(registry, ({ byRef }) => lookUp(byRef, ref));
}

/** Ends a name's callbacks and watchers; false if it had neither. */
export function endName(registry: Registry, name: PropertyKey): boolean {
  return endPicked(registry, ({ byName }) => byName[name]?.entries ?? []);
}

export function endEverything(registry: Registry): void {
  endPicked(registry, (each) => hooksOf(each).flatMap(({ entries }) => entries));
}

/** Ends what `pick` finds among the callbacks and the watchers; false if it finds nothing. */
function endPicked(registry: Registry, pick: (registry: Registry) => Entry[]): boolean {
  const entries = registry.observer
    ? [registry, ...registry.observer.registries].flatMap(pick)
    : pick(registry);
  endAll(entries);
  return entries.length > 0;
}
