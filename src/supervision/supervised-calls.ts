// The awaited calls of one supervisor that has a `timeout`.
import { describeSubject, isThenable } from "../checks.js";
import { labelOf, reasonSuffix } from "../messages.js";
import type { Callback, CallInfo } from "../registry/model.js";
import { toHookError } from "./to-hook-error.js";
import { TimedCall, isTimeout, type TimedCallOwner, TIMEOUT_RANGE } from "./timed-call.js";

export type Timeout = number | ((call: { name: PropertyKey; id: string | undefined }) => unknown);

/** How many other calls a missed deadline lists. */
const MAX_PENDING = 10;

/** How many it looks at to find those. Without a bound, many that run out together would take quadratic time. */
const MAX_SEARCHED = 1000;

export class SupervisedCalls implements TimedCallOwner {
  /** The end of a list of the unsettled calls, in the order that they began. */
  private latest: TimedCall | undefined;
  readonly wrapError = toHookError;

  constructor(
    /** Unset once the supervision has ended. */
    private timeout: Timeout | undefined,
    readonly onLateFailure: TimedCallOwner["onLateFailure"],
  ) {}

  /** Makes a call, and gives a promise that it returns a deadline. */
  run(callInfo: CallInfo, callback: Callback, thisArg: unknown, args: unknown[]): unknown {
    // Listed before it runs, so that the calls which it makes at once come after it.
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

  /** Clears every deadline, and sets no more. */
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

  /** A busy server has the same plugin pending in the same hook many times, so each pair is listed once. */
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

  /** A fault of the function is the host's, so its error is no `HookError`. */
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
    // The function itself may have ended the supervision.
    if (isTimeout(ms)) return this.timeout && ms;
    // An async function's rejection is the same mistake, and must not end the process.
    if (isThenable(ms)) Promise.resolve(ms).catch(() => undefined);
    throw new TypeError(`${start()} must return ${TIMEOUT_RANGE}, or undefined for no limit`);
  }
}
