// The ways to pick subscriptions to end: by callback, by ref, by name, or all.
import { checkFunction, isObject, refuse } from "../checks.js";
import { earliest, join, lookUp } from "./group.js";
import { firstEntries, hookOf, listFrom } from "./list.js";
import type { Callback, Entry } from "./model.js";
import type { Registry } from "./registry.js";
import { end, endAll } from "./subscriptions.js";

/** Up to this many entries, scanning for a callback is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

/** Both forms of `off`. */
export function endRefOrCallback(registry: Registry, target: unknown, callback: unknown): void {
  if (isObject(target)) endRef(registry, target);
  else if (callback) endCallback(registry, target as PropertyKey, callback as Callback);
  else refuse(target as PropertyKey, "pass the callback to off(), or use unsubscribeAll()");
}

/** Ends the earliest subscription of `callback`; false if there is none. */
export function endCallback(registry: Registry, name: PropertyKey, callback: Callback): boolean {
  checkFunction(name, callback, "callback");
  const first = registry.byName[name];
  const found = first?.callback === callback ? first : first && search(first, callback);
  end(found);
  return found !== undefined;
}

function search(first: Entry, callback: Callback): Entry | undefined {
  let index = first.hook?.byCallback;
  if (!index) {
    let entry: Entry | undefined = first;
    for (let count = 0; count < SCAN_LIMIT; count++, entry = entry.next) {
      if (!entry || entry.callback === callback) return entry;
    }
    index = hookOf(first).byCallback = new Map();
    for (const each of listFrom(first)) join(index, each.callback, each);
  }
  const group = index.get(callback);
  return group && earliest(group);
}

export function endRef(registry: Registry, ref: unknown): void {
  endPicked(registry, ({ byRef }) => lookUp(byRef, ref));
}

/** Ends a name's callbacks and watchers; false if it had neither. */
export function endName(registry: Registry, name: PropertyKey): boolean {
  return endPicked(registry, ({ byName }) => listFrom(byName[name]));
}

export function endEverything(registry: Registry): void {
  endPicked(registry, (each) => firstEntries(each).flatMap(listFrom));
}

/** Ends what `pick` finds among the callbacks and the watchers; false if it finds nothing. */
function endPicked(registry: Registry, pick: (registry: Registry) => Entry[]): boolean {
  const entries = registry.observer
    ? [registry, ...registry.observer.registries].flatMap(pick)
    : pick(registry);
  endAll(entries);
  return entries.length > 0;
}
