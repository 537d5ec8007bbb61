// The time limit of one call, for `supervise` and the lifecycle.
import { describe, refuse, type Subject } from "../checks.js";
import { labelOfSource } from "../dispatch/failures.js";
import type { Source } from "../registry/model.js";
import { HookError } from "./hook-error.js";

declare function setTimeout(action: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** A timer that is set for longer fires at once. */
const LONGEST_TIMEOUT = 2_147_483_647;

export function checkTimeout(subject: Subject, timeout: unknown): void {
  if (timeout === undefined || (typeof timeout === "number" && timeout >= 0 && timeout <= LONGEST_TIMEOUT))
    return;
  refuse(subject, `the timeout must be from 0 to ${LONGEST_TIMEOUT} milliseconds; leave it out for none`);
}

export class Deadline {
  private timer: unknown;
  /** Set while a result is being waited for. */
  private expire: (() => void) | undefined;

  constructor(private timeout: number | undefined) {}

  /** Replaces the limit with one that counts from now, or with none. */
  reset(timeout?: number): void {
    clearTimeout(this.timer);
    this.timeout = timeout;
    if (this.expire && timeout !== undefined) this.timer = setTimeout(this.expire, timeout);
  }

  /** Settles as `result` does, or rejects with a `HookError` when the time is up. Call it once. */
  async wait(
    result: unknown,
    subject: Subject,
    source: Source,
    onLateFailure: (error: unknown) => void,
  ): Promise<unknown> {
    let missed: number | undefined;
    try {
      // One `then`, straight to `resolve`, is what V8 can follow to put the caller in an error's stack.
      const value = await new Promise((resolve, reject) => {
        Promise.resolve(result).then(resolve, (error) =>
          (missed === undefined ? reject : onLateFailure)(error),
        );
        this.expire = () => {
          missed = this.timeout;
          resolve(undefined);
        };
        this.reset(this.timeout);
      });
      if (missed === undefined) return value;
    } finally {
      this.expire = undefined;
      this.reset();
    }
    // Made here and not in the timer, so that this stack has the caller too.
    const message = `${describe(subject)}: "${labelOfSource(source)}" timed out after ${missed} ms`;
    throw new HookError(message, { hook: source.name, id: source.id, timedOut: true });
  }
}
