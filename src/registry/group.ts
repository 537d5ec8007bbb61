// Indexes from a key to the entries that share it.
import { swept, tiesOf } from "./entries.js";
import type { Entry, Group, Index } from "./model.js";

/**
 * Groups lead from each entry to all the others. Their fields are private so that a tool which prints or compares
 * an instance, as `assert.deepStrictEqual` does, walks a tree, and not every path through a web.
 */
class HiddenGroup implements Group {
  onEmpty: (() => void) | undefined;
  readonly #index: Index;
  readonly #key: unknown;
  #entries: Entry[];
  #live = 1;

  constructor(index: Index, key: unknown, first: Entry) {
    this.#index = index;
    this.#key = key;
    this.#entries = [first];
  }

  get entries(): Entry[] {
    return this.#entries;
  }

  add(entry: Entry): void {
    this.#live++;
    if (entry.serial < 0) this.#entries.unshift(entry);
    else this.#entries.push(entry);
  }

  leave(): void {
    this.#entries = swept(this.#entries, --this.#live);
    if (this.#live > 0) return;
    this.#index.delete(this.#key);
    this.onEmpty?.();
  }
}

/** Files an entry under `key` until it ends. */
export function join(index: Index, key: unknown, entry: Entry): Group {
  let group = index.get(key);
  if (group) group.add(entry);
  else index.set(key, (group = new HiddenGroup(index, key, entry)));
  const ties = tiesOf(entry);
  // Not a push onto an empty array, which reserves room for seventeen.
  if (ties.groups) ties.groups.push(group);
  else ties.groups = [group];
  return group;
}

/** The entries under `key`, in subscription order. Ended ones may be among them. */
export function lookUp(index: Index | undefined, key: unknown): Entry[] {
  return index?.get(key)?.entries ?? [];
}
