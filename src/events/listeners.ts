// Node's ways to add and remove listeners, on a registry.
import { endAll, entriesOf, hooksOf, indexedUnder, isLive } from "../core.js";
import { add, end } from "./constants.js";
import type { Callback, Entry, Hook, Registry } from "../registry/model.js";
import { checkListener, readListenerOptions } from "./errors.js";

export function listen(
  registry: Registry,
  name: PropertyKey,
  listener: unknown,
  options: unknown,
  once: boolean,
  prepend: boolean,
): void {
  const settings = readListenerOptions(name, options);
  checkListener(name, listener, settings.id);
  add(registry, name, listener as Callback, settings, once || settings.once, prepend);
}

export function endLatest(registry: Registry, name: PropertyKey, listener: unknown): void {
  checkListener(name, listener);
  const hook = registry.byName[name];
  if (hook !== undefined) end(latest(hook, listener as Callback));
}

function latest(hook: Hook, listener: Callback): Entry | undefined {
  const indexed = indexedUnder(hook, listener);
  if (indexed) {
    // Dropped, so that the next removal need not pass them again.
    while (indexed.length && !isLive(indexed.at(-1)!)) indexed.pop();
    return indexed.at(-1);
  }
  let found: Entry | undefined;
  for (let index = 0; index < hook.entries.length; index++) {
    const entry = hook.entries[index]!;
    if (entry.callback === listener && (found === undefined || entry.serial > found.serial)) found = entry;
  }
  return found;
}

/** Ends a name's listeners one by one, the last first. Its watchers stay. */
export function endListeners(registry: Registry, name: PropertyKey): void {
  for (const entry of entriesOf(registry, name).reverse()) end(entry);
}

export function endAllListeners(registry: Registry): void {
  // Those of `removeListener` go last, so that they hear of all the others.
  for (const { name } of hooksOf(registry)) if (name !== "removeListener") endListeners(registry, name);
  endListeners(registry, "removeListener");
  // Whatever they have added meanwhile.
  endAll(hooksOf(registry).flatMap(({ entries }) => entries));
}
