// The "error" event, which is thrown if nobody handles it.
import { hasCallback } from "../shared-bundle.js";
import type { EmitterRegistry } from "./attach.js";
import { continuesLoop } from "./error-loop.js";
import { exec } from "./hot-path.js";
import { unhandledError } from "./errors.js";

/** Emits `"error"`, and returns whether it had a listener. */
export function emitError(registry: EmitterRegistry, emitter: object, ...args: unknown[]): boolean {
  if (continuesLoop(registry)) throw unhandledError(args[0]);
  // An `onAny` watcher sees every event, and does not count as handling this one.
  const wasHandled = registry.observer?.reachesSubscriber("error", false) ?? hasCallback(registry, "error");
  const hadListener = exec(registry, registry.byName.error, "error", emitter, ...args);
  if (wasHandled) return hadListener;
  throw unhandledError(args[0]);
}
