import { checkFunction, checkName } from "../checks.js";
import type { AbortSignalLike } from "../types/options.js";
import { earliest, grow, isLive, link, lookUp, shrink, unlink } from "./group.js";
import type { Callback, Entry, Group, Hook, Registry, Settings } from "./model.js";
import { callbacksOf, sort } from "./order.js";
import { NO_SETTINGS } from "./settings.js";

/** Up to this many entries, scanning for a callback is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

// One listener serves a signal for all registries, so Node never warns of too many.
const bySignal = /* @__PURE__ */ new WeakMap<AbortSignalLike, Group>();

function onAbort(this: AbortSignalLike): void {
  lookUp(bySignal, this).forEach(end);
}

/** Subscribes, unless the signal is already aborted. Whatever it throws, it throws before any change. */
export function add(
  registry: Registry,
  name: PropertyKey,
  callback: Callback,
  once: boolean | undefined,
  settings: Settings,
): Entry | undefined {
  checkName(name);
  checkFunction(name, callback, "callback");
  if (settings.signal?.aborted) return;
  const { ref, signal, priority, id, before, after } = settings;
  const entry: Entry = { callback, run: callback, hook: registry.hooks[name], settings };
  const constrained = before.length + after.length > 0;
  if (constrained || (id !== undefined && entry.hook?.constrained)) {
    sort(name, [...(entry.hook?.entries ?? []), entry], true);
  }

  if (entry.hook) grow(entry.hook, entry);
  const hook =
    (entry.hook ??=
    registry.hooks[name] =
      {
        entries: [entry],
        live: 1,
        start: 0,
        name,
        registry,
        order: undefined,
        ranked: false,
        constrained,
        byCallback: undefined,
        plan: undefined,
      });
  if (constrained) hook.constrained = true;
  if (constrained || priority) hook.ranked = true;
  if (once) entry.run = spending(entry, callback);
  if (hook.byCallback) link(hook.byCallback, callback, entry);
  if (ref !== undefined) link((registry.byRef ??= new Map()), ref, entry);
  if (signal) {
    link(bySignal, signal, entry);
    signal.addEventListener("abort", onAbort);
  }
  changed(hook);
  return entry;
}

/** Ends a subscription, if it has not ended yet. Every way to end one comes through here. */
export function end(entry: Entry | undefined): void {
  if (!entry?.hook) return;
  const { hook, callback } = entry;
  const { ref, signal, onEnd } = entry.settings;
  entry.callback = entry.run = entry.hook = undefined;
  entry.settings = NO_SETTINGS;

  if (!shrink(hook)) delete hook.registry.hooks[hook.name];
  if (hook.byCallback) unlink(hook.byCallback, callback!);
  if (ref !== undefined) unlink(hook.registry.byRef!, ref);
  if (signal && unlink(bySignal, signal)) signal.removeEventListener("abort", onAbort);
  changed(hook);
  onEnd?.();
}

function spending(entry: Entry, callback: Callback): Callback {
  return function (...args) {
    end(entry);
    return callback.apply(this, args);
  };
}

/** Brings up to date all that is derived from a hook's entries. */
function changed(hook: Hook): void {
  hook.order = hook.ranked ? undefined : hook.entries;
  hook.plan?.discard();
  if (hook.registry.map) publish(hook);
}

/** Copies a hook's state to the map of `getHooksMap`. */
export function publish({ registry, name }: Hook): void {
  const callbacks = callbacksOf(registry, name);
  if (callbacks) registry.map!.set(name, callbacks);
  else registry.map!.delete(name);
}

/** Ends the earliest subscription of `callback`; false if there is none. */
export function endCallback(registry: Registry, name: PropertyKey, callback: Callback): boolean {
  checkFunction(name, callback, "callback");
  const hook = registry.hooks[name];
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
  const hook = registry.hooks[name];
  // Deleted first, so that a hooks map is not rebuilt for each entry.
  delete registry.hooks[name];
  hook?.entries.forEach(end);
  return (!!registry.observer && endHook(registry.observer, name)) || !!hook;
}

export function endAll(registry: Registry): void {
  for (const name of Reflect.ownKeys(registry.hooks)) endHook(registry, name);
  if (registry.observer) endAll(registry.observer);
}

export function hooksOf(registry: Registry): Hook[] {
  return Reflect.ownKeys(registry.hooks).map((name) => registry.hooks[name]!);
}
