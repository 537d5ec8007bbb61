import { describeHook } from "../checks.js";
import { isLive, link, lookUp } from "./group.js";
import type { Entry, Group, Registry, Callback } from "./model.js";

/** A hook's entries in call order. Ended ones may be among them, and later ones may be appended. */
export function callOrder(registry: Registry, name: PropertyKey): Entry[] {
  const hook = registry.byName[name];
  return hook === undefined ? [] : (hook.order ??= sort(name, hook.entries, hook.constrained));
}

/** The functions subscribed to `name`, in call order. */
export function callbacksOf(registry: Registry, name: PropertyKey): Callback[] | undefined {
  return registry.byName[name] && callOrder(registry, name).flatMap((entry) => entry.callback ?? []);
}

/** Orders by priority and then by `before` and `after`. Throws if those form a cycle. */
export function sort(name: PropertyKey, entries: Entry[], constrained: boolean): Entry[] {
  const ranked = entries.filter(isLive).sort((a, b) => b.settings.priority - a.settings.priority);
  if (!constrained) return ranked;

  const byId = new Map<unknown, Group>();
  const byAfter = new Map<unknown, Group>();
  for (const entry of ranked) {
    link(byId, entry.settings.id, entry);
    for (const id of entry.settings.after) link(byAfter, id, entry);
  }
  const holders = (ids: string[]): Entry[] => ids.flatMap((id) => lookUp(byId, id));

  // The entry that states a constraint is the one to move, so that a plugin does not reorder two
  // others. Hence two passes: backwards to delay each `after`, then forwards to advance each `before`.
  const delayed = advance(name, ranked.reverse(), ({ settings }) => holders(settings.after)).reverse();
  return advance(name, delayed, ({ settings }) => [
    ...holders(settings.before),
    ...lookUp(byAfter, settings.id),
  ]);
}

/** Moves each entry ahead of its followers, and no further. A depth-first search, without recursion. */
function advance(name: PropertyKey, entries: Entry[], followersOf: (entry: Entry) => Entry[]): Entry[] {
  const leaders = new Map<Entry, Group>();
  for (const entry of entries) {
    for (const follower of followersOf(entry)) link(leaders, follower, entry);
  }
  const placed = new Set<Entry>();
  for (const entry of entries) {
    const path = [entry];
    while (path.length) {
      const leader = lookUp(leaders, path.at(-1)!).shift();
      if (!leader) placed.add(path.pop()!);
      else if (path.includes(leader)) {
        const ids = path.slice(path.indexOf(leader)).flatMap(({ settings }) => settings.id ?? []);
        throw new Error(`${describeHook(name)}: before and after form a cycle among ${ids.join(", ")}`);
      } else path.push(leader);
    }
  }
  return [...placed];
}
