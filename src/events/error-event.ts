// The "error" event. It is thrown if nobody handles it, and it must not loop when `onError` emits it again.
import { callbacksOf, hasCallback } from "../shared-bundle.js";
import type { Callback, ErrorHandler, Registry } from "../registry/model.js";
import type { EmitterRegistry } from "./attach.js";
import { exec } from "./hot-path.js";
import { unhandledError } from "./errors.js";

/** Emits `"error"`, and returns whether it had a listener. */
export function emitError(registry: EmitterRegistry, emitter: object, ...args: unknown[]): boolean {
  // True if `onError` is handling the failure of an "error" listener that is still subscribed. Calling that listener
  // again could start an endless loop.
  const wouldLoop = registry.owner.failedErrorListeners?.some((each) => isStillSubscribed(registry, each));
  if (wouldLoop) throw unhandledError(args[0]);
  // An `onAny` watcher sees every event, and does not count as handling this one.
  const wasHandled = registry.observer?.reachesSubscriber("error", false) ?? hasCallback(registry, "error");
  const hadListener = exec(registry, registry.byName.error, "error", emitter, ...args);
  if (wasHandled) return hadListener;
  throw unhandledError(args[0]);
}

/** Wraps `onError` so that `emitError` can tell which `"error"` listeners it is being called for. */
export function trackFailedErrorListeners(
  onError: ErrorHandler,
  getRegistry: () => EmitterRegistry,
): ErrorHandler {
  return (error, callInfo) => {
    if (callInfo.name !== "error") return onError(error, callInfo);
    const { owner } = getRegistry();
    const outer = owner.failedErrorListeners;
    owner.failedErrorListeners = [...(outer ?? []), callInfo.callback];
    try {
      return onError(error, callInfo);
    } finally {
      owner.failedErrorListeners = outer;
    }
  };
}

/** Whether emitting `"error"` would call this function, as a listener or as an `onAny` watcher. */
function isStillSubscribed(registry: Registry, callback: Callback): boolean | undefined {
  return (
    registry.observer?.reachesCallback("error", callback) ??
    callbacksOf(registry, "error")?.includes(callback)
  );
}
