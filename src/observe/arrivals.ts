// What happens to a new subscription: `onSubscribe` hears of it, and `replay` gives it the last dispatch.
import { call, spend } from "../dispatch/call.js";
import { callCatching, reportSafely, sourceOf, surface } from "../dispatch/failures.js";
import { REPORTING } from "../dispatch/modes.js";
import { isLive } from "../registry/entries.js";
import { hasCallback } from "../registry/hook.js";
import type { Callback, Entry, ErrorHandler } from "../registry/model.js";
import { entriesOf } from "../registry/order.js";
import { endAll, whenEnded } from "../registry/subscriptions.js";
import { type Dispatch, type ObserverState, SUBSCRIBE } from "./state.js";
import { callReporting } from "./show.js";

/** If it throws, it has ended the entries. */
export function welcome(state: ObserverState, entries: Entry[]): void {
  if (!state.kept.size && !hasCallback(state.watchers, SUBSCRIBE)) return;
  const listeners = entriesOf(state.watchers, SUBSCRIBE);
  const missed = entries.map((entry) => missedBy(state, entry));
  try {
    for (const entry of entries.filter(isLive)) announce(entry, listeners, state.watched.onError);
    entries.forEach((entry, index) => {
      const dispatch = missed[index];
      // If there is a newer one by now, the subscription was in place for it.
      if (dispatch && dispatch === missedBy(state, entry)) deliver(state, entry, dispatch);
    });
  } catch (error) {
    endAll(entries);
    throw error;
  }
}

function announce(entry: Entry, listeners: Entry[], onError: ErrorHandler = surface): void {
  for (const listener of listeners) {
    if (!entry.hook) return;
    const source = sourceOf(entry.hook.name, entry.callback, entry.settings.id);
    const cleanUp = spend(listener)?.({ name: source.name, id: source.id });
    if (typeof cleanUp !== "function") continue;
    whenEnded(entry, () =>
      callCatching(cleanUp as Callback, (error) => reportSafely(onError, error, source)),
    );
  }
}

/** The kept dispatch that a live entry is to be given. */
function missedBy({ replays, kept }: ObserverState, { hook, settings }: Entry): Dispatch | undefined {
  if (!hook || !settings.replay) return;
  // Of several replays of one hook, the earliest has seen all that the others have.
  const replay = replays.byName[hook.name]?.entries.find(isLive);
  return replay && kept.get(replay.serial);
}

/** Gives one subscriber a dispatch, as `exec` would. */
function deliver({ watched }: ObserverState, entry: Entry, { name, thisArg, args }: Dispatch): void {
  // Watchers are not intercepted.
  const guard = entry.hook!.registry === watched ? watched.guard : undefined;
  callReporting(watched.onError, name, entry, () => call(entry, guard, name, REPORTING, thisArg, args));
}
