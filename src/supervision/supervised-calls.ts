// Tracks the awaited calls of one `supervise` that has a `timeout`.
import { describeSubject, isThenable } from "../checks.js";
import { labelOf, reasonSuffix } from "../messages.js";
import type { Callback, CallInfo } from "../registry/model.js";
import { toHookError } from "./to-hook-error.js";
import { TimedCall, type TimedCallOwner } from "./timed-call.js";
import { isTimeout, TIMEOUT_RANGE } from "../timer.js";

export type Timeout = number | ((call: { name: PropertyKey; id: string | undefined }) => unknown);

/** How many other calls a timeout error lists in `pending`. */
const MAX_PENDING = 10;

/**
 * How many running calls `pendingAfter` examines. Without a limit, many simultaneous timeouts would take quadratic
 * time.
 */
const MAX_SEARCHED = 1000;

export class SupervisedCalls implements TimedCallOwner {
  /** The tail of a doubly linked list of the running calls, in the order in which they started. */
  private latest: TimedCall | undefined;
  readonly wrapError = toHookError;

  constructor(
    /** Becomes `undefined` when supervision stops. */
    private timeout: Timeout | undefined,
    readonly onLateFailure: TimedCallOwner["onLateFailure"],
  ) {}

  /** Calls a callback. If it returns a promise, applies the timeout to that promise. */
  run(callInfo: CallInfo, callback: Callback, thisArg: unknown, args: unknown[]): unknown {
    // The call is added to the list before it runs, so that the calls which it starts synchronously come after it.
    const call = new TimedCall(callInfo.name, callInfo);
    if (this.latest) this.latest.next = call;
    call.previous = this.latest;
    this.latest = call;

    let result: unknown;
    let isAwaited = false;
    try {
      result = callback.apply(thisArg, args);
      isAwaited = isThenable(result);
    } catch (error) {
      throw toHookError(error, callInfo);
    } finally {
      if (!isAwaited) this.onFinish(call);
    }
    if (!isAwaited) return result;

    try {
      call.reset(this.timeoutFor(callInfo));
    } catch (error) {
      this.onFinish(call);
      Promise.resolve(result).catch((late: unknown) => this.onLateFailure(late, callInfo));
      throw error;
    }
    return call.wait(result, this);
  }

  /** Cancels all running timers, and gives later calls no timeout. */
  cancelTimeouts(): void {
    this.timeout = undefined;
    for (let call = this.latest; call; call = call.previous) call.reset(undefined);
  }

  onFinish(call: TimedCall): void {
    const { previous, next } = call;
    if (previous) previous.next = next;
    if (next) next.previous = previous;
    else this.latest = previous;
    call.previous = call.next = undefined;
  }

  /**
   * Returns the running calls that started after `call`. Calls with the same hook, id and label are listed once,
   * because a busy server may have many calls of one callback running at the same time.
   */
  pendingAfter(call: TimedCall): CallInfo[] {
    const pending: CallInfo[] = [];
    let next = call.next;
    for (let seen = 0; next && seen < MAX_SEARCHED && pending.length < MAX_PENDING; seen++) {
      const { callInfo } = next;
      const isListed = pending.some(
        (each) =>
          each.name === callInfo.name && each.id === callInfo.id && labelOf(each) === labelOf(callInfo),
      );
      if (!isListed) pending.push(callInfo);
      next = next.next;
    }
    return pending;
  }

  /**
   * Returns the timeout for one call. If the timeout function fails, the mistake is in the code that called
   * `supervise` and not in the callback, so the error is not wrapped in a `HookError`.
   */
  private timeoutFor(callInfo: CallInfo): number | undefined {
    const { timeout } = this;
    if (typeof timeout !== "function") return timeout;
    const start = (): string =>
      `${describeSubject(callInfo.name)}: for "${labelOf(callInfo)}", the timeout function`;
    let ms: unknown;
    try {
      ms = timeout({ name: callInfo.name, id: callInfo.id });
    } catch (cause) {
      throw new Error(`${start()} failed${reasonSuffix(cause)}`, { cause });
    }
    // The timeout function may have stopped the supervision, which clears `this.timeout`.
    if (isTimeout(ms)) return this.timeout === undefined ? undefined : ms;
    // If the timeout function is async, its rejection must not be unhandled. The `TypeError` below reports the
    // mistake.
    if (isThenable(ms)) Promise.resolve(ms).catch(() => undefined);
    throw new TypeError(`${start()} must return ${TIMEOUT_RANGE}, or undefined for no limit`);
  }
}
