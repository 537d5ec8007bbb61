// What becomes of a failure that no caller gets as it is.
import { isThenable } from "../checks.js";
import type { Blame, Callback, ErrorHandler, Registry, Settings, Source } from "../registry/model.js";

export function sourceOf(name: PropertyKey, callback: Callback | undefined, id: string | undefined): Source {
  return id === undefined ? { name, callback: callback! } : { name, callback: callback!, id };
}

/** A callback's failure as its caller gets it. */
export function blamed(error: unknown, blame: Blame | undefined, source: Source): unknown {
  return blame ? blame(error, source) : error;
}

export function reportOrThrow(
  { onError }: Registry,
  error: unknown,
  blame: Blame | undefined,
  source: Source,
): void {
  const failure = blamed(error, blame, source);
  if (!onError) throw failure;
  onError(failure, source);
}

/** With `onError`, follows a promise that the dispatch does not wait for. */
export function reportRejection(
  { onError }: Registry,
  result: unknown,
  blame: Blame | undefined,
  name: PropertyKey,
  callback: Callback,
  { id }: Settings,
): void {
  if (!onError || !isThenable(result)) return;
  const source = sourceOf(name, callback, id);
  Promise.resolve(result).catch((error: unknown) => onError(blamed(error, blame, source), source));
}

/** Calls `action`, and gives `onFailure` what it throws, or the rejection of what it returns. */
export function callCatching(action: () => unknown, onFailure: (error: unknown) => unknown): void {
  try {
    const result = action();
    if (isThenable(result)) Promise.resolve(result).catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}

/** Reports a failure where nothing may throw. */
export function reportSafely(onError: ErrorHandler, error: unknown, source: Source): void {
  callCatching(() => onError(error, source), surface);
}

/** Where a failure goes that has no caller and no `onError`: it becomes an unhandled rejection. */
export function surface(error: unknown): void {
  void Promise.reject(error);
}
