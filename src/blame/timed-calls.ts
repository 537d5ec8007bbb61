// The awaited calls of one supervisor that has a `timeout`.
import { describe, isThenable } from "../checks.js";
import { labelOf, reasonOf } from "../messages.js";
import type { Callback, Source } from "../registry/model.js";
import { blame } from "./blame.js";
import { Deadline, isTimeout, type Keeper, TIMEOUT_RANGE } from "./deadline.js";

export type Timeout = number | ((call: { name: PropertyKey; id: string | undefined }) => unknown);

/** How many other calls a missed deadline lists. */
const MOST_PENDING = 10;

/** How many it looks at to find those. Without a bound, many that run out together would take quadratic time. */
const MOST_SEARCHED = 1000;

export class TimedCalls implements Keeper {
  /** The end of a list of the unsettled calls, in the order that they began. */
  private latest: Deadline | undefined;
  readonly failed = blame;

  constructor(
    /** Unset once the supervision has ended. */
    private timeout: Timeout | undefined,
    readonly failedLate: Keeper["failedLate"],
  ) {}

  /** Makes a call, and gives a promise that it returns a deadline. */
  run(source: Source, callback: Callback, thisArg: unknown, args: unknown[]): unknown {
    // Listed before it runs, so that the calls which it makes at once come after it.
    const call = new Deadline(source.name, source);
    if (this.latest) this.latest.later = call;
    call.earlier = this.latest;
    this.latest = call;

    let result: unknown;
    let isAwaited = false;
    try {
      result = callback.apply(thisArg, args);
      isAwaited = isThenable(result);
    } catch (error) {
      throw blame(error, source);
    } finally {
      if (!isAwaited) this.finished(call);
    }
    if (!isAwaited) return result;

    try {
      call.reset(this.timeoutFor(source));
    } catch (error) {
      this.finished(call);
      Promise.resolve(result).catch((late: unknown) => this.failedLate(late, source));
      throw error;
    }
    return call.wait(result, this);
  }

  /** Clears every deadline, and sets no more. */
  end(): void {
    this.timeout = undefined;
    for (let call = this.latest; call; call = call.earlier) call.reset(undefined);
  }

  finished(call: Deadline): void {
    const { earlier, later } = call;
    if (earlier) earlier.later = later;
    if (later) later.earlier = earlier;
    else this.latest = earlier;
    call.earlier = call.later = undefined;
  }

  /** A busy server has the same plugin pending in the same hook many times, so each pair is listed once. */
  pendingAfter(call: Deadline): Source[] {
    const sources: Source[] = [];
    let next = call.later;
    for (let seen = 0; next && seen < MOST_SEARCHED && sources.length < MOST_PENDING; seen++) {
      const { source } = next;
      const isListed = sources.some(
        (each) => each.name === source.name && each.id === source.id && labelOf(each) === labelOf(source),
      );
      if (!isListed) sources.push(source);
      next = next.later;
    }
    return sources;
  }

  /** A fault of the function is the host's, so its error is no `HookError`. */
  private timeoutFor(source: Source): number | undefined {
    const { timeout } = this;
    if (typeof timeout !== "function") return timeout;
    const start = (): string => `${describe(source.name)}: for "${labelOf(source)}", the timeout function`;
    let ms: unknown;
    try {
      ms = timeout({ name: source.name, id: source.id });
    } catch (cause) {
      throw new Error(`${start()} failed${reasonOf(cause)}`, { cause });
    }
    // The function itself may have ended the supervision.
    if (isTimeout(ms)) return this.timeout && ms;
    // An async function's rejection is the same mistake, and must not end the process.
    if (isThenable(ms)) Promise.resolve(ms).catch(() => undefined);
    throw new TypeError(`${start()} must return ${TIMEOUT_RANGE}, or undefined for no limit`);
  }
}
