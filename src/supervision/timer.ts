// The host's timers may be fake, patched, or owned by one request. So each deadline has a plain one of its own.
declare function setTimeout(action: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** Calls `ring` in `ms` milliseconds, unless the function that it returns is called first. */
export function startTimer(ms: number, onTimeout: () => void): () => void {
  // Read now: if a test swaps the timers meanwhile, the other `clearTimeout` does not know this one.
  const clear = clearTimeout;
  // One request cannot clear another's timer on workerd.
  let isCancelled = false;
  const timer = setTimeout(() => isCancelled || onTimeout(), ms);
  return () => {
    isCancelled = true;
    clear(timer);
  };
}
