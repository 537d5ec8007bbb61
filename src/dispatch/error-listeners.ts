// Records what an emitter needs to detect an endless loop of "error" events, which events/error-loop.ts describes. The
// emitter's own `onError` needs this, and so does one that it inherits through `forward`.
import type { ErrorHandler, Registry } from "../registry/model.js";

/**
 * Wraps an `onError` handler. While the handler deals with the failure of an `"error"` listener, the registry's owner
 * records which listener failed, and which earlier failures led to that listener being called.
 */
export function trackErrorListeners(registry: Registry, onError: ErrorHandler): ErrorHandler {
  const { owner } = registry;
  // An async listener fails after its `emit` has returned, so the call stack does not show what led to the call. But a
  // dispatch captures the `onError` handler when it calls a listener. So the earlier failures are stored in that
  // handler's closure, where they are still available when the listener rejects.
  const earlierRetries = owner?.retries;
  return (error, callInfo) => {
    if (!owner || callInfo.name !== "error") return onError(error, callInfo);
    const { failedErrorListeners, retries } = owner;
    const { onError: ownHandler } = registry;
    owner.failedErrorListeners = [...(failedErrorListeners ?? []), callInfo.callback];
    owner.retries = earlierRetries ?? {};
    owner.retries.hasFailed = true;
    // If `onError` emits "error" again (a retry), that dispatch must capture a handler that holds `owner.retries`. An
    // inherited handler does so already, because it is wrapped anew for each dispatch.
    if (ownHandler) registry.onError = trackErrorListeners(registry, onError);
    try {
      return onError(error, callInfo);
    } finally {
      owner.failedErrorListeners = failedErrorListeners;
      owner.retries = retries;
      registry.onError = ownHandler;
    }
  };
}
