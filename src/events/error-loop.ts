// Stops an endless loop of "error" events. A common `onError` handler emits the error that it receives. If an "error"
// listener then fails, `onError` emits "error" again. This file calls that second emit a "retry".
//
// A retry is refused in two cases:
// - The listener that failed is still subscribed, so the retry would call it again.
// - Listeners keep failing that were subscribed after the retries began. This happens if a listener subscribes a new
//   copy of itself, or if `onError` keeps replacing the listener that failed.
//
// The listeners that were subscribed from the start do not count towards the second case. There may be any number of
// them, and each can cause only one retry.
import { callbacksReachedBy } from "../shared-bundle.js";
import type { Callback } from "../registry/model.js";
import type { EmitterRegistry } from "./attach.js";

/** How many failures of newly subscribed listeners may be followed by a retry. */
const MAX_NEW_FAILURES = 5;

/** The retries that follow from one failure. */
interface Retries {
  /** The listeners that were subscribed at the first retry, and have not failed since. */
  readonly earlyListeners: WeakSet<Callback>;
  /** How often any other listener has failed. */
  newFailures: number;
}

/** Records that `"error"` is about to be emitted, and returns true if that would continue an endless loop. */
export function continuesLoop(registry: EmitterRegistry): boolean {
  const { owner } = registry;
  const { failedErrorListeners } = owner;
  if (!failedErrorListeners) {
    owner.retryCounter?.forget(callbacksReachedBy(registry, "error"));
    return false;
  }
  const listeners = callbacksReachedBy(registry, "error");
  if (failedErrorListeners.some((failed) => listeners.includes(failed))) return true;
  owner.retryCounter ??= createRetryCounter();
  return owner.retryCounter.count(failedErrorListeners.at(-1)!, listeners) > MAX_NEW_FAILURES;
}

export interface RetryCounter {
  /** Records that the listeners are about to receive a new error, which is not a retry. */
  forget(listeners: Callback[]): void;
  /** Records a retry that follows the failure of `failed` and will call `listeners`. Returns `newFailures`. */
  count(failed: Callback, listeners: Callback[]): number;
}

function createRetryCounter(): RetryCounter {
  // Holds the listeners whose most recent call came from a retry. The retries cannot be counted on the call stack,
  // because an async listener fails after its `emit` has returned. The map is kept in a closure, because a deep Proxy
  // would wrap a field, and a wrapped `WeakMap` throws.
  const retriesByListener = new WeakMap<Callback, Retries>();
  return {
    forget(listeners) {
      for (const listener of listeners) retriesByListener.delete(listener);
    },
    count(failed, listeners) {
      let retries = retriesByListener.get(failed);
      if (!retries) retries = { earlyListeners: new WeakSet(listeners), newFailures: 0 };
      else if (retries.earlyListeners.has(failed)) retries.earlyListeners.delete(failed);
      else retries.newFailures++;
      for (const listener of listeners) retriesByListener.set(listener, retries);
      return retries.newFailures;
    },
  };
}
