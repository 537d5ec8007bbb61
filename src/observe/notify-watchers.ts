// Tells `replay`, `waitFor`, `iterate` and `onAny` about a dispatch. This takes two steps, `prepareNotification` and
// `notifyWatchers`, because a forwarded dispatch prepares every instance before it runs any watcher.
import { takeCallback } from "../dispatch/call.js";
import { callCatching, createCallInfo } from "../dispatch/failures.js";
import type { Callback, DispatchMode, Entry, ErrorHandler, Registry } from "../registry/model.js";
import { liveEntries } from "../registry/order.js";
import { ANY, type Dispatch, type ObserverState } from "./state.js";

/** A dispatch, and the watchers that existed when it began. */
export interface Notification {
  dispatch: Dispatch;
  namedWatchers: Entry[];
  anyWatchers: Entry[];
}

/**
 * The first step, which runs no user code. It lists the watchers, so that one which is added during the dispatch is
 * not called. It also stores the dispatch, so that it is replayed to a callback that a watcher subscribes.
 */
export function prepareNotification({ watchers, replays }: ObserverState, dispatch: Dispatch): Notification {
  const { name } = dispatch;
  for (const replay of liveEntries(replays, name)) replay.callback!(dispatch);
  return { dispatch, namedWatchers: liveEntries(watchers, name), anyWatchers: liveEntries(watchers, ANY) };
}

/** The second step. `source` and `sourceName` are the instance and the hook that were fired, which handle errors. */
export function notifyWatchers(
  { dispatch, namedWatchers, anyWatchers }: Notification,
  mode: DispatchMode,
  source: Registry,
  sourceName: PropertyKey,
): void {
  const { name, thisArg, args } = dispatch;
  const onError = mode.onWatcherError ?? (mode.reportsErrors ? source.onError : undefined);
  for (const watcher of namedWatchers) takeCallback(watcher)?.(...args);
  for (const watcher of anyWatchers) {
    callAndReport(onError, sourceName, watcher, () => takeCallback(watcher)?.call(thisArg, name, ...args));
  }
}

/** Runs `call` for an entry. If `onError` is given, it receives a throw or a rejection of the result. */
export function callAndReport(
  onError: ErrorHandler | undefined,
  name: PropertyKey,
  entry: Entry,
  call: Callback,
): void {
  const callInfo = createCallInfo(name, entry.callback, entry.settings.id);
  if (onError) callCatching(call, (error) => onError(error, callInfo));
  else call();
}
