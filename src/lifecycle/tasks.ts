// What a lifecycle waits for: a provider's callback, or a step.
import type { Subject } from "../checks.js";
import { sourceOf } from "../dispatch/failures.js";
import { call } from "../dispatch/call.js";
import { AWAITING } from "../dispatch/modes.js";
import type { Entry, Guard, Source } from "../registry/model.js";
import type { Phase } from "../phases.js";

export type Step = () => unknown;

export interface Task {
  run: Step;
  /** What `onError` is told of it. */
  source: Source;
  /** What a message about it begins with. */
  subject: Subject;
}

/** A task for each entry that has not ended by the time that it is reached. */
export function* tasksOf(
  phase: Phase,
  entries: Entry[],
  guard: Guard | undefined,
  thisArg: unknown,
): Generator<Task> {
  for (const entry of entries) {
    if (!entry.callback) continue;
    yield {
      run: () => call(entry, guard, phase, AWAITING, thisArg, []),
      source: sourceOf(phase, entry.callback, entry.settings.id),
      subject: phase,
    };
  }
}

/** The task of a function that was given to `method`, or none. */
export function tasksOfStep(method: string, id: "step" | "drain", step: Step | undefined): Task[] {
  if (!step) return [];
  return [{ run: () => step(), source: sourceOf(method, step, id), subject: { call: method } }];
}
