// What happens to a new subscription: `onSubscribe` hears of it, and `replay` gives it the last dispatch.
import { callCatching, reportSafely, sourceOf, surface, takeReporting } from "../dispatch/failures.js";
import { take } from "../dispatch/turns.js";
import { isLive } from "../registry/list.js";
import type { Callback, Entry, ErrorHandler, Turn } from "../registry/model.js";
import { whenEnded } from "../registry/subscriptions.js";

export interface Dispatch {
  name: PropertyKey;
  thisArg: unknown;
  args: unknown[];
}

export function announce(entry: Entry, listeners: Entry[], onError: ErrorHandler = surface): void {
  const source = sourceOf(entry.name, entry.callback, entry.settings.id);
  for (const listener of listeners) {
    if (!isLive(entry)) return;
    const cleanUp = take(listener)?.({ name: source.name, id: source.id });
    if (typeof cleanUp !== "function") continue;
    whenEnded(entry, () =>
      callCatching(cleanUp as Callback, (error) => reportSafely(onError, error, source)),
    );
  }
}

/** Gives one subscriber a dispatch, as `exec` would. */
export function deliver(
  turn: Turn,
  { name, thisArg, args }: Dispatch,
  onError: ErrorHandler | undefined,
): void {
  if (onError) takeReporting(onError, name, turn, thisArg, ...args);
  else take(turn)?.apply(thisArg, args);
}
