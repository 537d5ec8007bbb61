// What `waitFor` and `iterate` share: a watcher of some names, which is told how it ended.
import { describeSubject } from "../checks.js";
import type { Entry, Registry, Settings } from "../registry/model.js";
import { removeEntries, whenRemoved } from "../registry/add-remove.js";
import type { AbortSignalLike } from "../types/options.js";
import { observerOf } from "./observer.js";

interface Watcher {
  /** Gets each dispatch's arguments, and its name's position in the list. After `stop`, nothing more is called. */
  onDispatch(args: unknown[], stop: () => void, position: number): void;
  onAbort(reason: unknown): void;
  /** The subscriptions of one of its hooks were ended, and it with them. */
  onRemove(): void;
}

/** Starts watching all the names or none, and returns `stop`. */
export function watchNames(
  registry: Registry,
  names: PropertyKey[],
  settings: Settings,
  watcher: Watcher,
): () => void {
  const entries: (Entry | undefined)[] = [];
  const created = (): Entry[] => entries.filter((entry) => entry !== undefined);
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    removeEntries(created());
  };
  try {
    names.forEach((name, position) => {
      const onDispatch = (...args: unknown[]): void => watcher.onDispatch(args, stop, position);
      entries.push(observerOf(registry).addWatcher(name, onDispatch, { ...settings, once: false }));
    });
    // Only once all are in place: a source that `onSubscribe` starts may fire any of them at once.
    registry.observer?.notifySubscribed(created());
  } catch (error) {
    stop();
    throw error;
  }
  function ended(): void {
    if (stopped) return;
    stop();
    const signal = settings.signals.find(({ aborted }) => aborted);
    if (signal) watcher.onAbort(abortReason(signal, names[0]!));
    else watcher.onRemove();
  }
  for (const entry of entries) whenRemoved(entry, ended);
  return stop;
}

/** Signals from before `reason` was standard have none. */
function abortReason({ reason }: AbortSignalLike, name: PropertyKey): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error(`${describeSubject(name)}: the signal aborted`), { name: "AbortError" });
}
