// What `waitFor` and `iterate` share: watching several hooks at once, until the first reason to stop.
import { describeSubject, isError, isName, throwTypeError } from "../checks.js";
import { removeEntries, whenRemoved } from "../registry/add-remove.js";
import type { Entry, Registry, Settings } from "../registry/model.js";
import type { AbortSignalLike } from "../types/options.js";
import { observerOf } from "./observer.js";

/** Calling it removes everything that `watchNames` subscribed. None of the handlers is called afterwards. */
export type StopWatching = () => void;

/** A hook to watch, and the function that receives the arguments of each of its dispatches. */
export type WatchedHook = [name: PropertyKey, onDispatch: (args: unknown[], stop: StopWatching) => void];

/** Called when watching has stopped for a reason other than a call of `stop`. */
interface StopHandlers {
  onAbort(reason: unknown): void;
  /** One of the watchers was removed by `unsubscribeAll`, `destroy` or `off(ref)`. The rest are removed too. */
  onRemove(): void;
}

/**
 * Watches all the hooks, or throws and watches none. If `replay` has stored a dispatch for several of them, those
 * dispatches are delivered in the order of the list.
 */
export function watchNames(
  registry: Registry,
  hooks: WatchedHook[],
  settings: Settings,
  handlers: StopHandlers,
): StopWatching {
  // An element is undefined if the signal had already aborted.
  const entries: (Entry | undefined)[] = [];
  const created = (): Entry[] => entries.filter((entry) => entry !== undefined);
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
    removeEntries(created());
  };
  try {
    for (const [name, onDispatch] of hooks) {
      const watcher = (...args: unknown[]): void => onDispatch(args, stop);
      entries.push(observerOf(registry).addWatcher(name, watcher, { ...settings, once: false }));
    }
    // Notify only after all have been added, because an `onSubscribe` listener may fire any of the hooks at once.
    registry.observer?.notifySubscribed(created());
  } catch (error) {
    stop();
    throw error;
  }
  function onEntryRemoved(): void {
    if (isStopped) return;
    stop();
    const signal = settings.signals.find(({ aborted }) => aborted);
    if (signal) handlers.onAbort(abortReason(signal, hooks[0]![0]));
    else handlers.onRemove();
  }
  for (const entry of entries) whenRemoved(entry, onEntryRemoved);
  return stop;
}

/** Older implementations of `AbortSignal` have no `reason`. */
function abortReason({ reason }: AbortSignalLike, name: PropertyKey): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error(`${describeSubject(name)}: the signal aborted`), { name: "AbortError" });
}

/**
 * Returns the hooks to watch for an `until` or `rejectOn` option, whose value is `value`. When one of these hooks is
 * fired, all watching stops, and `onFire` receives that hook's name and first argument. `name` is the hook that
 * `waitFor` or `iterate` was called for, and is used only in the error message.
 */
export function stoppingHooks(
  name: PropertyKey,
  option: "until" | "rejectOn",
  value: unknown = [],
  onFire: (fired: PropertyKey, firstArgument: unknown) => void,
): WatchedHook[] {
  const names: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
  if (!names.every(isName)) throwTypeError(name, `${option} must be a hook's name, or a list of them`);
  // If `replay` has stored a dispatch for several of the hooks, the first in the list stops the watching. "error" is
  // moved to the front so that a stored error is not missed.
  names.sort((a, b) => Number(b === "error") - Number(a === "error"));
  return names.map((each) => [
    each,
    (args, stop) => {
      stop();
      onFire(each, args[0]);
    },
  ]);
}

/** Watches the hooks in the `rejectOn` option of a wait for `name`, and passes the wait's error to `fail`. */
export function rejectingHooks(
  name: PropertyKey,
  rejectOn: unknown,
  fail: (error: Error) => void,
): WatchedHook[] {
  return stoppingHooks(name, "rejectOn", rejectOn, (fired, cause) => {
    if (isError(cause)) return fail(cause);
    const message = `${describeSubject(name)}: the wait failed because "${String(fired)}" was fired`;
    fail(new Error(message, { cause }));
  });
}
