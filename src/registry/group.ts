// Groups of entries that share a key, such as a `ref`, a signal or a callback. An index maps each key to its group.
import { compact, ensureCleanup } from "./entries.js";
import type { Entry, Group, Hidden, Index } from "./model.js";

/** Wraps a value in a non-enumerable property. A `#private` or read-only property would throw behind a Proxy. */
export function hide<Value>(value: Value): Hidden<Value> {
  return Object.defineProperty({}, "value", { value, writable: true }) as Hidden<Value>;
}

/** Adds an entry to the group for `key`. The entry leaves the group when it is removed. */
export function addToGroup(index: Index, key: unknown, entry: Entry): Group {
  let group = index.get(key);
  if (!group) {
    group = hide(createGroup(index, key, entry));
    index.set(key, group);
  } else if (entry.sequence < 0) {
    group.value.entries.unshift(entry);
  } else {
    group.value.entries.push(entry);
  }
  group.value.liveCount++;
  const cleanup = ensureCleanup(entry);
  // An array literal has room for one element. A push onto an empty array would reserve room for seventeen.
  if (cleanup.groups) cleanup.groups.push(group);
  else cleanup.groups = [group];
  return group.value;
}

function createGroup(index: Index, key: unknown, first: Entry): Group {
  return { entries: [first], liveCount: 0, removeFromIndex: () => index.delete(key), onEmpty: undefined };
}

/** Updates a group after one of its entries has been removed. */
export function leaveGroup({ value: group }: Hidden<Group>): void {
  group.liveCount--;
  group.entries = compact(group.entries, group.liveCount);
  if (group.liveCount) return;
  group.removeFromIndex();
  group.onEmpty?.();
}

/** Returns the entries for `key` in subscription order. The array may include removed entries. */
export function entriesInGroup(index: Index | undefined, key: unknown): Entry[] {
  return index?.get(key)?.value.entries ?? [];
}
