import { describeSubject, inheritsFromBuiltInError } from "../checks.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";
import type { CallInfo } from "../registry/model.js";
import { HookError } from "./hook-error.js";

/** The error that names whoever is at fault for a callback's failure: that callback, or one that it dispatched to. */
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

/** The errors of a supervised `execParallel`. An aggregate with any other error in it is its thrower's own. */
function nestedHookErrors(error: unknown): HookError[] | undefined {
  const isAggregate = error instanceof AggregateError || inheritsFromBuiltInError(error, "AggregateError");
  const errors: unknown = isAggregate && (error as AggregateError).errors;
  if (Array.isArray(errors) && errors.length && errors.every((each) => each instanceof HookError))
    return errors;
}
