// The time limit of one call, for `supervise` and the lifecycle.
import { describeSubject, throwTypeError, type Subject } from "../checks.js";
import { labelOf, listFailures } from "../messages.js";
import type { CallInfo } from "../registry/model.js";
import { startTimer } from "./timer.js";
import { HookError } from "./hook-error.js";

/** A timer that is set for longer fires at once. */
const MAX_TIMEOUT = 2_147_483_647;

export const TIMEOUT_RANGE = "from 0 to 2147483647 milliseconds";

export function isTimeout(timeout: unknown): timeout is number | undefined {
  return timeout === undefined || (typeof timeout === "number" && timeout >= 0 && timeout <= MAX_TIMEOUT);
}

export function checkTimeout(subject: Subject, timeout: unknown): void {
  if (!isTimeout(timeout))
    throwTypeError(subject, `the timeout must be ${TIMEOUT_RANGE}; leave it out for none`);
}

/** Whoever sets deadlines: what it makes of a call's end. */
export interface TimedCallOwner {
  /** The call has settled, or been given up. */
  onFinish?(call: TimedCall): void;
  /** The calls that an error for this one's missed deadline should list. */
  pendingAfter?(call: TimedCall): CallInfo[];
  /** What the caller gets for a failure in time, if not the failure itself. */
  wrapError?(error: unknown, callInfo: CallInfo): unknown;
  onLateFailure(error: unknown, callInfo: CallInfo): void;
}

export class TimedCall {
  /** Its neighbours, if its keeper lists it. */
  previous: TimedCall | undefined;
  next: TimedCall | undefined;
  private timeout: number | undefined;
  /** Set while a result is being waited for. */
  private stopWaiting: ((nothing: undefined) => void) | undefined;
  /** Set while a timer runs. */
  private cancelTimer: (() => void) | undefined;
  private hasTimedOut = false;

  constructor(
    readonly subject: Subject,
    readonly callInfo: CallInfo,
  ) {}

  /** Replaces the limit with one that counts from now, or from `wait` if that is later, or with none. */
  reset(timeout: number | undefined): void {
    if (this.hasTimedOut) return;
    this.cancelTimer?.();
    this.timeout = timeout;
    this.cancelTimer =
      this.stopWaiting && timeout !== undefined ? startTimer(timeout, () => this.expire()) : undefined;
  }

  private expire(): void {
    this.hasTimedOut = true;
    this.stopWaiting!(undefined);
  }

  /** Settles as `result` does, or rejects with a `HookError` when the time is up. Call it once. */
  wait(result: unknown, owner: TimedCallOwner): Promise<unknown> {
    // One `then`, straight to `resolve`, is what V8 can follow to put the caller in an error's stack.
    const outcome = new Promise((resolve, reject) => {
      Promise.resolve(result).then(resolve, (error) =>
        this.hasTimedOut ? owner.onLateFailure(error, this.callInfo) : reject(error),
      );
      this.stopWaiting = resolve;
      this.reset(this.timeout);
    });
    return outcome.then(
      (value) => {
        // Made here and not in the timer, so that this stack has the caller too.
        const timeoutError = this.hasTimedOut && this.createTimeoutError(owner.pendingAfter?.(this) ?? []);
        this.finish(owner);
        if (timeoutError) throw timeoutError;
        return value;
      },
      (error) => {
        this.finish(owner);
        throw owner.wrapError ? owner.wrapError(error, this.callInfo) : error;
      },
    );
  }

  private finish(owner: TimedCallOwner): void {
    this.stopWaiting = undefined;
    this.reset(undefined);
    owner.onFinish?.(this);
  }

  private createTimeoutError(others: CallInfo[]): HookError {
    const { subject, callInfo, timeout } = this;
    const names = others.map((other) => `"${labelOf(other)}" in "${String(other.name)}"`);
    const hint = names.length ? `; begun since and still pending: ${listFailures(names, ", ")}` : "";
    // The message tells callbacks with no id apart by their function names, but in `pending` they are the same pair.
    const pending = others
      .filter(
        ({ name, id }, index) => index === others.findIndex((each) => each.name === name && each.id === id),
      )
      .map(({ name, id }) => ({ hook: name, id }));
    return new HookError(
      `${describeSubject(subject)}: "${labelOf(callInfo)}" timed out after ${timeout} ms${hint}`,
      {
        hook: callInfo.name,
        id: callInfo.id,
        timedOut: true,
        pending,
      },
    );
  }
}
