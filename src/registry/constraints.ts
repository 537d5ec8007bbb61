// `before` and `after`, as a graph. Each id has two gates, its start and its end. An entry runs only after all who
// open the gates that it waits for. The graph links gates, so a thousand entries that say the same add one link.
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

export function isMentioned(constraints: Constraints | undefined, { id }: Settings): boolean {
  return id !== undefined && constraints?.mentions.has(id) === true;
}

/** Adds a coming entry to its hook's graph, or throws if that would close a cycle. */
export function constrain(hook: Hook, settings: Settings): void {
  const graph = (extrasOf(hook).constraints ??= graphOf(hook));
  refuseCycle(hook, graph, settings);
  link(graph, settings, 1);
}

function graphOf({ entries }: Hook): Constraints {
  const graph: Constraints = { later: new Map(), earlier: new Map(), mentions: new Map(), haveMoved: false };
  for (const { settings } of entries.filter(isLive)) link(graph, settings, 1);
  return graph;
}

/** Adds an entry's links to the graph, or takes them out. */
export function link({ later, earlier, mentions }: Constraints, settings: Settings, change: 1 | -1): void {
  for (const id of [...settings.before, ...settings.after]) count(mentions, id, change);
  for (const from of waitsFor(settings)) {
    for (const to of opens(settings)) {
      countLink(later, from, to, change);
      countLink(earlier, to, from, change);
    }
  }
}

function countLink(links: Links, from: string, to: string, change: number): void {
  const targets = links.get(from) ?? new Map<string, number>();
  count(targets, to, change);
  if (targets.size) links.set(from, targets);
  else links.delete(from);
}

function count(counts: Map<string, number>, key: string, change: number): void {
  const total = (counts.get(key) ?? 0) + change;
  if (total) counts.set(key, total);
  else counts.delete(key);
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
