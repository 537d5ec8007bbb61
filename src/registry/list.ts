// A name's linked list of entries.
import type { Entry, Hook, Ties } from "./model.js";
import type { Registry } from "./registry.js";

export function isLive(entry: Entry): boolean {
  return entry.callback !== undefined;
}

export function hasSubscriber({ byName, observer }: Registry, name: PropertyKey): boolean {
  return byName[name] !== undefined || observer?.watches(name) === true;
}

/** The first entry of each name in use. */
export function firstEntries({ byName }: Registry): Entry[] {
  return Reflect.ownKeys(byName).flatMap((name) => byName[name] ?? []);
}

/** The entries from `first` on, in a new array. */
export function listFrom(first: Entry | undefined): Entry[] {
  const entries: Entry[] = [];
  for (let entry = first; entry; entry = entry.next) entries.push(entry);
  return entries;
}

export function hookOf(first: Entry): Hook {
  return (first.hook ??= {
    order: undefined,
    gates: undefined,
    byCallback: undefined,
    planHolder: undefined,
  });
}

export function tiesOf(entry: Entry): Ties {
  return (entry.ties ??= { groups: undefined, onEnd: undefined });
}

export function append(first: Entry, entry: Entry): void {
  const last = first.previous!;
  entry.previous = last;
  last.next = entry;
  first.previous = entry;
  // 1 and "1" are one name, which goes by its first spelling.
  entry.name = first.name;
}

export function unlink(registry: Registry, first: Entry, entry: Entry): void {
  const { name, previous, next } = entry;
  if (entry !== first) {
    previous!.next = next;
    (next ?? first).previous = previous;
    return;
  }
  registry.byName[name] = next;
  if (next !== undefined) {
    next.previous = previous;
    next.hook = entry.hook;
  } else if (registry.emptied !== name) {
    // `delete` is slow, and an emptied name is often the next to be used. So each waits for its successor.
    if (registry.byName[registry.emptied] === undefined) delete registry.byName[registry.emptied];
    registry.emptied = name;
  }
}
