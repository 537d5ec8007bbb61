// The three loops are written out, because a shared loop would add an unpredictable call for each
// callback, and those calls are most of what a dispatch costs.
import type { Registry } from "../registry/model.js";
import { begin, callReporting, claim } from "./steps.js";

export function exec(registry: Registry, name: PropertyKey, thisArg: unknown, ...args: unknown[]): void {
  const entries = begin(registry, name, "event", thisArg, ...args);
  for (let index = 0, count = entries.length; index < count; index++) {
    if (registry.onError) callReporting(registry.onError, name, entries[index]!, thisArg, ...args);
    else claim(entries[index]!)?.call(thisArg, ...args);
  }
}

export function alter(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  value: unknown,
  ...rest: unknown[]
): unknown {
  const entries = begin(registry, name, "sync", thisArg, value, ...rest);
  for (let index = 0, count = entries.length; index < count; index++) {
    const callback = claim(entries[index]!);
    if (callback) value = callback.call(thisArg, value, ...rest);
  }
  return value;
}

export function bail(registry: Registry, name: PropertyKey, thisArg: unknown, ...args: unknown[]): unknown {
  const entries = begin(registry, name, "sync", thisArg, ...args);
  for (let index = 0, count = entries.length; index < count; index++) {
    const answer = claim(entries[index]!)?.call(thisArg, ...args);
    if (answer !== undefined) return answer;
  }
}
