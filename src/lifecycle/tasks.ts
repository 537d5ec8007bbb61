// What a lifecycle waits for: a provider's callback, or a step.
import type { Subject } from "../checks.js";
import { createCallInfo } from "../dispatch/failures.js";
import { callEntry } from "../dispatch/call.js";
import { ASYNC_COLLECT } from "../dispatch/modes.js";
import type { Entry, InterceptorChain, CallInfo } from "../registry/model.js";
import type { Phase } from "../lifecycle-phases.js";

export type LifecycleStep = () => unknown;

export interface Task {
  run: LifecycleStep;
  /** What `onError` is told of it. */
  callInfo: CallInfo;
  /** What a message about it begins with. */
  subject: Subject;
}

/** A task for each entry that has not ended by the time that it is reached. */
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

/** The task of a function that was given to `method`, or none. */
export function tasksOfStep(method: string, id: "step" | "drain", step: LifecycleStep | undefined): Task[] {
  if (!step) return [];
  return [{ run: () => step(), callInfo: createCallInfo(method, step, id), subject: { call: method } }];
}
