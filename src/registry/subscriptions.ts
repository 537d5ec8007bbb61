// Every subscription begins in `insert` and ends in `detach`.
import { checkFunction, checkName } from "../checks.js";
import type { AbortSignalLike } from "../types/options.js";
import { constrain } from "./constraints.js";
import { join, leave } from "./group.js";
import { append, hookOf, tiesOf, unlink } from "./list.js";
import type { Callback, Entry, Hook, Index, Settings, Ties } from "./model.js";
import type { Registry } from "./registry.js";
import { NO_SETTINGS } from "./settings.js";

/** Subscribes, and tells the observer. If it throws, nothing is subscribed. */
export function add(
  registry: Registry,
  name: PropertyKey,
  callback: Callback,
  settings: Settings,
  once = settings.once,
): Entry | undefined {
  const entry = insert(registry, name, callback, settings, once);
  if (entry) registry.observer?.added([entry]);
  return entry;
}

/** Puts a subscription in place, unless a signal has already aborted. If it throws, nothing is subscribed. */
export function insert(
  registry: Registry,
  name: PropertyKey,
  callback: Callback,
  settings: Settings,
  once = settings.once,
): Entry | undefined {
  checkName(name);
  checkFunction(name, callback, "callback");
  const hasOptions = settings !== NO_SETTINGS;
  if (hasOptions && settings.signals.some((signal) => signal.aborted)) return;
  const entry: Entry = {
    callback,
    once,
    madeAt: registry.clock,
    next: undefined,
    previous: undefined,
    hook: undefined,
    registry,
    name,
    settings,
    ties: undefined,
  };
  let first = registry.byName[name];
  if (first === undefined) first = entry.previous = registry.byName[name] = entry;
  else append(first, entry);
  if (hasOptions) applySettings(registry, first, entry);
  if (first.hook?.byCallback) join(first.hook.byCallback, callback, entry);
  changed(registry, entry.name, first.hook);
  return entry;
}

function applySettings(registry: Registry, first: Entry, entry: Entry): void {
  const { ref, signals, priority, before, after } = entry.settings;
  const isConstrained = before.length + after.length > 0;
  try {
    if (isConstrained || priority) registry.ranked = true;
    if (isConstrained || first.hook?.gates) constrain(hookOf(first), first, entry);
    if (ref !== undefined) join((registry.byRef ??= new Map()), ref, entry);
    for (const signal of signals) endOnAbort(signal, entry);
  } catch (error) {
    end(entry);
    throw error;
  }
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
  if (!entry?.registry) return action();
  (tiesOf(entry).onEnd ??= []).push(action);
}

/** Ends a subscription, if it has not ended yet. */
export function end(entry: Entry | undefined): void {
  detach(entry)?.forEach(callNow);
}

/** Ends subscriptions. All are gone before any clean-up runs, so that none can be called by one. */
export function endAll(entries: (Entry | undefined)[]): void {
  for (const actions of entries.map(detach)) actions?.forEach(callNow);
}

function callNow(action: () => void): void {
  action();
}

/** Takes an entry out of everything and empties it. Returns what is to be called for its end. */
function detach(entry: Entry | undefined): Ties["onEnd"] {
  if (entry?.registry === undefined) return;
  const { registry, name, ties } = entry;
  const first = registry.byName[name]!;
  const { hook } = first;
  unlink(registry, first, entry);
  entry.callback = entry.registry = entry.next = entry.previous = undefined;
  entry.hook = entry.ties = undefined;
  entry.name = "";
  entry.settings = NO_SETTINGS;
  ties?.groups?.forEach(leave);
  changed(registry, name, hook);
  return ties?.onEnd;
}

/** Brings up to date all that is derived from a name's list. */
function changed(registry: Registry, name: PropertyKey, hook: Hook | undefined): void {
  if (hook !== undefined) {
    hook.order = undefined;
    hook.planHolder?.empty();
  }
  registry.tick();
  registry.mirror?.update(name);
}
