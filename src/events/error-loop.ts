// Stops an endless loop of "error" events. A common `onError` handler emits the error that it receives. If an "error"
// listener then fails, `onError` emits "error" again. This file calls that second emit a "retry".
//
// A retry is refused in two cases:
// - The listener that failed is still subscribed, so the retry would call it again.
// - Too many retries have found a listener that was added since the previous retry. This happens if a failing listener
//   keeps subscribing a new copy of itself, or if `onError` keeps replacing the listener that failed.
//
// Any other series of retries ends by itself, because each failure leaves fewer listeners.
// dispatch/error-listeners.ts records the failures that this file reads.
import { callbacksOf } from "../shared-bundle.js";
import type { Callback, Registry } from "../registry/model.js";

/** The number of retries that may find a new listener is the listener count at the first retry, plus this constant. */
const EXTRA_REPLACEMENTS = 5;

/** Records that `"error"` is about to be emitted, and returns true if that would continue an endless loop. */
export function continuesLoop(registry: Registry): boolean {
  const { failedErrorListeners, retries } = registry.owner!;
  if (!retries) return false;
  const listeners = registry.observer?.reachedCallbacks?.("error") ?? callbacksOf(registry, "error") ?? [];
  const isStillSubscribed = (listener: Callback): boolean =>
    registry.observer?.reachesCallback("error", listener) ?? listeners.includes(listener);
  if (failedErrorListeners!.some(isStillSubscribed)) return true;

  const previous = retries.listeners ?? listeners;
  retries.listeners = listeners;
  retries.remaining ??= listeners.length + EXTRA_REPLACEMENTS;
  // One call of `onError` may emit many errors that are all handled. Only a failure can continue a loop.
  if (retries.hasFailed && listeners.some((listener) => !previous.includes(listener))) {
    retries.hasFailed = false;
    retries.remaining--;
  }
  return retries.remaining < 0;
}
