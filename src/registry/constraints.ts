// `before` and `after`, as a graph. Each id has two gates, its start and its end. An entry runs only after all who
// open the gates that it waits for. Between those gates and its own stands one node for all entries that say the
// same, so neither a thousand entries nor two lists of a thousand ids add a link for each pair.
import { describeSubject } from "../checks.js";
import { isLive } from "./entries.js";
import { ensureExtras } from "./hook.js";
import type { ConstraintGraph, Hook, Edges, Settings } from "./model.js";

export type NodesOf = (settings: Settings) => string[];

const startNode = (id: string): string => `<${id}`;
const endNode = (id: string): string => `>${id}`;
const ownId = ({ id }: Settings): string[] => (id === undefined ? [] : [id]);

export const ownEndNode: NodesOf = (settings) => ownId(settings).map(endNode);
export const afterNodes: NodesOf = (settings) => settings.after.map(endNode);
export const successorsOf: NodesOf = (settings) => [
  ...ownEndNode(settings),
  ...settings.before.map(startNode),
];
export const predecessorsOf: NodesOf = (settings) => [
  ...afterNodes(settings),
  ...ownId(settings).map(startNode),
];

export function hasConstraint({ before, after }: Settings): boolean {
  return before.length + after.length > 0;
}

/** Whether its id stands in an `after`, or in a `before`. */
export function isNamedByConstraint(graph: ConstraintGraph | undefined, { id }: Settings): boolean {
  return (
    !!graph &&
    id !== undefined &&
    (graph.successors.has(endNode(id)) || graph.predecessors.has(startNode(id)))
  );
}

/** Adds a coming entry to its hook's graph, or throws if that would close a cycle. */
export function addToGraph(hook: Hook, settings: Settings): void {
  const graph = (ensureExtras(hook).constraints ??= buildGraph(hook));
  throwIfCycle(hook, graph, settings);
  updateEdges(graph, settings, 1);
}

function buildGraph({ entries }: Hook): ConstraintGraph {
  const graph: ConstraintGraph = { successors: new Map(), predecessors: new Map(), changedOrder: false };
  for (const { settings } of entries.filter(isLive)) updateEdges(graph, settings, 1);
  return graph;
}

/** Adds an entry's links to the graph, or takes them out. */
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

/** There is a cycle if a gate that the entry opens leads to one that it waits for. */
function throwIfCycle(hook: Hook, { successors, predecessors }: ConstraintGraph, settings: Settings): void {
  const [ahead, behind] = [new Set(successorsOf(settings)), new Set(predecessorsOf(settings))];
  const [forwards, backwards] = [breadthFirst(ahead, successors), breadthFirst(behind, predecessors)];
  // Either search would find it. They take turns, so the cost is that of the shorter.
  for (let isCycle = false; !isCycle;) {
    const [next, previous] = [forwards.next().value, backwards.next().value];
    if (next === undefined || previous === undefined) return;
    isCycle = behind.has(next) || ahead.has(previous);
  }
  while (forwards.next().value ?? backwards.next().value);
  const inCycle = (each: Settings): boolean =>
    predecessorsOf(each).some((neighbour) => ahead.has(neighbour)) &&
    successorsOf(each).some((neighbour) => behind.has(neighbour));
  const others = hook.entries.filter(isLive).map((entry) => entry.settings);
  const ids = Array.from(new Set([...others.filter(inCycle), settings].flatMap(ownId)));
  throw new Error(`${describeSubject(hook.name)}: before and after form a cycle among ${ids.join(", ")}`);
}

/** Yields `gates`, and adds to them all that they lead to, one link at a time. */
function* breadthFirst(visited: Set<string>, edges: Edges): Generator<string, undefined> {
  for (const neighbour of Array.from(visited)) yield neighbour;
  for (const neighbour of visited) {
    for (const further of edges.get(neighbour)?.keys() ?? []) {
      visited.add(further);
      yield further;
    }
  }
}
