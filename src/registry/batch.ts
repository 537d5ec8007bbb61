import type { Callback, Entry, Registry, Settings } from "./model.js";
import { removeEntries, insertEntry } from "./add-remove.js";

/** A subscription that has not been added yet. */
export interface SubscriptionRequest {
  name: PropertyKey;
  callback: Callback;
  settings: Settings;
}

/** Adds all the subscriptions, or throws and adds none. The observer is notified after all have been added. */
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
