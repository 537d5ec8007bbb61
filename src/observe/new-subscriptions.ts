// What happens after a subscription is added: `onSubscribe` listeners are called, and `replay` passes the hook's
// last dispatch to the new callback.
import { callEntry, interceptorsFor, takeCallback } from "../dispatch/call.js";
import { callCatching, reportSafely, createCallInfo, raiseUnhandledRejection } from "../dispatch/failures.js";
import { EVENT } from "../dispatch/modes.js";
import { isLive } from "../registry/entries.js";
import { hasCallback } from "../registry/hook.js";
import type { Callback, Entry, ErrorHandler } from "../registry/model.js";
import { liveEntries } from "../registry/order.js";
import { removeEntries, whenRemoved } from "../registry/add-remove.js";
import { type Dispatch, type ObserverState, SUBSCRIBE } from "./state.js";
import { callAndReport } from "./notify-watchers.js";

/** If a listener or a replayed callback throws, all of `entries` are removed and the error is rethrown. */
export function notifySubscribed(state: ObserverState, entries: Entry[]): void {
  const mayReplay = state.replays.totalAdded > 0 && state.lastDispatches.size > 0;
  if (!mayReplay && !hasCallback(state.watchers, SUBSCRIBE)) return;
  const listeners = liveEntries(state.watchers, SUBSCRIBE);
  const toReplay = entries.map((entry) => dispatchToReplay(state, entry));
  try {
    for (const entry of entries.filter(isLive))
      callOnSubscribeListeners(entry, listeners, state.registry.onError);
    entries.forEach((entry, index) => {
      const dispatch = toReplay[index];
      // If the hook has been fired again in the meantime, the new subscription has already received the newer
      // dispatch, so nothing is replayed.
      if (dispatch && dispatch === dispatchToReplay(state, entry)) replayTo(state, entry, dispatch);
    });
  } catch (error) {
    removeEntries(entries);
    throw error;
  }
}

function callOnSubscribeListeners(
  entry: Entry,
  listeners: Entry[],
  onError: ErrorHandler = raiseUnhandledRejection,
): void {
  for (const listener of listeners) {
    if (!entry.hook) return;
    const callInfo = createCallInfo(entry.hook.name, entry.callback, entry.settings.id);
    const cleanUp = takeCallback(listener)?.({ name: callInfo.name, id: callInfo.id });
    if (typeof cleanUp !== "function") continue;
    whenRemoved(entry, () =>
      callCatching(cleanUp as Callback, (error) => reportSafely(onError, error, callInfo)),
    );
  }
}

/** Returns the stored dispatch that an entry should receive, if there is one. */
function dispatchToReplay(
  { replays, lastDispatches }: ObserverState,
  { hook, settings }: Entry,
): Dispatch | undefined {
  if (!hook || !settings.replay) return;
  // If `replay` was called several times for a hook, the earliest replay that is still active is used. It has been
  // recording for the longest time, so it has a stored dispatch whenever a later replay has one.
  const replay = replays.byName[hook.name]?.entries.find(isLive);
  return replay && lastDispatches.get(replay.sequence);
}

/** Calls one new subscriber with a stored dispatch, in the way that `exec` would. */
function replayTo({ registry }: ObserverState, entry: Entry, { name, thisArg, args }: Dispatch): void {
  // Interceptors apply only to callbacks. The entry of a watcher belongs to another registry.
  const interceptors = entry.hook!.registry === registry ? interceptorsFor(registry, name) : undefined;
  callAndReport(registry.onError, name, entry, () =>
    callEntry(entry, interceptors, name, EVENT, thisArg, args),
  );
}
