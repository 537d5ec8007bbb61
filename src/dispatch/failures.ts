// What becomes of a failure that no caller gets as it is.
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

/** A callback's failure as its caller gets it. */
export function wrapIfSupervised(
  error: unknown,
  wrapError: ErrorWrapper | undefined,
  callInfo: CallInfo,
): unknown {
  return wrapError ? wrapError(error, callInfo) : error;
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

/** With `onError`, follows a promise that the dispatch does not wait for. */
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
export function reportSafely(onError: ErrorHandler, error: unknown, callInfo: CallInfo): void {
  callCatching(() => onError(error, callInfo), raiseUnhandledRejection);
}

/** Where a failure goes that has no caller and no `onError`: it becomes an unhandled rejection. */
export function raiseUnhandledRejection(error: unknown): void {
  void Promise.reject(error);
}
