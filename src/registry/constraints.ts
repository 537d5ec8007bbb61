// The `before` and `after` options of one hook, as a directed graph. An edge means "runs earlier than".
//
// Each id has a start node, written `<id`, and an end node, written `>id`. Each subscription has a node between the
// start and the end of its own id. `after: "a"` adds an edge from the end of "a", and `before: "c"` adds an edge to
// the start of "c". For example, these three subscriptions give the graph below them:
//
//   { id: "a" }    { id: "b", after: "a", before: "c" }    { id: "c" }
//
//   <a → [a] → >a → [b] → <c → [c] → >c        and also  <b → [b] → >b
//
// Several subscriptions may share an id. With direct edges, a thousand subscriptions that run after a thousand
// others would need an edge for each pair. With start and end nodes, the number of edges is linear. Subscriptions
// that have the same `id`, `before` and `after` share one node, and each edge counts how many subscriptions need
// it.
//
// This file keeps the graph and detects cycles. order.ts uses `successorsOf` and `predecessorsOf` to sort.
import { describeSubject } from "../checks.js";
import { isLive } from "./entries.js";
import { ensureExtras } from "./hook.js";
import type { ConstraintGraph, Hook, Edges, Settings } from "./model.js";

/** A function that lists one kind of a subscription's neighbours in the graph, such as its successors. */
export type NodesOf = (settings: Settings) => string[];

const startNode = (id: string): string => `<${id}`;
const endNode = (id: string): string => `>${id}`;
const ownId = ({ id }: Settings): string[] => (id === undefined ? [] : [id]);

export const ownEndNode: NodesOf = (settings) => ownId(settings).map(endNode);
export const afterNodes: NodesOf = (settings) => settings.after.map(endNode);

/** The nodes that come directly after a subscription: its own end, and the start of each id in `before`. */
export const successorsOf: NodesOf = (settings) => [
  ...ownEndNode(settings),
  ...settings.before.map(startNode),
];

/** The nodes that come directly before a subscription: the end of each id in `after`, and its own start. */
export const predecessorsOf: NodesOf = (settings) => [
  ...afterNodes(settings),
  ...ownId(settings).map(startNode),
];

export function hasConstraint({ before, after }: Settings): boolean {
  return before.length + after.length > 0;
}

/** Whether the given `id` appears in the `before` or `after` option of any subscription of the hook. */
export function isNamedByConstraint(graph: ConstraintGraph | undefined, { id }: Settings): boolean {
  return (
    !!graph &&
    id !== undefined &&
    (graph.successors.has(endNode(id)) || graph.predecessors.has(startNode(id)))
  );
}

/** Adds a new subscription to its hook's graph. Throws, and adds nothing, if that would create a cycle. */
export function addToGraph(hook: Hook, settings: Settings): void {
  const extras = ensureExtras(hook);
  extras.constraints ??= buildGraph(hook);
  const graph = extras.constraints;
  if (wouldCreateCycle(graph, settings)) throw createCycleError(hook, graph, settings);
  updateEdges(graph, settings, 1);
}

function buildGraph({ entries }: Hook): ConstraintGraph {
  const graph: ConstraintGraph = { successors: new Map(), predecessors: new Map(), changedOrder: false };
  for (const { settings } of entries.filter(isLive)) updateEdges(graph, settings, 1);
  return graph;
}

/** Adds a subscription's edges to the graph if `change` is 1, and removes them if it is -1. */
export function updateEdges(
  { successors, predecessors }: ConstraintGraph,
  settings: Settings,
  change: 1 | -1,
): void {
  function connect(from: string, to: string): void {
    countEdge(successors, from, to, change);
    countEdge(predecessors, to, from, change);
  }
  const node = JSON.stringify([settings.id, settings.before, settings.after]);
  for (const neighbour of predecessorsOf(settings)) connect(neighbour, node);
  for (const neighbour of successorsOf(settings)) connect(node, neighbour);
}

function countEdge(edges: Edges, from: string, to: string, change: number): void {
  const targets = edges.get(from) ?? new Map<string, number>();
  const total = (targets.get(to) ?? 0) + change;
  if (total) targets.set(to, total);
  else targets.delete(to);
  if (targets.size) edges.set(from, targets);
  else edges.delete(from);
}

/**
 * Whether a path leads from one of the new subscription's successors to one of its predecessors. This is a
 * bidirectional breadth-first search.
 */
function wouldCreateCycle({ successors, predecessors }: ConstraintGraph, settings: Settings): boolean {
  const ahead = new Set(successorsOf(settings));
  const behind = new Set(predecessorsOf(settings));
  const forwards = breadthFirst(ahead, successors);
  const backwards = breadthFirst(behind, predecessors);
  // Either search alone would find a cycle. They take turns, so the cost is that of the shorter search.
  while (true) {
    const next = forwards.next().value;
    const previous = backwards.next().value;
    if (next === undefined || previous === undefined) return false;
    if (behind.has(next) || ahead.has(previous)) return true;
  }
}

/** Creates an error that lists every id in the cycle that the new subscription would create. */
function createCycleError(hook: Hook, graph: ConstraintGraph, settings: Settings): Error {
  const ahead = reachableFrom(successorsOf(settings), graph.successors);
  const behind = reachableFrom(predecessorsOf(settings), graph.predecessors);
  const inCycle = (each: Settings): boolean =>
    predecessorsOf(each).some((neighbour) => ahead.has(neighbour)) &&
    successorsOf(each).some((neighbour) => behind.has(neighbour));
  const others = hook.entries.filter(isLive).map((entry) => entry.settings);
  const ids = Array.from(new Set([...others.filter(inCycle), settings].flatMap(ownId)));
  return new Error(`${describeSubject(hook.name)}: before and after form a cycle among ${ids.join(", ")}`);
}

/** Returns the given nodes, and every node that the edges lead to from them. */
function reachableFrom(nodes: string[], edges: Edges): Set<string> {
  return new Set(breadthFirst(new Set(nodes), edges));
}

/**
 * Yields the nodes that are already in `visited`. Then follows every edge that is reachable from them, adds the
 * edge's target node to `visited`, and yields that node.
 */
function* breadthFirst(visited: Set<string>, edges: Edges): Generator<string, undefined> {
  yield* Array.from(visited);
  for (const node of visited) {
    for (const neighbour of edges.get(node)?.keys() ?? []) {
      visited.add(neighbour);
      yield neighbour;
    }
  }
}
