// The steps that every dispatch mode shares.
import type { Callback, Entry, ErrorHandler, Mode, Registry } from "../registry/model.js";
import { callOrder } from "../registry/order.js";

const NO_ENTRIES: Entry[] = [];

/**
 * Starts a dispatch, and returns the entries to call. Read their length at once: whatever is
 * appended later was subscribed during the dispatch, and waits for the next.
 *
 * Arguments travel as rest and spread, here and in the synchronous modes. V8 then forwards them on
 * the stack; passing the array itself, on any branch, would make every dispatch allocate it.
 */
export function begin(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  thisArg: unknown,
  ...args: unknown[]
): Entry[] {
  const hook = registry.hooks[name];
  const entries = hook ? callOrder(hook) : NO_ENTRIES;
  return registry.observer ? registry.observer.begin(entries, name, mode, thisArg, ...args) : entries;
}

/** The function to call now for an entry, or `undefined` if it has ended. Spends a `once`. */
export function claim(entry: Entry): Callback | undefined {
  return entry.claim ? entry.claim(entry) : entry.callback;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Calls an entry. A throw, or the rejection of what it returns, goes to `onError`. */
export function callReporting(
  onError: ErrorHandler,
  name: PropertyKey,
  entry: Entry,
  thisArg: unknown,
  ...args: unknown[]
): void {
  const { callback } = entry;
  const report = (error: unknown): void => onError(error, { name, callback: callback! });
  try {
    const result = claim(entry)?.call(thisArg, ...args);
    if (isThenable(result)) Promise.resolve(result).catch(report);
  } catch (error) {
    report(error);
  }
}

/** Where a failure goes that has no caller and no `onError`: it becomes an unhandled rejection. */
export function surface(error: unknown): void {
  void Promise.reject(error);
}
