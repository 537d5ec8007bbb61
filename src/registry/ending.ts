// The ways to pick subscriptions to end: by callback, by ref, by name, or all.
import { checkFunction } from "../checks.js";
import { earliest, isLive, link, lookUp } from "./group.js";
import type { Callback, Entry, Hook, Registry } from "./model.js";
import { end, hooksOf } from "./subscriptions.js";

/** Up to this many entries, scanning for a callback is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

/** Ends the earliest subscription of `callback`; false if there is none. */
export function endCallback(registry: Registry, name: PropertyKey, callback: Callback): boolean {
  checkFunction(name, callback, "callback");
  const hook = registry.byName[name];
  const found = hook && find(hook, callback);
  end(found);
  return !!found;
}

function find(hook: Hook, callback: Callback): Entry | undefined {
  if (!hook.byCallback) {
    if (hook.entries.length <= SCAN_LIMIT) return hook.entries.find((entry) => entry.callback === callback);
    hook.byCallback = new Map();
    for (const entry of hook.entries.filter(isLive)) link(hook.byCallback, entry.callback!, entry);
  }
  const group = hook.byCallback.get(callback);
  return group && earliest(group);
}

export function endRef(registry: Registry, ref: unknown): void {
  lookUp(registry.byRef, ref).forEach(end);
}

/** Ends a name's callbacks and watchers; false if it had neither. */
export function endHook(registry: Registry, name: PropertyKey): boolean {
  const hook = registry.byName[name];
  // Deleted first, so that a hooks map is not rebuilt for each entry.
  delete registry.byName[name];
  hook?.entries.forEach(end);
  return (!!registry.observer && endHook(registry.observer, name)) || !!hook;
}

export function endAll(registry: Registry): void {
  for (const { name } of hooksOf(registry)) endHook(registry, name);
  if (registry.observer) endAll(registry.observer);
}
