// Every subscription begins in `insert` and ends in `detach`.
import { checkFunction, checkName } from "../checks.js";
import type { AbortSignalLike } from "../types/options.js";
import { compact, ensureCleanup } from "./entries.js";
import { addToGroup, leaveGroup } from "./group.js";
import { ensureHook, NO_ENTRIES, releaseIfUnused } from "./hook.js";
import type { Callback, Entry, Hook, Index, Registry, Settings } from "./model.js";
import { updateOrderOnAdd, updateOrderOnRemove } from "./order.js";
import { NO_SETTINGS } from "./settings.js";

/** Subscribes, and tells the observer. If it throws, nothing is subscribed. */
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
 * Puts a subscription in place, unless a signal has already aborted. If it throws, nothing is subscribed.
 * With `prepend`, it counts as the earliest.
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
  const sequence = prepend ? -++registry.totalAdded : ++registry.totalAdded;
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
  if (hook.liveCount++ > 0) return void hook.entries.push(entry);
  // Not a push onto an empty array, which reserves room for seventeen.
  hook.entries = [entry];
  // 1 and "1" are one name, which goes by its first spelling.
  hook.name = name;
}

function appendWithExtras(hook: Hook, name: PropertyKey, entry: Entry): void {
  const { callback, settings } = entry;
  try {
    updateOrderOnAdd(hook, entry);
  } catch (error) {
    releaseIfUnused(hook);
    // The owner has heard that it was coming.
    hook.registry.owner?.afterRemove?.(name, callback!);
    throw error;
  }
  append(hook, name, entry);
  if (hook.extras?.byCallback) addToGroup(hook.extras.byCallback, callback, entry);
  for (const tracker of settings.viewTrackers) tracker.value(name, entry);
  if (settings.ref !== undefined) addToGroup((hook.registry.byRef ??= new Map()), settings.ref, entry);
  try {
    for (const signal of settings.signals) removeOnAbort(signal, entry);
  } catch (error) {
    removeEntry(entry);
    throw error;
  }
  // The owner's listeners have run since the signals were last looked at.
  if (isAborted(settings)) removeEntry(entry);
}

// One listener serves a signal for all registries, so Node never warns of too many. Another copy of the
// library does not need this index: it reaches a signal's group through the entry that it ends.
const bySignal: Index = /* @__PURE__ */ new WeakMap();

function removeOnAbort(signal: AbortSignalLike, entry: Entry): void {
  const group = addToGroup(bySignal, signal, entry);
  if (group.onEmpty) return;
  const listener = (): void => removeEntries(group.entries);
  group.onEmpty = () => signal.removeEventListener("abort", listener);
  signal.addEventListener("abort", listener);
}

/** Has `action` called when a subscription ends, however it ends; at once, if it already has. */
export function whenRemoved(entry: Entry | undefined, action: () => void): void {
  if (!entry?.hook) return action();
  (ensureCleanup(entry).onRemove ??= []).push(action);
}

/** Ends a subscription, if it has not ended yet. */
export function removeEntry(entry: Entry | undefined): void {
  if (entry?.hook === undefined) return;
  const { hook, callback, cleanup } = entry;
  detach(entry, hook);
  cleanup?.onRemove?.forEach(callNow);
  hook.registry.owner?.afterRemove?.(hook.name, callback!);
}

/** Ends subscriptions. All are gone before any clean-up runs, so that none can be called by one. */
export function removeEntries(entries: Entry[]): void {
  const removed: Pick<Entry, "hook" | "callback" | "cleanup">[] = [];
  for (const entry of entries) {
    const { hook, callback, cleanup } = entry;
    if (!hook) continue;
    removed.push({ hook, callback, cleanup });
    detach(entry, hook);
  }
  for (const { cleanup } of removed) cleanup?.onRemove?.forEach(callNow);
  // Last, since an owner may throw.
  for (const { hook, callback } of removed) hook!.registry.owner?.afterRemove?.(hook!.name, callback!);
}

function callNow(action: () => void): void {
  action();
}

/** Takes an entry out of everything, and empties it. */
function detach(entry: Entry, hook: Hook): void {
  const { settings, cleanup } = entry;
  entry.callback = entry.hook = entry.cleanup = undefined;
  entry.settings = NO_SETTINGS;
  hook.entries = --hook.liveCount > 0 ? compact(hook.entries, hook.liveCount) : NO_ENTRIES;
  if (hook.extras !== undefined) updateOrderOnRemove(hook.extras, settings);
  cleanup?.groups?.forEach(leaveGroup);
  updateCaches(hook);
  releaseIfUnused(hook);
}

/** Brings up to date what is copied from a hook's entries. */
function updateCaches({ registry, name, extras }: Hook): void {
  extras?.planHolder?.invalidate();
  registry.hooksMap?.update(name);
}
