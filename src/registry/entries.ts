// Arrays of entries, in which an ended one stays until most have ended.
import type { Entry, Cleanup } from "./model.js";

/** Takes the place of the first of many ended entries, and says how many they are. */
type GapMarker = Entry & { span?: number };

const LONG_GAP = 16;

export function isLive(entry: Entry): boolean {
  return entry.callback !== undefined;
}

export function ensureCleanup(entry: Entry): Cleanup {
  return (entry.cleanup ??= { groups: undefined, onRemove: undefined });
}

/**
 * The position of the first live entry at or after `from`, or else the array's length. A long gap is marked, so
 * that draining a queue of `once` callbacks with `bail` does not cross the same ended ones again and again.
 */
export function nextLive(entries: GapMarker[], from: number): number {
  let index = from;
  while (index < entries.length && !isLive(entries[index]!)) index += entries[index]!.span ?? 1;
  if (index - from > LONG_GAP) entries[from] = { callback: undefined, span: index - from } as GapMarker;
  return index;
}

/** Leaves the ended entries out only once they are the majority, which makes removal amortised constant time. */
export function compact(entries: Entry[], liveCount: number): Entry[] {
  return liveCount * 2 < entries.length ? entries.filter(isLive) : entries;
}
