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
import { callbacksOf } from "../shared-bundle.js";
import type { Callback, Registry } from "../registry/model.js";

/** How many failures of newly subscribed listeners may be followed by a retry. */
const MAX_NEW_FAILURES = 5;

/** The retries that follow from one failure. */
interface Retries {
  /** The listeners that were subscribed at the first retry, and have not failed since. */
  readonly earlyListeners: WeakSet<Callback>;
  /** How often any other listener has failed. */
  newFailures: number;
}

/**
 * Records that `"error"` is about to be emitted, and returns true if that would continue an endless loop. `failed` is
 * the listeners whose failures `onError` is handling right now, so this emit is a retry if it is set.
 */
export type LoopDetector = (registry: Registry, failed: Callback[] | undefined) => boolean;

export function createLoopDetector(): LoopDetector {
  // Holds the listeners whose most recent call came from a retry. The retries cannot be counted on the call stack,
  // because an async listener fails after its `emit` has returned. The map is kept in a closure, because a deep Proxy
  // would wrap a field, and a wrapped `WeakMap` throws.
  const retriesByListener = new WeakMap<Callback, Retries>();

  return (registry, failed) => {
    const { observer } = registry;
    const listeners = observer?.reachedCallbacks?.("error") ?? callbacksOf(registry, "error") ?? [];
    if (!failed) {
      for (const listener of listeners) retriesByListener.delete(listener);
      return false;
    }
    const isStillSubscribed = (listener: Callback): boolean =>
      observer?.reachesCallback("error", listener) ?? listeners.includes(listener);
    if (failed.some(isStillSubscribed)) return true;

    const latest = failed.at(-1)!;
    let retries = retriesByListener.get(latest);
    if (!retries) retries = { earlyListeners: new WeakSet(listeners), newFailures: 0 };
    else if (retries.earlyListeners.has(latest)) retries.earlyListeners.delete(latest);
    else retries.newFailures++;
    for (const listener of listeners) retriesByListener.set(listener, retries);
    return retries.newFailures > MAX_NEW_FAILURES;
  };
}
