// Tells `replay`, `waitFor`, `iterate` and `onAny` about a dispatch.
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
  // Both lists are copied first, so that a watcher which another watcher adds is not called until the next
  // dispatch.
  const [named, any] = [liveEntries(watchers, name), liveEntries(watchers, ANY)];
  const onError = mode.onWatcherError ?? (mode.reportsErrors ? registry.onError : undefined);

  // The dispatch is stored first, so that it is replayed to a callback that a watcher subscribes.
  for (const replay of liveEntries(replays, name)) replay.callback!(dispatch);
  for (const watcher of named) takeCallback(watcher)?.(...args);
  for (const watcher of any)
    callAndReport(onError, name, watcher, () => takeCallback(watcher)?.call(thisArg, name, ...args));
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
