// Call order: by priority, then by `before` and `after`. A change that may disturb it has the next dispatch sort.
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

/** A hook's entries in call order. Ended ones may be among them, and later ones may be appended. */
export function callOrder(hook: Hook | undefined): Entry[] {
  if (hook === undefined) return NO_ENTRIES;
  if (hook.extras?.isSorted === false) sort(hook, hook.extras);
  return hook.entries;
}

/** The live entries of `name` in call order, in a new array. */
export function liveEntries(registry: Registry, name: PropertyKey): Entry[] {
  return callOrder(registry.byName[name]).filter(isLive);
}

/** The functions subscribed to `name`, in call order, or `undefined` if there are none. */
export function callbacksOf(registry: Registry, name: PropertyKey): Callback[] | undefined {
  const entries = liveEntries(registry, name);
  return entries.length ? entries.map((entry) => entry.callback!) : undefined;
}

/** Notes an entry that is about to be appended. It throws if that would close a cycle. */
export function updateOrderOnAdd(hook: Hook, { settings, sequence }: Entry): void {
  if (hook.extras?.constraints || hasConstraint(settings)) addToGraph(hook, settings);
  if (!hook.extras && settings.priority === 0 && sequence > 0) return;
  const extras = ensureExtras(hook);
  const mustPrecedeAnother = settings.before.length > 0 || isNamedByConstraint(extras.constraints, settings);
  if (settings.priority > extras.lowestPriority || mustPrecedeAnother || sequence < 0)
    extras.isSorted = false;
  extras.lowestPriority = Math.min(extras.lowestPriority, settings.priority);
}

/** Notes an entry's end. Whoever was moved for its sake must move back. */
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
  // The entry that states a constraint is the one to move, so that a plugin does not reorder two
  // others. Hence two passes: backwards to delay each `after`, then forwards to advance each `before`.
  const delayed = topologicalSort(byPriority.slice().reverse(), afterNodes, ownEndNode).reverse();
  hook.entries = topologicalSort(delayed, successorsOf, predecessorsOf);
  extras.constraints.changedOrder = byPriority.some(
    (entry, at) => entry !== delayed[at] || entry !== hook.entries[at],
  );
}

/** Moves each entry ahead of those who wait for it, and no further. Depth first, without recursion. */
function topologicalSort(entries: Entry[], successorsOf: NodesOf, predecessorsOf: NodesOf): Entry[] {
  const stack = Array.from(entries.keys()).reverse();
  // For each gate, the positions of those who open it, the earliest last.
  const positionsBefore: Record<string, number[]> = {};
  for (const position of stack) {
    for (const node of successorsOf(entries[position]!.settings))
      (positionsBefore[node] ??= []).push(position);
  }
  const placed = new Set<number>();

  /**
   * Makes a search for the earliest who opens one of `gates`, and is not placed. Each half of them keeps its answer
   * until that is placed, so an entry with thousands of gates does not ask all of them again and again.
   */
  function createSearch(nodes: string[]): () => number {
    if (nodes.length < 2) {
      const positions = positionsBefore[nodes[0]!] ?? [];
      return () => {
        while (placed.has(positions.at(-1)!)) positions.pop();
        return positions.at(-1) ?? Infinity;
      };
    }
    const [first, second] = [createSearch(nodes.splice(nodes.length / 2)), createSearch(nodes)];
    let answer: number | undefined;
    return () => (answer = answer === undefined || placed.has(answer) ? Math.min(first(), second()) : answer);
  }

  const searches = entries.map(({ settings }) => createSearch(predecessorsOf(settings)));
  while (stack.length) {
    const predecessor = searches[stack.at(-1)!]!();
    if (predecessor < Infinity) stack.push(predecessor);
    else placed.add(stack.pop()!);
  }
  return Array.from(placed, (position) => entries[position]!);
}
