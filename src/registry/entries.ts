// Arrays of entries, in which an ended one stays until most have ended.
import type { Entry, Ties } from "./model.js";

/** Takes the place of the first of many ended entries, and says how many they are. */
type Gap = Entry & { span?: number };

const LONG_GAP = 16;

export function isLive(entry: Entry): boolean {
  return entry.callback !== undefined;
}

export function tiesOf(entry: Entry): Ties {
  return (entry.ties ??= { groups: undefined, onEnd: undefined });
}

/**
 * The position of the first live entry at or after `from`, or else the array's length. A long gap is marked, so
 * that draining a queue of `once` callbacks with `bail` does not cross the same ended ones again and again.
 */
export function nextLive(entries: Gap[], from: number): number {
  let index = from;
  while (index < entries.length && !isLive(entries[index]!)) index += entries[index]!.span ?? 1;
  if (index - from > LONG_GAP) entries[from] = { callback: undefined, span: index - from } as Gap;
  return index;
}

/** Leaves the ended entries out only once they are the majority, which makes removal amortised constant time. */
export function swept(entries: Entry[], live: number): Entry[] {
  return live * 2 < entries.length ? entries.filter(isLive) : entries;
}
