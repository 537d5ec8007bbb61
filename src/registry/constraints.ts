// `before` and `after`, as a graph. Each id has two gates, its start and its end. An entry runs only after all who
// open the gates that it waits for. Between those gates and its own stands one node for all entries that say the
// same, so neither a thousand entries nor two lists of a thousand ids add a link for each pair.
import { describe } from "../checks.js";
import { isLive } from "./entries.js";
import { extrasOf } from "./hook.js";
import type { Constraints, Hook, Links, Settings } from "./model.js";

export type GatesOf = (settings: Settings) => string[];

const startOf = (id: string): string => `<${id}`;
const endOf = (id: string): string => `>${id}`;
const ownId = ({ id }: Settings): string[] => (id === undefined ? [] : [id]);

export const ownEnd: GatesOf = (settings) => ownId(settings).map(endOf);
export const awaitedEnds: GatesOf = (settings) => settings.after.map(endOf);
export const opens: GatesOf = (settings) => [...ownEnd(settings), ...settings.before.map(startOf)];
export const waitsFor: GatesOf = (settings) => [...awaitedEnds(settings), ...ownId(settings).map(startOf)];

export function hasConstraint({ before, after }: Settings): boolean {
  return before.length + after.length > 0;
}

/** Whether its id stands in an `after`, or in a `before`. */
export function isMentioned(graph: Constraints | undefined, { id }: Settings): boolean {
  return !!graph && id !== undefined && (graph.later.has(endOf(id)) || graph.earlier.has(startOf(id)));
}

/** Adds a coming entry to its hook's graph, or throws if that would close a cycle. */
export function constrain(hook: Hook, settings: Settings): void {
  const graph = (extrasOf(hook).constraints ??= graphOf(hook));
  refuseCycle(hook, graph, settings);
  link(graph, settings, 1);
}

function graphOf({ entries }: Hook): Constraints {
  const graph: Constraints = { later: new Map(), earlier: new Map(), haveMoved: false };
  for (const { settings } of entries.filter(isLive)) link(graph, settings, 1);
  return graph;
}

/** Adds an entry's links to the graph, or takes them out. */
export function link({ later, earlier }: Constraints, settings: Settings, change: 1 | -1): void {
  function connect(from: string, to: string): void {
    countLink(later, from, to, change);
    countLink(earlier, to, from, change);
  }
  const node = JSON.stringify([settings.id, settings.before, settings.after]);
  for (const gate of waitsFor(settings)) connect(gate, node);
  for (const gate of opens(settings)) connect(node, gate);
}

function countLink(links: Links, from: string, to: string, change: number): void {
  const targets = links.get(from) ?? new Map<string, number>();
  const total = (targets.get(to) ?? 0) + change;
  if (total) targets.set(to, total);
  else targets.delete(to);
  if (targets.size) links.set(from, targets);
  else links.delete(from);
}

/** There is a cycle if a gate that the entry opens leads to one that it waits for. */
function refuseCycle(hook: Hook, { later, earlier }: Constraints, settings: Settings): void {
  const [ahead, behind] = [new Set(opens(settings)), new Set(waitsFor(settings))];
  const [forwards, backwards] = [search(ahead, later), search(behind, earlier)];
  // Either search would find it. They take turns, so the cost is that of the shorter.
  for (let isCycle = false; !isCycle;) {
    const [next, previous] = [forwards.next().value, backwards.next().value];
    if (next === undefined || previous === undefined) return;
    isCycle = behind.has(next) || ahead.has(previous);
  }
  while (forwards.next().value ?? backwards.next().value);
  const inCycle = (each: Settings): boolean =>
    waitsFor(each).some((gate) => ahead.has(gate)) && opens(each).some((gate) => behind.has(gate));
  const others = hook.entries.filter(isLive).map((entry) => entry.settings);
  const ids = Array.from(new Set([...others.filter(inCycle), settings].flatMap(ownId)));
  throw new Error(`${describe(hook.name)}: before and after form a cycle among ${ids.join(", ")}`);
}

/** Yields `gates`, and adds to them all that they lead to, one link at a time. */
function* search(gates: Set<string>, links: Links): Generator<string, undefined> {
  for (const gate of Array.from(gates)) yield gate;
  for (const gate of gates) {
    for (const further of links.get(gate)?.keys() ?? []) {
      gates.add(further);
      yield further;
    }
  }
}
