// A task is one thing that a lifecycle awaits: a provider's callback, or a step function that the user passed in.
import type { Subject } from "../checks.js";
import { createCallInfo } from "../dispatch/failures.js";
import { callEntry } from "../dispatch/call.js";
import { ASYNC_COLLECT } from "../dispatch/modes.js";
import type { Entry, InterceptorChain, CallInfo } from "../registry/model.js";
import type { Phase } from "../lifecycle-phases.js";

export type LifecycleStep = () => unknown;

export interface Task {
  run: LifecycleStep;
  /** The second argument of `onError` if the task fails. */
  callInfo: CallInfo;
  /** The hook or method that an error message about the task names. */
  subject: Subject;
}

/** Yields a task for each entry that is still subscribed when it is reached. */
export function* tasksOf(
  phase: Phase,
  entries: Entry[],
  interceptors: InterceptorChain | undefined,
  thisArg: unknown,
): Generator<Task> {
  for (const entry of entries) {
    if (!entry.callback) continue;
    yield {
      run: () => callEntry(entry, interceptors, phase, ASYNC_COLLECT, thisArg, []),
      callInfo: createCallInfo(phase, entry.callback, entry.settings.id),
      subject: phase,
    };
  }
}

/** Returns the task for a function that was passed to `method`, or an empty array if none was passed. */
export function tasksOfStep(method: string, id: "step" | "drain", step: LifecycleStep | undefined): Task[] {
  if (!step) return [];
  return [{ run: () => step(), callInfo: createCallInfo(method, step, id), subject: { call: method } }];
}
