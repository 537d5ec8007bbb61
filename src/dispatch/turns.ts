// The one way to step through a dispatch: `begin` it, then `take` each turn and call what that returns.
import type { Callback, Entry, Mode, Turn } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { callOrder } from "../registry/order.js";
import { end } from "../registry/subscriptions.js";

/** The mode of all that await each result and do not fold. */
export const AWAITING: Mode = { promises: "awaited" };

/** Begins a dispatch: the watchers see it, and whatever is subscribed from now on waits for the next. */
export function begin(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  thisArg: unknown,
  args: unknown[],
): Turn[] {
  return registry.observer
    ? registry.observer.begin(name, mode, thisArg, ...args)
    : callOrder(registry, name);
}

/** What to call for a turn, or `undefined` if its subscription has ended. It spends a `once`, so call it now. */
export function take(turn: Turn): Callback | undefined {
  if ("entry" in turn) return turn.entry.callback && turn.run;
  const { callback } = turn;
  if (turn.once) end(turn);
  return callback;
}

/** Whose turn it is. Read it before `take`, which may empty it. */
export function entryOf(turn: Turn): Entry {
  return "entry" in turn ? turn.entry : turn;
}
