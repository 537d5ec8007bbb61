// The runtime's timers may be fake, patched, or owned by one request. So each timeout uses its own plain timer, and
// no clock is read.
declare function setTimeout(action: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** Calls `onTimeout` after `ms` milliseconds. Returns a function that cancels the timer. */
export function startTimer(ms: number, onTimeout: () => void): () => void {
  // `clearTimeout` is read now. If a test switches to or from fake timers later, the other function could not clear
  // this timer.
  const clear = clearTimeout;
  // The flag is needed on Cloudflare's workerd, where one request cannot clear a timer that another request set.
  let isCancelled = false;
  const timer = setTimeout(() => isCancelled || onTimeout(), ms);
  return () => {
    isCancelled = true;
    clear(timer);
  };
}
