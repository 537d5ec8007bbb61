// The call order of a hook. Entries are sorted by priority, and then moved to satisfy `before` and `after`. Sorting
// is lazy: a change that may affect the order only sets `isSorted` to false, and the next dispatch sorts.
//
// A "node" is a string that stands for the start or the end of an id, in the graph that constraints.ts describes. An
// entry runs between the start and the end of its own id. An entry with `after: "a"` runs after the end of "a", and
// an entry with `before: "a"` runs before the start of "a". So one entry must run before another if the same node is
// a successor of the first entry and a predecessor of the second.
import {
  afterNodes,
  addToGraph,
  type NodesOf,
  hasConstraint,
  isNamedByConstraint,
  updateEdges,
  successorsOf,
  ownEndNode,
  predecessorsOf,
} from "./constraints.js";
import { isLive } from "./entries.js";
import { ensureExtras, NO_ENTRIES } from "./hook.js";
import type { Callback, Entry, HookExtras, Hook, Registry, Settings } from "./model.js";

/**
 * Returns the hook's own array, in call order. It may hold removed entries, and new entries may be appended to it.
 */
export function callOrder(hook: Hook | undefined): Entry[] {
  if (hook === undefined) return NO_ENTRIES;
  if (hook.extras?.isSorted === false) sort(hook, hook.extras);
  return hook.entries;
}

/** Returns a new array of the entries that are subscribed to `name`, in call order. */
export function liveEntries(registry: Registry, name: PropertyKey): Entry[] {
  return callOrder(registry.byName[name]).filter(isLive);
}

/** The functions subscribed to `name`, in call order, or `undefined` if there are none. */
export function callbacksOf(registry: Registry, name: PropertyKey): Callback[] | undefined {
  const entries = liveEntries(registry, name);
  return entries.length ? entries.map((entry) => entry.callback!) : undefined;
}

/**
 * Updates the ordering state for an entry that is about to be appended. Throws if the entry would create a cycle.
 */
export function updateOrderOnAdd(hook: Hook, { settings, sequence }: Entry): void {
  if (hook.extras?.constraints || hasConstraint(settings)) addToGraph(hook, settings);
  if (!hook.extras && settings.priority === 0 && sequence > 0) return;
  const extras = ensureExtras(hook);
  const mustPrecedeAnother = settings.before.length > 0 || isNamedByConstraint(extras.constraints, settings);
  if (settings.priority > extras.lowestPriority || mustPrecedeAnother || sequence < 0)
    extras.isSorted = false;
  extras.lowestPriority = Math.min(extras.lowestPriority, settings.priority);
}

/** Updates the ordering state for a removed entry. Entries that were moved because of it must move back. */
export function updateOrderOnRemove(extras: HookExtras, settings: Settings): void {
  const { constraints } = extras;
  if (!constraints) return;
  if (constraints.changedOrder && (hasConstraint(settings) || isNamedByConstraint(constraints, settings)))
    extras.isSorted = false;
  updateEdges(constraints, settings, -1);
}

function sort(hook: Hook, extras: HookExtras): void {
  const byPriority = hook.entries
    .filter(isLive)
    .sort((a, b) => b.settings.priority - a.settings.priority || a.sequence - b.sequence);
  extras.lowestPriority = byPriority.at(-1)?.settings.priority ?? 0;
  extras.isSorted = true;
  hook.entries = byPriority;
  if (!extras.constraints) return;
  // The entry that has the `before` or `after` option moves, and not the entry that the option names. Otherwise one
  // plugin's option could change the order of two other plugins. This takes two passes. The first runs backwards, and
  // moves each entry that has `after` later. The second runs forwards, and moves each entry that has `before`
  // earlier.
  const delayed = topologicalSort(byPriority.slice().reverse(), afterNodes, ownEndNode).reverse();
  hook.entries = topologicalSort(delayed, successorsOf, predecessorsOf);
  extras.constraints.changedOrder = byPriority.some(
    (entry, index) => entry !== delayed[index] || entry !== hook.entries[index],
  );
}

/**
 * A depth-first topological sort. It keeps the given order, except that an entry moves ahead of the entries that
 * must follow it. It uses an explicit stack, so that a long chain of constraints cannot overflow the call stack.
 */
function topologicalSort(entries: Entry[], successorsOf: NodesOf, predecessorsOf: NodesOf): Entry[] {
  const stack = Array.from(entries.keys()).reverse();
  // Maps each node of the graph to the entries that come directly before that node. An entry is represented by its
  // position in `entries`. Each list is in descending order, so its lowest position is at the end.
  const positionsBefore: Record<string, number[]> = {};
  for (const position of stack) {
    for (const node of successorsOf(entries[position]!.settings))
      (positionsBefore[node] ??= []).push(position);
  }
  const placed = new Set<number>();

  /**
   * Returns a search function. It looks at the entries that come directly before any of `nodes` in the graph, and
   * returns the lowest of their positions that is not yet in `placed`, or `Infinity` if there is none.
   *
   * The search functions form a tournament tree: each half of `nodes` has its own function, which caches its answer
   * until that position is added to `placed`. So for an entry that names thousands of ids, the sort does not search
   * all those ids again each time it places an entry.
   */
  function createSearch(nodes: string[]): () => number {
    if (nodes.length < 2) {
      const positions = positionsBefore[nodes[0]!] ?? [];
      return () => {
        while (placed.has(positions.at(-1)!)) positions.pop();
        return positions.at(-1) ?? Infinity;
      };
    }
    const middle = Math.floor(nodes.length / 2);
    const searchFirstHalf = createSearch(nodes.slice(0, middle));
    const searchSecondHalf = createSearch(nodes.slice(middle));
    let answer: number | undefined;
    return () => {
      if (answer === undefined || placed.has(answer))
        answer = Math.min(searchFirstHalf(), searchSecondHalf());
      return answer;
    };
  }

  const searches = entries.map(({ settings }) => createSearch(predecessorsOf(settings)));
  while (stack.length) {
    const predecessor = searches[stack.at(-1)!]!();
    if (predecessor < Infinity) stack.push(predecessor);
    else placed.add(stack.pop()!);
  }
  return Array.from(placed, (position) => entries[position]!);
}
