// Checks a `timeout` option and starts its timer.
//
// Each timeout uses its own `setTimeout`, and never reads a clock. Sharing timers or comparing times would be
// unreliable: the runtime's timers may be fake or patched, and on Cloudflare's workerd a timer belongs to one
// request.
import { type Subject, throwTypeError } from "./checks.js";

declare function setTimeout(action: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** The longest delay that `setTimeout` supports. A timer with a longer delay fires immediately. */
const MAX_TIMEOUT = 2_147_483_647;

export const TIMEOUT_RANGE = "from 0 to 2147483647 milliseconds";

export function isTimeout(timeout: unknown): timeout is number | undefined {
  return timeout === undefined || (typeof timeout === "number" && timeout >= 0 && timeout <= MAX_TIMEOUT);
}

export function checkTimeout(subject: Subject, timeout: unknown): void {
  if (!isTimeout(timeout))
    throwTypeError(subject, `the timeout must be ${TIMEOUT_RANGE}; leave it out for none`);
}

/** Calls `onTimeout` after `ms` milliseconds. Returns a function that cancels the timer. */
export function startTimer(ms: number, onTimeout: () => void): () => void {
  // `clearTimeout` is saved now, so that it matches the `setTimeout` below. A test may switch to or from fake timers
  // later, and the new `clearTimeout` could not clear this timer.
  const clear = clearTimeout;
  // The flag is needed on Cloudflare's workerd, where one request cannot clear a timer that another request set.
  let isCancelled = false;
  const timer = setTimeout(() => {
    if (!isCancelled) onTimeout();
  }, ms);
  return () => {
    isCancelled = true;
    clear(timer);
  };
}
