import type { Callback, Entry, Registry, Settings } from "./model.js";
import { endAll, insert } from "./subscriptions.js";

/** A subscription that is yet to be made. */
export interface Request {
  name: PropertyKey;
  callback: Callback;
  settings: Settings;
}

/** Subscribes all, or throws and subscribes none. The observer hears of them once all are in place. */
export function addAll(registry: Registry, requests: Request[]): Entry[] {
  const entries: Entry[] = [];
  try {
    for (const { name, callback, settings } of requests) {
      const entry = insert(registry, name, callback, settings);
      if (entry) entries.push(entry);
    }
  } catch (error) {
    endAll(entries);
    throw error;
  }
  registry.observer?.added(entries);
  return entries;
}
