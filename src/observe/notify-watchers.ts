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
 * The first step, which runs no user code. It lists the watchers now, so that a watcher that is added during the
 * dispatch is not called. It also stores the dispatch for `replay` now. So if a watcher subscribes a callback, that
 * callback receives this dispatch as its replay.
 */
export function prepareNotification({ watchers, replays }: ObserverState, dispatch: Dispatch): Notification {
  const { name } = dispatch;
  for (const replay of liveEntries(replays, name)) replay.callback!(dispatch);
  return { dispatch, namedWatchers: liveEntries(watchers, name), anyWatchers: liveEntries(watchers, ANY) };
}

/**
 * The second step, which calls the watchers. `sourceName` is the hook that was originally fired, and `source` holds
 * the `onError` of that dispatch. If a watcher's error is reported, it is reported with that handler and that name.
 */
export function notifyWatchers(
  { dispatch, namedWatchers, anyWatchers }: Notification,
  mode: DispatchMode,
  source: Pick<Registry, "onError">,
  sourceName: PropertyKey,
): void {
  const { name, thisArg, args } = dispatch;
  const onError = mode.onWatcherError ?? (mode.reportsErrors ? source.onError : undefined);
  for (const watcher of namedWatchers) takeCallback(watcher)?.(...args);
  for (const watcher of anyWatchers) {
    callAndReport(onError, sourceName, watcher, () => takeCallback(watcher)?.call(thisArg, name, ...args));
  }
}

/** Runs `call` for an entry. If `call` throws or its result rejects, the error goes to `onError`, if that is given. */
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
