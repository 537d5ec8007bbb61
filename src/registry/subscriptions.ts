import { checkFunction, checkName } from "../checks.js";
import type { AbortSignalLike } from "../types/options.js";
import { grow, link, lookUp, shrink, unlink } from "./group.js";
import type { Callback, Entry, Group, Hook, Registry, Settings } from "./model.js";
import { callbacksOf, sort } from "./order.js";
import { NO_SETTINGS } from "./settings.js";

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
  const { ref, signal, priority, id, before, after } = settings;
  if (signal?.aborted) return;
  let hook = registry.byName[name];
  const entry: Entry = { callback, run: callback, hook, settings };
  const constrained = before.length + after.length > 0;
  // Sorting is what finds a cycle.
  if (constrained || (id !== undefined && hook?.constrained)) {
    sort(name, [...(hook?.entries ?? []), entry], true);
  }

  if (hook) grow(hook, entry);
  else hook = entry.hook = registry.byName[name] = newHook(registry, name, entry);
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

function newHook(registry: Registry, name: PropertyKey, entry: Entry): Hook {
  return {
    entries: [entry],
    live: 1,
    start: 0,
    name,
    registry,
    order: undefined,
    ranked: false,
    constrained: false,
    byCallback: undefined,
    plan: undefined,
  };
}

/** Ends a subscription, if it has not ended yet. Every way to end one comes through here. */
export function end(entry: Entry | undefined): void {
  if (!entry?.hook) return;
  const { hook, callback } = entry;
  const { ref, signal, onEnd } = entry.settings;
  entry.callback = entry.run = entry.hook = undefined;
  entry.settings = NO_SETTINGS;

  if (!shrink(hook)) delete hook.registry.byName[hook.name];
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

export function hooksOf(registry: Registry): Hook[] {
  return Reflect.ownKeys(registry.byName).map((name) => registry.byName[name]!);
}
