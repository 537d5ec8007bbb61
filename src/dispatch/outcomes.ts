// What becomes of a callback's promise or failure, where more than one mode needs to know.
import type { Call, ErrorHandler } from "../registry/model.js";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Calls an entry. A throw, or the rejection of what it returns, goes to `onError`. */
export function callReporting(
  onError: ErrorHandler,
  name: PropertyKey,
  { callback, run }: Call,
  thisArg: unknown,
  ...args: unknown[]
): void {
  const report = (error: unknown): void => onError(error, { name, callback: callback! });
  try {
    const result = run?.apply(thisArg, args);
    if (isThenable(result)) Promise.resolve(result).catch(report);
  } catch (error) {
    report(error);
  }
}

/** Where a failure goes that has no caller and no `onError`: it becomes an unhandled rejection. */
export function surface(error: unknown): void {
  void Promise.reject(error);
}
