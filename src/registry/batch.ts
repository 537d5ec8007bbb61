import type { Callback, Entry, Registry, Settings } from "./model.js";
import { removeEntries, insertEntry } from "./add-remove.js";

/** A subscription that is yet to be made. */
export interface SubscriptionRequest {
  name: PropertyKey;
  callback: Callback;
  settings: Settings;
}

/** Subscribes all, or throws and subscribes none. The observer hears of them once all are in place. */
export function addEntries(registry: Registry, requests: SubscriptionRequest[]): Entry[] {
  const entries: Entry[] = [];
  try {
    for (const { name, callback, settings } of requests) {
      const entry = insertEntry(registry, name, callback, settings);
      if (entry) entries.push(entry);
    }
  } catch (error) {
    removeEntries(entries);
    throw error;
  }
  registry.observer?.notifySubscribed(entries);
  return entries;
}
