// The three loops are written out, because a shared loop would add an unpredictable call for each
// callback, and those calls are most of what a dispatch costs. For speed, too:
// - `args` is only ever spread or applied, so V8 forwards it on the stack and allocates no array.
// - Each mode picks its own entries. Through a shared helper, V8 did allocate it.
// - `count` is read first: what is appended later was subscribed during the dispatch.
import type { Registry } from "../registry/model.js";
import { callOrder } from "../registry/order.js";
import { callReporting } from "./outcomes.js";

export function exec(registry: Registry, name: PropertyKey, thisArg: unknown, ...args: unknown[]): void {
  const entries = registry.observer
    ? registry.observer.begin(name, "exec", thisArg, ...args)
    : callOrder(registry, name);
  for (let index = 0, count = entries.length; index < count; index++) {
    if (registry.onError) callReporting(registry.onError, name, entries[index]!, thisArg, ...args);
    else entries[index]!.run?.apply(thisArg, args);
  }
}

export function alter(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  value: unknown,
  ...rest: unknown[]
): unknown {
  const entries = registry.observer
    ? registry.observer.begin(name, "alter", thisArg, value, ...rest)
    : callOrder(registry, name);
  for (let index = 0, count = entries.length; index < count; index++) {
    const { run } = entries[index]!;
    if (run !== undefined) value = run.call(thisArg, value, ...rest);
  }
  return value;
}

export function bail(registry: Registry, name: PropertyKey, thisArg: unknown, ...args: unknown[]): unknown {
  const entries = registry.observer
    ? registry.observer.begin(name, "bail", thisArg, ...args)
    : callOrder(registry, name);
  for (let index = 0, count = entries.length; index < count; index++) {
    const answer = entries[index]!.run?.apply(thisArg, args);
    if (answer !== undefined) return answer;
  }
}
