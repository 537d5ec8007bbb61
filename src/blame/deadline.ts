// The time limit of one call, for `supervise` and the lifecycle.
import { describe, refuse, type Subject } from "../checks.js";
import { labelOf, listFailures } from "../messages.js";
import type { Source } from "../registry/model.js";
import { setAlarm } from "./alarm.js";
import { HookError } from "./hook-error.js";

/** A timer that is set for longer fires at once. */
const LONGEST_TIMEOUT = 2_147_483_647;

export const TIMEOUT_RANGE = "from 0 to 2147483647 milliseconds";

export function isTimeout(timeout: unknown): timeout is number | undefined {
  return timeout === undefined || (typeof timeout === "number" && timeout >= 0 && timeout <= LONGEST_TIMEOUT);
}

export function checkTimeout(subject: Subject, timeout: unknown): void {
  if (!isTimeout(timeout)) refuse(subject, `the timeout must be ${TIMEOUT_RANGE}; leave it out for none`);
}

/** Whoever sets deadlines: what it makes of a call's end. */
export interface Keeper {
  /** The call has settled, or been given up. */
  finished?(call: Deadline): void;
  /** The calls that an error for this one's missed deadline should list. */
  pendingAfter?(call: Deadline): Source[];
  /** What the caller gets for a failure in time, if not the failure itself. */
  failed?(error: unknown, source: Source): unknown;
  failedLate(error: unknown, source: Source): void;
}

export class Deadline {
  /** Its neighbours, if its keeper lists it. */
  earlier: Deadline | undefined;
  later: Deadline | undefined;
  private timeout: number | undefined;
  /** Set while a result is being waited for. */
  private giveUp: ((nothing: undefined) => void) | undefined;
  /** Set while a timer runs. */
  private cancelAlarm: (() => void) | undefined;
  private hasPassed = false;

  constructor(
    readonly subject: Subject,
    readonly source: Source,
  ) {}

  /** Replaces the limit with one that counts from now, or from `wait` if that is later, or with none. */
  reset(timeout: number | undefined): void {
    if (this.hasPassed) return;
    this.cancelAlarm?.();
    this.timeout = timeout;
    this.cancelAlarm =
      this.giveUp && timeout !== undefined ? setAlarm(timeout, () => this.pass()) : undefined;
  }

  private pass(): void {
    this.hasPassed = true;
    this.giveUp!(undefined);
  }

  /** Settles as `result` does, or rejects with a `HookError` when the time is up. Call it once. */
  wait(result: unknown, keeper: Keeper): Promise<unknown> {
    // One `then`, straight to `resolve`, is what V8 can follow to put the caller in an error's stack.
    const outcome = new Promise((resolve, reject) => {
      Promise.resolve(result).then(resolve, (error) =>
        this.hasPassed ? keeper.failedLate(error, this.source) : reject(error),
      );
      this.giveUp = resolve;
      this.reset(this.timeout);
    });
    return outcome.then(
      (value) => {
        // Made here and not in the timer, so that this stack has the caller too.
        const missed = this.hasPassed && this.missed(keeper.pendingAfter?.(this) ?? []);
        this.finish(keeper);
        if (missed) throw missed;
        return value;
      },
      (error) => {
        this.finish(keeper);
        throw keeper.failed ? keeper.failed(error, this.source) : error;
      },
    );
  }

  private finish(keeper: Keeper): void {
    this.giveUp = undefined;
    this.reset(undefined);
    keeper.finished?.(this);
  }

  private missed(others: Source[]): HookError {
    const { subject, source, timeout } = this;
    const names = others.map((other) => `"${labelOf(other)}" in "${String(other.name)}"`);
    const hint = names.length ? `; begun since and still pending: ${listFailures(names, ", ")}` : "";
    // The message tells callbacks with no id apart by their function names, but in `pending` they are the same pair.
    const pending = others
      .filter(
        ({ name, id }, index) => index === others.findIndex((each) => each.name === name && each.id === id),
      )
      .map(({ name, id }) => ({ hook: name, id }));
    return new HookError(`${describe(subject)}: "${labelOf(source)}" timed out after ${timeout} ms${hint}`, {
      hook: source.name,
      id: source.id,
      timedOut: true,
      pending,
    });
  }
}
