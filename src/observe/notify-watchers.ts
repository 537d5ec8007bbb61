// How `replay`, `waitFor`, `iterate` and `onAny` see a dispatch.
import { takeCallback } from "../dispatch/call.js";
import { callCatching, createCallInfo } from "../dispatch/failures.js";
import type { Callback, Entry, ErrorHandler, DispatchMode } from "../registry/model.js";
import { liveEntries } from "../registry/order.js";
import { ANY, type Dispatch, type ObserverState } from "./state.js";

export function notifyWatchers(
  { registry, watchers, replays }: ObserverState,
  mode: DispatchMode,
  dispatch: Dispatch,
): void {
  const { name, thisArg, args } = dispatch;
  // Both are listed before any runs, so that a watcher which one subscribes waits for the next dispatch.
  const [named, any] = [liveEntries(watchers, name), liveEntries(watchers, ANY)];
  const onError = mode.onWatcherError ?? (mode.reportsErrors ? registry.onError : undefined);

  // First, so that what a watcher subscribes is given this dispatch.
  for (const replay of liveEntries(replays, name)) replay.callback!(dispatch);
  for (const watcher of named) takeCallback(watcher)?.(...args);
  for (const watcher of any)
    callAndReport(onError, name, watcher, () => takeCallback(watcher)?.call(thisArg, name, ...args));
}

/** Makes an entry's call. With `onError`, that gets its throw, or the rejection of what it returns. */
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
