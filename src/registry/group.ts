// Indexes from a key to the entries that share it.
import { isLive, tiesOf } from "./list.js";
import type { Entry, Group, Index } from "./model.js";

/** Files an entry under `key` until it ends. */
export function join(index: Index, key: unknown, entry: Entry): Group {
  let group = index.get(key);
  if (group) group.entries.push(entry);
  else index.set(key, (group = { index, key, entries: [entry], live: 0, start: 0 }));
  group.live++;
  const ties = tiesOf(entry);
  // Not a push onto an empty array, which reserves room for seventeen.
  if (ties.groups) ties.groups.push(group);
  else ties.groups = [group];
  return group;
}

/**
 * Notes that one of a group's entries has ended. Ended entries are swept out only once they are the
 * majority, which makes removal amortised constant time.
 */
export function leave(group: Group): void {
  if (--group.live === 0) {
    group.index.delete(group.key);
    group.onEmpty?.();
  } else if (group.live * 2 < group.entries.length) {
    group.entries = group.entries.filter(isLive);
    group.start = 0;
  }
}

/** The entries under `key`. Ended ones may be among them. */
export function lookUp(index: Index | undefined, key: unknown): Entry[] {
  return index?.get(key)?.entries ?? [];
}

export function earliest(group: Group): Entry {
  while (!isLive(group.entries[group.start]!)) group.start++;
  return group.entries[group.start]!;
}
