// `before` and `after`, as a graph. Each id has two gates, its start and its end. An entry runs only after
// all who open the gates that it waits for. Going through gates takes one edge for each constraint, where
// linking the entries themselves would take one for each pair.
import { describe } from "../checks.js";
import { join, lookUp } from "./group.js";
import { listFrom } from "./list.js";
import type { Entry, Gates, Hook, Index } from "./model.js";

export type GatesOf = (entry: Entry) => string[];

const startOf = (id: string): string => `<${id}`;
const endOf = (id: string): string => `>${id}`;
const ownId = ({ settings: { id } }: Entry): string[] => (id === undefined ? [] : [id]);

export const ownEnd: GatesOf = (entry) => ownId(entry).map(endOf);
export const awaitedEnds: GatesOf = (entry) => entry.settings.after.map(endOf);
export const opens: GatesOf = (entry) => [...ownEnd(entry), ...entry.settings.before.map(startOf)];
export const waitsFor: GatesOf = (entry) => [...awaitedEnds(entry), ...ownId(entry).map(startOf)];

/** Adds the last entry of a list to its hook's graph, and throws if that closes a cycle. */
export function constrain(hook: Hook, first: Entry, added: Entry): void {
  const entries = hook.gates ? [added] : listFrom(first);
  const gates = (hook.gates ??= { openers: new Map(), waiters: new Map() });
  for (const entry of entries) {
    for (const gate of opens(entry)) join(gates.openers, gate, entry);
    for (const gate of waitsFor(entry)) join(gates.waiters, gate, entry);
  }
  refuseCycle(gates, added);
}

function refuseCycle({ openers, waiters }: Gates, added: Entry): void {
  const later = (): Generator<Entry, undefined> => reach(added, opens, waiters);
  const earlier = (): Generator<Entry, undefined> => reach(added, waitsFor, openers);
  // Either search would find a cycle. They take turns, so the cost is that of the shorter.
  const searches = [later(), earlier()];
  for (let turn = 0, found; found !== added; turn++) {
    found = searches[turn % 2]!.next().value;
    if (!found) return;
  }
  const followers = new Set(later());
  const ids = [...earlier()].filter((entry) => followers.has(entry)).flatMap(ownId);
  throw new Error(
    `${describe(added.name)}: before and after form a cycle among ${[...new Set(ids)].join(", ")}`,
  );
}

/** Yields every entry that `from` leads to, in one direction. */
function* reach(from: Entry, gatesOf: GatesOf, index: Index): Generator<Entry, undefined> {
  const gates = new Set(gatesOf(from));
  for (const gate of gates) {
    for (const entry of lookUp(index, gate)) {
      yield entry;
      for (const further of gatesOf(entry)) gates.add(further);
    }
  }
}
