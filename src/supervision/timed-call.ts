// One awaited call with a timeout. `supervise` and `Lifecycle` both use it.
import { describeSubject, type Subject } from "../checks.js";
import { labelOf, listFailures } from "../messages.js";
import type { CallInfo } from "../registry/model.js";
import { startTimer } from "../timer.js";
import { HookError } from "./hook-error.js";

/** The object that starts timed calls, and decides what happens when they finish. */
export interface TimedCallOwner {
  /** Called when the call has settled or timed out. */
  onFinish?(call: TimedCall): void;
  /** Returns the other running calls that the timeout error for `call` should list. */
  pendingAfter?(call: TimedCall): CallInfo[];
  /**
   * Wraps the error of a call that failed before its timeout. Without this method, the error is passed on
   * unchanged.
   */
  wrapError?(error: unknown, callInfo: CallInfo): unknown;
  /** Receives the error of a call that fails after it has timed out. */
  onLateFailure(error: unknown, callInfo: CallInfo): void;
}

export class TimedCall {
  /** The neighbours in the owner's linked list of running calls, if the owner keeps one. */
  previous: TimedCall | undefined;
  next: TimedCall | undefined;
  private timeout: number | undefined;
  /** Makes `wait` stop waiting for the result. It is set while `wait` is waiting. */
  private stopWaiting: ((nothing: undefined) => void) | undefined;
  /** Set while a timer is running. */
  private cancelTimer: (() => void) | undefined;
  private hasTimedOut = false;

  constructor(
    readonly subject: Subject,
    readonly callInfo: CallInfo,
  ) {}

  /**
   * Replaces the timeout, or removes it if `timeout` is `undefined`. If `wait` has already been called, the new timer
   * starts now. Otherwise it starts when `wait` is called.
   */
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

  /** Settles like `result`, or rejects with a `HookError` when the timeout expires. Call it only once. */
  wait(result: unknown, owner: TimedCallOwner): Promise<unknown> {
    // `resolve` is passed directly to a single `then`, because V8's async stack traces can follow that pattern. So
    // the stack of a callback's error includes the code that fired the hook.
    const outcome = new Promise((resolve, reject) => {
      Promise.resolve(result).then(resolve, (error) =>
        this.hasTimedOut ? owner.onLateFailure(error, this.callInfo) : reject(error),
      );
      this.stopWaiting = resolve;
      this.reset(this.timeout);
    });
    return outcome.then(
      (value) => {
        // The error is created here, and not in the timer's callback, so that its stack includes the caller.
        const timeoutError = this.hasTimedOut
          ? this.createTimeoutError(owner.pendingAfter?.(this) ?? [])
          : undefined;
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
    // `others` may have several callbacks of one hook that have no id. The message distinguishes them by function
    // name. An element of `pending` has only a hook and an id, so they would look the same there, and are listed once.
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
