import { awaitedEnds, type GatesOf, opens, ownEnd, waitsFor } from "./constraints.js";
import { hookOf, listFrom } from "./list.js";
import type { Callback, Entry } from "./model.js";
import type { Registry } from "./registry.js";

/** A name's entries in call order. The array is shared, and never changes. */
export function callOrder(registry: Registry, name: PropertyKey): Entry[] {
  const first = registry.byName[name];
  return first === undefined ? [] : (first.hook?.order ?? sort(first));
}

/** The functions subscribed to `name`, in call order. */
export function callbacksOf(registry: Registry, name: PropertyKey): Callback[] | undefined {
  return registry.byName[name] && callOrder(registry, name).map((entry) => entry.callback!);
}

/** Orders by priority, then by `before` and `after`, and keeps the result. The list stays as it is. */
function sort(first: Entry): Entry[] {
  const hook = hookOf(first);
  let entries = listFrom(first);
  if (first.registry!.ranked) entries.sort((a, b) => b.settings.priority - a.settings.priority);
  if (hook.gates) {
    // The entry that states a constraint is the one to move, so that a plugin does not reorder two
    // others. Hence two passes: backwards to delay each `after`, then forwards to advance each `before`.
    entries = advance(entries.reverse(), awaitedEnds, ownEnd).reverse();
    entries = advance(entries, opens, waitsFor);
  }
  return (hook.order = entries);
}

/** Moves each entry ahead of those who wait for it, and no further. Depth first, without recursion. */
function advance(entries: Entry[], opens: GatesOf, waitsFor: GatesOf): Entry[] {
  // For each gate, the positions of those who open it and are not placed yet.
  const openers: Record<string, Set<number>> = {};
  entries.forEach((entry, position) => {
    for (const gate of opens(entry)) (openers[gate] ??= new Set()).add(position);
  });
  const placed = new Set<Entry>();
  const stack = [...entries.keys()].reverse();
  while (stack.length) {
    const position = stack.at(-1)!;
    const entry = entries[position]!;
    const leaders: number[] = [];
    for (const gate of waitsFor(entry)) openers[gate]?.forEach((leader) => leaders.push(leader));
    for (const leader of leaders.sort((a, b) => b - a)) stack.push(leader);
    if (leaders.length) continue;
    stack.pop();
    placed.add(entry);
    for (const gate of opens(entry)) openers[gate]!.delete(position);
  }
  return [...placed];
}
