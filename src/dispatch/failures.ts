// Helpers that wrap a callback's error, report it to `onError`, or raise it when there is no caller to throw to.
import { isThenable } from "../checks.js";
import type {
  ErrorWrapper,
  Callback,
  ErrorHandler,
  Registry,
  Settings,
  CallInfo,
} from "../registry/model.js";

export function createCallInfo(
  name: PropertyKey,
  callback: Callback | undefined,
  id: string | undefined,
): CallInfo {
  return id === undefined ? { name, callback: callback! } : { name, callback: callback!, id };
}

/** Returns the error that the caller of a dispatch receives: a `HookError` under `supervise`, otherwise `error`. */
export function wrapIfSupervised(
  error: unknown,
  wrapError: ErrorWrapper | undefined,
  callInfo: CallInfo,
): unknown {
  return wrapError ? wrapError(error, callInfo) : error;
}

/** Returns the registry's own `onError`, or else the one that the hook inherits through `forward`. */
export function errorHandlerFor(registry: Registry, name: PropertyKey): ErrorHandler | undefined {
  return registry.onError ?? registry.observer?.inheritance?.errorHandlerFor(name);
}

export function reportOrThrow(
  { onError }: Registry,
  error: unknown,
  wrapError: ErrorWrapper | undefined,
  callInfo: CallInfo,
): void {
  const failure = wrapIfSupervised(error, wrapError, callInfo);
  if (!onError) throw failure;
  onError(failure, callInfo);
}

/** If the registry has an `onError`, reports the rejection of a promise that the dispatch does not await. */
export function reportRejection(
  { onError }: Registry,
  result: unknown,
  wrapError: ErrorWrapper | undefined,
  name: PropertyKey,
  callback: Callback,
  { id }: Settings,
): void {
  if (!onError || !isThenable(result)) return;
  const callInfo = createCallInfo(name, callback, id);
  Promise.resolve(result).catch((error: unknown) =>
    onError(wrapIfSupervised(error, wrapError, callInfo), callInfo),
  );
}

/** Calls `action`. If it throws, or returns a promise that rejects, passes the error to `onFailure`. */
export function callCatching(action: () => unknown, onFailure: (error: unknown) => unknown): void {
  try {
    const result = action();
    if (isThenable(result)) Promise.resolve(result).catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}

/** Calls `onError` from code that must not throw. A failure of `onError` itself becomes an unhandled rejection. */
export function reportSafely(onError: ErrorHandler, error: unknown, callInfo: CallInfo): void {
  callCatching(() => onError(error, callInfo), raiseUnhandledRejection);
}

/** The last resort for an error that has no caller to be thrown to and no `onError` to be reported to. */
export function raiseUnhandledRejection(error: unknown): void {
  void Promise.reject(error);
}
