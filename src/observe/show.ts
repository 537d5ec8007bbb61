// How `replay`, `waitFor`, `iterate` and `onAny` see a dispatch.
import { spend } from "../dispatch/call.js";
import { callCatching, sourceOf } from "../dispatch/failures.js";
import type { Callback, Entry, ErrorHandler, Mode } from "../registry/model.js";
import { entriesOf } from "../registry/order.js";
import { ANY, type Dispatch, type ObserverState } from "./state.js";

export function showToWatchers(
  { watched, watchers, replays }: ObserverState,
  mode: Mode,
  dispatch: Dispatch,
): void {
  const { name, thisArg, args } = dispatch;
  // Both are listed before any runs, so that a watcher which one subscribes waits for the next dispatch.
  const [named, any] = [entriesOf(watchers, name), entriesOf(watchers, ANY)];
  const onError = mode.onWatcherError ?? (mode.reports ? watched.onError : undefined);

  // First, so that what a watcher subscribes is given this dispatch.
  for (const replay of entriesOf(replays, name)) replay.callback!(dispatch);
  for (const watcher of named) spend(watcher)?.(...args);
  for (const watcher of any)
    callReporting(onError, name, watcher, () => spend(watcher)?.call(thisArg, name, ...args));
}

/** Makes an entry's call. With `onError`, that gets its throw, or the rejection of what it returns. */
export function callReporting(
  onError: ErrorHandler | undefined,
  name: PropertyKey,
  entry: Entry,
  call: Callback,
): void {
  const source = sourceOf(name, entry.callback, entry.settings.id);
  if (onError) callCatching(call, (error) => onError(error, source));
  else call();
}
