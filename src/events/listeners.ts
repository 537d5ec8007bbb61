// Adds and removes listeners in a registry, following the rules of Node's emitter.
import {
  removeEntries,
  liveEntries,
  hooksWithCallbacks,
  indexedEntriesOf,
  isLive,
} from "../shared-bundle.js";
import { addEntry, removeEntry } from "./hot-path.js";
import type { Callback, Entry, Hook, Registry } from "../registry/model.js";
import { checkListener, readListenerOptions } from "./errors.js";

export function addListener(
  registry: Registry,
  name: PropertyKey,
  listener: unknown,
  options: unknown,
  once: boolean,
  prepend: boolean,
): void {
  const settings = readListenerOptions(name, options);
  checkListener(name, listener, settings.id);
  addEntry(registry, name, listener as Callback, settings, once || settings.once, prepend);
}

export function removeLatest(registry: Registry, name: PropertyKey, listener: unknown): void {
  checkListener(name, listener);
  const hook = registry.byName[name];
  if (hook !== undefined) removeEntry(findLatest(hook, listener as Callback));
}

function findLatest(hook: Hook, listener: Callback): Entry | undefined {
  const indexed = indexedEntriesOf(hook, listener);
  if (indexed) {
    // Drop the removed entries at the end, so that the next call does not have to skip them again.
    while (indexed.length && !isLive(indexed.at(-1)!)) indexed.pop();
    return indexed.at(-1);
  }
  let found: Entry | undefined;
  for (let index = 0; index < hook.entries.length; index++) {
    const entry = hook.entries[index]!;
    if (entry.callback === listener && (found === undefined || entry.sequence > found.sequence))
      found = entry;
  }
  return found;
}

/** Removes an event's listeners one by one, starting with the last. Watchers are not removed. */
export function removeListenersOf(registry: Registry, name: PropertyKey): void {
  for (const entry of liveEntries(registry, name).reverse()) removeEntry(entry);
}

export function removeAllListeners(registry: Registry): void {
  // The listeners of `removeListener` are removed last, so that they are told about all the others.
  for (const { name } of hooksWithCallbacks(registry))
    if (name !== "removeListener") removeListenersOf(registry, name);
  removeListenersOf(registry, "removeListener");
  // Those listeners may have added new listeners in the meantime.
  removeEntries(hooksWithCallbacks(registry).flatMap(({ entries }) => entries));
}
