// What `waitFor` and `iterate` share: a watcher of some names, which is told how it ended.
import { describe } from "../checks.js";
import type { Entry, Registry, Settings } from "../registry/model.js";
import { endAll, whenEnded } from "../registry/subscriptions.js";
import type { AbortSignalLike } from "../types/options.js";
import { observerOf } from "./observer.js";

interface Watcher {
  /** Gets each dispatch's arguments, and its name's position in the list. After `stop`, nothing more is called. */
  see(args: unknown[], stop: () => void, position: number): void;
  aborted(reason: unknown): void;
  /** The subscriptions of one of its hooks were ended, and it with them. */
  removed(): void;
}

/** Starts watching all the names or none, and returns `stop`. */
export function watchNames(
  registry: Registry,
  names: PropertyKey[],
  settings: Settings,
  watcher: Watcher,
): () => void {
  const entries: (Entry | undefined)[] = [];
  const made = (): Entry[] => entries.filter((entry) => entry !== undefined);
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    endAll(made());
  };
  try {
    names.forEach((name, position) => {
      const see = (...args: unknown[]): void => watcher.see(args, stop, position);
      entries.push(observerOf(registry).watch(name, see, { ...settings, once: false }));
    });
    // Only once all are in place: a source that `onSubscribe` starts may fire any of them at once.
    registry.observer?.added(made());
  } catch (error) {
    stop();
    throw error;
  }
  function ended(): void {
    if (stopped) return;
    stop();
    const signal = settings.signals.find(({ aborted }) => aborted);
    if (signal) watcher.aborted(reasonOf(signal, names[0]!));
    else watcher.removed();
  }
  for (const entry of entries) whenEnded(entry, ended);
  return stop;
}

/** Signals from before `reason` was standard have none. */
function reasonOf({ reason }: AbortSignalLike, name: PropertyKey): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error(`${describe(name)}: the signal aborted`), { name: "AbortError" });
}
