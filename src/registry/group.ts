import type { Entry, Group, Index } from "./model.js";

export function isLive(entry: Entry): unknown {
  return entry.callback;
}

export function grow(group: Group, entry: Entry): void {
  group.entries.push(entry);
  group.live++;
}

/**
 * Notes that one entry has ended, and returns how many are left. Ended entries are swept out only
 * once they are the majority, which makes removal amortised constant time.
 */
export function shrink(group: Group): number {
  if (--group.live && group.live * 2 < group.entries.length) {
    group.entries = group.entries.filter(isLive);
    group.start = 0;
  }
  return group.live;
}

export function earliest(group: Group): Entry {
  while (!isLive(group.entries[group.start]!)) group.start++;
  return group.entries[group.start]!;
}

export function link<Key>(index: Index<Key>, key: Key, entry: Entry): void {
  const group = index.get(key);
  if (group) grow(group, entry);
  else index.set(key, { entries: [entry], live: 1, start: 0 });
}

/** Notes that one entry under `key` has ended. Truthy when it was the last. */
export function unlink<Key>(index: Index<Key>, key: Key): unknown {
  return !shrink(index.get(key)!) && index.delete(key);
}

export function lookUp<Key>(index: Index<Key> | undefined, key: Key): Entry[] {
  return index?.get(key)?.entries ?? [];
}
