// What `waitFor` and `iterate` share: a watcher of one name, which is told how it ended.
import { describe } from "../checks.js";
import type { Registry, Settings } from "../registry/model.js";
import { end, whenEnded } from "../registry/subscriptions.js";
import type { AbortSignalLike } from "../types/options.js";
import { observerOf } from "./observer.js";

interface Watcher {
  /** Gets each dispatch's arguments. After `stop`, nothing more is called. */
  see(args: unknown[], stop: () => void): void;
  aborted(reason: unknown): void;
  /** Its hook's subscriptions were ended, and it with them. */
  removed(): void;
}

/** Starts watching, and returns `stop`. */
export function watchName(
  registry: Registry,
  name: PropertyKey,
  settings: Settings,
  watcher: Watcher,
): () => void {
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    end(entry);
  };
  const entry = observerOf(registry).watch(name, (...args) => watcher.see(args, stop), {
    ...settings,
    once: false,
  });
  if (entry) registry.observer!.added([entry]);
  whenEnded(entry, () => {
    if (stopped) return;
    const signal = settings.signals.find(({ aborted }) => aborted);
    if (signal) watcher.aborted(reasonOf(signal, name));
    else watcher.removed();
  });
  return stop;
}

/** Signals from before `reason` was standard have none. */
function reasonOf({ reason }: AbortSignalLike, name: PropertyKey): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error(`${describe(name)}: the signal aborted`), { name: "AbortError" });
}
