// Helpers for arrays of entries. A removed entry is cleared but stays in its array until the array is compacted,
// because a dispatch may be looping over that array. An entry that is still subscribed is called "live".
import type { Entry, Cleanup } from "./model.js";

/** Replaces the first entry in a long run of removed entries. `span` is the length of the run. */
type GapMarker = Entry & { span?: number };

const LONG_GAP = 16;

export function isLive(entry: Entry): boolean {
  return entry.callback !== undefined;
}

export function ensureCleanup(entry: Entry): Cleanup {
  return (entry.cleanup ??= { groups: undefined, onRemove: undefined });
}

/**
 * Returns the position of the first live entry at or after `from`, or the array's length if there is none. A long
 * run of removed entries gets a marker, so the next search jumps over it. Without that, using `bail` to work
 * through many `once` callbacks would take quadratic time.
 */
export function nextLive(entries: GapMarker[], from: number): number {
  let index = from;
  while (index < entries.length && !isLive(entries[index]!)) index += entries[index]!.span ?? 1;
  if (index - from > LONG_GAP) entries[from] = { callback: undefined, span: index - from } as GapMarker;
  return index;
}

/**
 * Returns a copy without the removed entries if they are the majority, and otherwise the same array. This makes
 * removal take amortised constant time.
 */
export function compact(entries: Entry[], liveCount: number): Entry[] {
  return liveCount * 2 < entries.length ? entries.filter(isLive) : entries;
}
