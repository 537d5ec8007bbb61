import { describeSubject, isError } from "../checks.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";
import type { CallInfo } from "../registry/model.js";
import { HookError } from "./hook-error.js";

/**
 * Wraps a callback's error in a `HookError` that names the callback. If the error came from a nested dispatch, the
 * result names the inner callback that failed.
 */
export function toHookError(error: unknown, callInfo: CallInfo): HookError {
  if (error instanceof HookError) return error;
  const inner = nestedHookErrors(error);
  if (inner) {
    const { hook, id, timedOut, pending } = inner[0]!;
    const message = `${describeSubject(hook)}: ${listFailures(inner.map((each) => describeFailure(hook, "", each)))}`;
    return new HookError(message, { hook, id, timedOut, pending, cause: error });
  }
  const { name, id } = callInfo;
  const message = `${describeSubject(name)}: ${describeFailure(name, labelOf(callInfo), error)}`;
  return new HookError(message, { hook: name, id, cause: error });
}

/**
 * If `error` is the `AggregateError` of a supervised `execParallel`, returns its errors. An `AggregateError` that
 * holds any other kind of error was made by the callback, and counts as that callback's own failure.
 */
function nestedHookErrors(error: unknown): HookError[] | undefined {
  // `instanceof` is false for an `AggregateError` from another realm, so the error's name is checked too.
  const isAggregate = error instanceof AggregateError || (isError(error) && error.name === "AggregateError");
  const errors: unknown = isAggregate && (error as AggregateError).errors;
  if (Array.isArray(errors) && errors.length && errors.every((each) => each instanceof HookError))
    return errors;
}
