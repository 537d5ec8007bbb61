// Call order: by priority, then by `before` and `after`. A change that may disturb it has the next dispatch sort.
import {
  awaitedEnds,
  constrain,
  type GatesOf,
  hasConstraint,
  isMentioned,
  link,
  opens,
  ownEnd,
  waitsFor,
} from "./constraints.js";
import { isLive } from "./entries.js";
import { extrasOf, NO_ENTRIES } from "./hook.js";
import type { Callback, Entry, Extras, Hook, Registry, Settings } from "./model.js";

/** A hook's entries in call order. Ended ones may be among them, and later ones may be appended. */
export function callOrder(hook: Hook | undefined): Entry[] {
  if (hook === undefined) return NO_ENTRIES;
  if (hook.extras?.isSorted === false) sort(hook, hook.extras);
  return hook.entries;
}

/** The live entries of `name` in call order, in a new array. */
export function entriesOf(registry: Registry, name: PropertyKey): Entry[] {
  return callOrder(registry.byName[name]).filter(isLive);
}

/** The functions subscribed to `name`, in call order, or `undefined` if there are none. */
export function callbacksOf(registry: Registry, name: PropertyKey): Callback[] | undefined {
  const entries = entriesOf(registry, name);
  return entries.length ? entries.map((entry) => entry.callback!) : undefined;
}

/** Notes an entry that is about to be appended. It throws if that would close a cycle. */
export function orderArrival(hook: Hook, { settings, serial }: Entry): void {
  if (hook.extras?.constraints || hasConstraint(settings)) constrain(hook, settings);
  if (!hook.extras && settings.priority === 0 && serial > 0) return;
  const extras = extrasOf(hook);
  const isAwaited = settings.before.length > 0 || isMentioned(extras.constraints, settings);
  if (settings.priority > extras.lowestPriority || isAwaited || serial < 0) extras.isSorted = false;
  extras.lowestPriority = Math.min(extras.lowestPriority, settings.priority);
}

/** Notes an entry's end. Whoever was moved for its sake must move back. */
export function orderDeparture(extras: Extras, settings: Settings): void {
  const { constraints } = extras;
  if (!constraints) return;
  if (constraints.haveMoved && (hasConstraint(settings) || isMentioned(constraints, settings)))
    extras.isSorted = false;
  link(constraints, settings, -1);
}

function sort(hook: Hook, extras: Extras): void {
  const ranked = hook.entries
    .filter(isLive)
    .sort((a, b) => b.settings.priority - a.settings.priority || a.serial - b.serial);
  extras.lowestPriority = ranked.at(-1)?.settings.priority ?? 0;
  extras.isSorted = true;
  hook.entries = ranked;
  if (!extras.constraints) return;
  // The entry that states a constraint is the one to move, so that a plugin does not reorder two
  // others. Hence two passes: backwards to delay each `after`, then forwards to advance each `before`.
  const delayed = advance(ranked.slice().reverse(), awaitedEnds, ownEnd).reverse();
  hook.entries = advance(delayed, opens, waitsFor);
  extras.constraints.haveMoved = ranked.some(
    (entry, at) => entry !== delayed[at] || entry !== hook.entries[at],
  );
}

/** Moves each entry ahead of those who wait for it, and no further. Depth first, without recursion. */
function advance(entries: Entry[], opens: GatesOf, waitsFor: GatesOf): Entry[] {
  const stack = Array.from(entries.keys()).reverse();
  // For each gate, the positions of those who open it, the earliest last.
  const openers: Record<string, number[]> = {};
  for (const position of stack) {
    for (const gate of opens(entries[position]!.settings)) (openers[gate] ??= []).push(position);
  }
  const placed = new Set<number>();

  /**
   * Makes a search for the earliest who opens one of `gates`, and is not placed. Each half of them keeps its answer
   * until that is placed, so an entry with thousands of gates does not ask all of them again and again.
   */
  function searchOf(gates: string[]): () => number {
    if (gates.length < 2) {
      const positions = openers[gates[0]!] ?? [];
      return () => {
        while (placed.has(positions.at(-1)!)) positions.pop();
        return positions.at(-1) ?? Infinity;
      };
    }
    const [first, second] = [searchOf(gates.splice(gates.length / 2)), searchOf(gates)];
    let answer: number | undefined;
    return () => (answer = answer === undefined || placed.has(answer) ? Math.min(first(), second()) : answer);
  }

  const searches = entries.map(({ settings }) => searchOf(waitsFor(settings)));
  while (stack.length) {
    const leader = searches[stack.at(-1)!]!();
    if (leader < Infinity) stack.push(leader);
    else placed.add(stack.pop()!);
  }
  return Array.from(placed, (position) => entries[position]!);
}
