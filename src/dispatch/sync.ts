// The synchronous modes. Calls that cannot be predicted are most of what they cost, so each has a loop of
// its own. And none calls `begin`: `args` is only ever spread or applied here, which lets V8 forward it
// on the stack and build no array.
import { isLive, listFrom } from "../registry/list.js";
import type { Entry, Mode } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { callOrder } from "../registry/order.js";
import { takeReporting } from "./failures.js";
import { take } from "./turns.js";

const FOLDING: Mode = { promises: "ignored", folds: true };
const BAILING: Mode = { promises: "ignored" };

export function execMode({ onError }: Registry): Mode {
  return { promises: onError ? "reported" : "ignored", onWatcherError: onError };
}

export function exec(registry: Registry, name: PropertyKey, thisArg: unknown, ...args: unknown[]): void {
  const { observer, onError } = registry;
  const turns = observer
    ? observer.begin(name, execMode(registry), thisArg, ...args)
    : callOrder(registry, name);
  for (let index = 0; index < turns.length; index++) {
    if (onError) takeReporting(onError, name, turns[index]!, thisArg, ...args);
    else take(turns[index]!)?.apply(thisArg, args);
  }
}

/** Takes over from the loop in `Hooks.exec`, which began at `clock` and stopped short of `entry`. */
export function finishExec(
  registry: Registry,
  name: PropertyKey,
  entry: Entry | undefined,
  clock: number,
  thisArg: unknown,
  ...args: unknown[]
): void {
  // The registry was not plain from the start, so nothing has been called.
  if (registry.clock === clock && registry.plainAt !== clock) return exec(registry, name, thisArg, ...args);
  while (entry !== undefined && entry.madeAt < clock) {
    if (!isLive(entry)) {
      // It has lost its links, so the rest must be found from the head of the list.
      for (const due of madeBetween(registry, name, entry.madeAt, clock)) take(due)?.apply(thisArg, args);
      return;
    }
    const next: Entry | undefined = entry.next;
    take(entry)!.apply(thisArg, args);
    entry = next;
  }
}

function madeBetween(registry: Registry, name: PropertyKey, from: number, to: number): Entry[] {
  return listFrom(registry.byName[name]).filter(({ madeAt }) => madeAt > from && madeAt < to);
}

export function alter(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  value: unknown,
  ...rest: unknown[]
): unknown {
  const { observer } = registry;
  const turns = observer ? observer.begin(name, FOLDING, thisArg, value, ...rest) : callOrder(registry, name);
  for (let index = 0; index < turns.length; index++) {
    const callback = take(turns[index]!);
    if (callback !== undefined) value = callback.call(thisArg, value, ...rest);
  }
  return value;
}

export function bail(registry: Registry, name: PropertyKey, thisArg: unknown, ...args: unknown[]): unknown {
  const { observer } = registry;
  const turns = observer ? observer.begin(name, BAILING, thisArg, ...args) : callOrder(registry, name);
  for (let index = 0; index < turns.length; index++) {
    const answer = take(turns[index]!)?.apply(thisArg, args);
    if (answer !== undefined) return answer;
  }
}
