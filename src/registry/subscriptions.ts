// Every subscription begins in `insert` and ends in `detach`.
import { checkFunction, checkName } from "../checks.js";
import type { AbortSignalLike } from "../types/options.js";
import { swept, tiesOf } from "./entries.js";
import { join, leave } from "./group.js";
import { hookFor, NO_ENTRIES, releaseIfUnused } from "./hook.js";
import type { Callback, Entry, Hook, Index, Registry, Settings } from "./model.js";
import { orderArrival, orderDeparture } from "./order.js";
import { NO_SETTINGS } from "./settings.js";

/** Subscribes, and tells the observer. If it throws, nothing is subscribed. */
export function add(
  registry: Registry,
  name: PropertyKey,
  callback: Callback,
  settings: Settings,
  once?: boolean,
  prepend?: boolean,
): Entry | undefined {
  const entry = insert(registry, name, callback, settings, once, prepend);
  if (entry) registry.observer?.added([entry]);
  return entry;
}

/**
 * Puts a subscription in place, unless a signal has already aborted. If it throws, nothing is subscribed.
 * With `prepend`, it counts as the earliest.
 */
export function insert(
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
  registry.owner?.adding?.(name, callback);
  const hook = hookFor(registry, name);
  const serial = prepend ? -++registry.serial : ++registry.serial;
  const entry: Entry = { callback, hook, once, serial, settings, ties: undefined };
  if (hasOptions || prepend || hook.extras !== undefined) appendWithExtras(hook, name, entry);
  else append(hook, name, entry);
  changed(hook);
  return entry;
}

export function isAborted({ signals }: Settings): boolean {
  return signals.some((signal) => signal.aborted);
}

function append(hook: Hook, name: PropertyKey, entry: Entry): void {
  if (hook.live++ > 0) return void hook.entries.push(entry);
  // Not a push onto an empty array, which reserves room for seventeen.
  hook.entries = [entry];
  // 1 and "1" are one name, which goes by its first spelling.
  hook.name = name;
}

function appendWithExtras(hook: Hook, name: PropertyKey, entry: Entry): void {
  const { callback, settings } = entry;
  try {
    orderArrival(hook, entry);
  } catch (error) {
    releaseIfUnused(hook);
    // The owner has heard that it was coming.
    hook.registry.owner?.ended?.(name, callback!);
    throw error;
  }
  append(hook, name, entry);
  if (hook.extras?.byCallback) join(hook.extras.byCallback, callback, entry);
  for (const view of settings.views) view.value(name, entry);
  if (settings.ref !== undefined) join((hook.registry.byRef ??= new Map()), settings.ref, entry);
  try {
    for (const signal of settings.signals) endOnAbort(signal, entry);
  } catch (error) {
    end(entry);
    throw error;
  }
  // The owner's listeners have run since the signals were last looked at.
  if (isAborted(settings)) end(entry);
}

// One listener serves a signal for all registries, so Node never warns of too many. Another copy of the
// library does not need this index: it reaches a signal's group through the entry that it ends.
const bySignal: Index = /* @__PURE__ */ new WeakMap();

function endOnAbort(signal: AbortSignalLike, entry: Entry): void {
  const group = join(bySignal, signal, entry);
  if (group.onEmpty) return;
  const listener = (): void => endAll(group.entries);
  group.onEmpty = () => signal.removeEventListener("abort", listener);
  signal.addEventListener("abort", listener);
}

/** Has `action` called when a subscription ends, however it ends; at once, if it already has. */
export function whenEnded(entry: Entry | undefined, action: () => void): void {
  if (!entry?.hook) return action();
  (tiesOf(entry).onEnd ??= []).push(action);
}

/** Ends a subscription, if it has not ended yet. */
export function end(entry: Entry | undefined): void {
  if (entry?.hook === undefined) return;
  const { hook, callback, ties } = entry;
  detach(entry, hook);
  ties?.onEnd?.forEach(callNow);
  hook.registry.owner?.ended?.(hook.name, callback!);
}

/** Ends subscriptions. All are gone before any clean-up runs, so that none can be called by one. */
export function endAll(entries: Entry[]): void {
  const ended: Pick<Entry, "hook" | "callback" | "ties">[] = [];
  for (const entry of entries) {
    const { hook, callback, ties } = entry;
    if (!hook) continue;
    ended.push({ hook, callback, ties });
    detach(entry, hook);
  }
  for (const { ties } of ended) ties?.onEnd?.forEach(callNow);
  // Last, since an owner may throw.
  for (const { hook, callback } of ended) hook!.registry.owner?.ended?.(hook!.name, callback!);
}

function callNow(action: () => void): void {
  action();
}

/** Takes an entry out of everything, and empties it. */
function detach(entry: Entry, hook: Hook): void {
  const { settings, ties } = entry;
  entry.callback = entry.hook = entry.ties = undefined;
  entry.settings = NO_SETTINGS;
  hook.entries = --hook.live > 0 ? swept(hook.entries, hook.live) : NO_ENTRIES;
  if (hook.extras !== undefined) orderDeparture(hook.extras, settings);
  ties?.groups?.forEach(leave);
  changed(hook);
  releaseIfUnused(hook);
}

/** Brings up to date what is copied from a hook's entries. */
function changed({ registry, name, extras }: Hook): void {
  extras?.planHolder?.empty();
  registry.mirror?.update(name);
}
