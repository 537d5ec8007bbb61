// Adds and removes subscriptions. Every one is added by `insertEntry` and removed by `detach`.
import { checkFunction, checkName } from "../checks.js";
import type { AbortSignalLike } from "../types/options.js";
import { compact, ensureCleanup } from "./entries.js";
import { addToGroup, leaveGroup } from "./group.js";
import { ensureHook, NO_ENTRIES, releaseIfUnused } from "./hook.js";
import type { Callback, Entry, Hook, Index, Registry, Settings } from "./model.js";
import { updateOrderOnAdd, updateOrderOnRemove } from "./order.js";
import { NO_SETTINGS } from "./settings.js";

/** Adds a subscription and notifies the observer. If it throws, nothing is subscribed. */
export function addEntry(
  registry: Registry,
  name: PropertyKey,
  callback: Callback,
  settings: Settings,
  once?: boolean,
  prepend?: boolean,
): Entry | undefined {
  const entry = insertEntry(registry, name, callback, settings, once, prepend);
  if (entry) registry.observer?.notifySubscribed([entry]);
  return entry;
}

/**
 * Adds a subscription without notifying the observer. Returns `undefined` if one of its signals has already
 * aborted. If it throws, nothing is subscribed. With `prepend`, the subscription counts as the earliest.
 */
export function insertEntry(
  registry: Registry,
  name: PropertyKey,
  callback: Callback,
  settings: Settings,
  once = settings.once,
  prepend = false,
): Entry | undefined {
  checkName(name, settings.id);
  checkFunction(name, callback, "callback", settings.id);
  const hasOptions = settings !== NO_SETTINGS;
  if (hasOptions && isAborted(settings)) return;
  registry.owner?.beforeAdd?.(name, callback);
  const hook = ensureHook(registry, name);
  registry.totalAdded++;
  const sequence = prepend ? -registry.totalAdded : registry.totalAdded;
  const entry: Entry = { callback, hook, once, sequence, settings, cleanup: undefined };
  if (hasOptions || prepend || hook.extras !== undefined) appendWithExtras(hook, name, entry);
  else append(hook, name, entry);
  updateCaches(hook);
  return entry;
}

export function isAborted({ signals }: Settings): boolean {
  return signals.some((signal) => signal.aborted);
}

function append(hook: Hook, name: PropertyKey, entry: Entry): void {
  hook.liveCount++;
  if (hook.liveCount > 1) {
    hook.entries.push(entry);
    return;
  }
  // An array literal has room for one element. A push onto an empty array would reserve room for seventeen.
  hook.entries = [entry];
  // The names 1 and "1" are the same hook. `hook.name` keeps the form that the first subscription used.
  hook.name = name;
}

function appendWithExtras(hook: Hook, name: PropertyKey, entry: Entry): void {
  const { callback, settings } = entry;
  try {
    updateOrderOnAdd(hook, entry);
  } catch (error) {
    releaseIfUnused(hook);
    // `beforeAdd` has told the owner about this subscription, so the owner must also be told that it is gone.
    hook.registry.owner?.afterRemove?.(name, callback!);
    throw error;
  }
  append(hook, name, entry);
  if (hook.extras?.byCallback) addToGroup(hook.extras.byCallback, callback, entry);
  for (const tracker of settings.viewTrackers) tracker.value(name, entry);
  if (settings.ref !== undefined) {
    hook.registry.byRef ??= new Map();
    addToGroup(hook.registry.byRef, settings.ref, entry);
  }
  try {
    for (const signal of settings.signals) removeOnAbort(signal, entry);
  } catch (error) {
    removeEntry(entry);
    throw error;
  }
  // An emitter's `newListener` listeners have run since the signals were checked, and may have aborted one.
  if (isAborted(settings)) removeEntry(entry);
}

// The entries of all registries, grouped by signal. Each signal gets only one abort listener, so Node never warns
// about too many. Each loaded copy of the library has its own index. One copy can still remove an entry that another
// copy added, because an entry refers directly to its groups.
const bySignal: Index = /* @__PURE__ */ new WeakMap();

function removeOnAbort(signal: AbortSignalLike, entry: Entry): void {
  const group = addToGroup(bySignal, signal, entry);
  if (group.onEmpty) return;
  const listener = (): void => removeEntries(group.entries);
  group.onEmpty = () => signal.removeEventListener("abort", listener);
  signal.addEventListener("abort", listener);
}

/**
 * Calls `action` when the subscription is removed, in whatever way. Calls it immediately if that has already
 * happened.
 */
export function whenRemoved(entry: Entry | undefined, action: () => void): void {
  if (!entry?.hook) return action();
  (ensureCleanup(entry).onRemove ??= []).push(action);
}

/** Removes a subscription. Does nothing if it has already been removed. */
export function removeEntry(entry: Entry | undefined): void {
  if (entry?.hook === undefined) return;
  const { hook, callback, cleanup } = entry;
  detach(entry, hook);
  cleanup?.onRemove?.forEach(callNow);
  hook.registry.owner?.afterRemove?.(hook.name, callback!);
}

/**
 * Removes several subscriptions. All are detached before any clean-up function runs. So if a clean-up function fires a
 * hook, none of the removed callbacks is called.
 */
export function removeEntries(entries: Entry[]): void {
  const removed: Pick<Entry, "hook" | "callback" | "cleanup">[] = [];
  for (const entry of entries) {
    const { hook, callback, cleanup } = entry;
    if (!hook) continue;
    removed.push({ hook, callback, cleanup });
    detach(entry, hook);
  }
  for (const { cleanup } of removed) cleanup?.onRemove?.forEach(callNow);
  // The owners are notified last, because an emitter's `removeListener` listener may throw.
  for (const { hook, callback } of removed) hook!.registry.owner?.afterRemove?.(hook!.name, callback!);
}

function callNow(action: () => void): void {
  action();
}

/** Takes an entry out of its hook and its groups, and clears its fields. */
function detach(entry: Entry, hook: Hook): void {
  const { settings, cleanup } = entry;
  entry.callback = entry.hook = entry.cleanup = undefined;
  entry.settings = NO_SETTINGS;
  hook.liveCount--;
  hook.entries = hook.liveCount > 0 ? compact(hook.entries, hook.liveCount) : NO_ENTRIES;
  if (hook.extras !== undefined) updateOrderOnRemove(hook.extras, settings);
  cleanup?.groups?.forEach(leaveGroup);
  updateCaches(hook);
  releaseIfUnused(hook);
}

/** Updates the two things that copy a hook's entries: the plan of its handles, and the map of `getHooksMap`. */
function updateCaches({ registry, name, extras }: Hook): void {
  extras?.planHolder?.invalidate();
  registry.hooksMap?.update(name);
}
