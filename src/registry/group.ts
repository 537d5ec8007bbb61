// Indexes from a key to the entries that share it.
import { compact, ensureCleanup } from "./entries.js";
import type { Entry, Group, Hidden, Index } from "./model.js";

/** Not a `#private` field, nor a read-only one: either throws behind a Proxy. */
export function hide<Value>(value: Value): Hidden<Value> {
  return Object.defineProperty({}, "value", { value, writable: true }) as Hidden<Value>;
}

/** Files an entry under `key` until it ends. */
export function addToGroup(index: Index, key: unknown, entry: Entry): Group {
  let group = index.get(key);
  if (!group) index.set(key, (group = hide(createGroup(index, key, entry))));
  else if (entry.sequence < 0) group.value.entries.unshift(entry);
  else group.value.entries.push(entry);
  group.value.liveCount++;
  const ties = ensureCleanup(entry);
  // Not a push onto an empty array, which reserves room for seventeen.
  if (ties.groups) ties.groups.push(group);
  else ties.groups = [group];
  return group.value;
}

function createGroup(index: Index, key: unknown, first: Entry): Group {
  return { entries: [first], liveCount: 0, removeFromIndex: () => index.delete(key), onEmpty: undefined };
}

/** Notes that one of a group's entries has ended. */
export function leaveGroup({ value: group }: Hidden<Group>): void {
  group.entries = compact(group.entries, --group.liveCount);
  if (group.liveCount > 0) return;
  group.removeFromIndex();
  group.onEmpty?.();
}

/** The entries under `key`, in subscription order. Ended ones may be among them. */
export function entriesInGroup(index: Index | undefined, key: unknown): Entry[] {
  return index?.get(key)?.value.entries ?? [];
}
