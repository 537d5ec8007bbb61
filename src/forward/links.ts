// The links that `forward` makes from the hooks of one registry to the hooks of others.
//
// A forwarded dispatch needs no support in the dispatch loops. `beginDispatch` returns one array with the entries of
// the source and of every target, and the loop calls them as if they all belonged to the source.
//
// Only the source stores a link. A target does not know about it, and so does not keep the source alive.
import { errorHandlerFor } from "../dispatch/failures.js";
import { insertEntry } from "../registry/add-remove.js";
import { isLive } from "../registry/entries.js";
import { hasCallback } from "../registry/hook.js";
import type { DispatchMode, Entry, Hook, Registry, Settings } from "../registry/model.js";
import { callOrder, liveEntries } from "../registry/order.js";
import { createRegistry } from "../registry/registry.js";
import { type Notification, notifyWatchers, prepareNotification } from "../observe/notify-watchers.js";
import { type Observer, observerOf } from "../observe/observer.js";
import { type Destination, destinationsFrom, type Link } from "./destinations.js";

class LinkTo implements Link {
  inherits = false;
  private tokenIfUsed: symbol | undefined;

  constructor(
    readonly registry: Registry,
    readonly name: PropertyKey,
  ) {}

  /** Created on demand, because a symbol is slow to create and only the search for a cycle reads it. */
  get token(): symbol {
    return (this.tokenIfUsed ??= Symbol());
  }
}

export class Links {
  /** One entry for each link, under the source's hook name. The entry's callback returns the `Link`. */
  private readonly stored = createRegistry();

  constructor(private readonly observer: Observer) {
    observer.registries.push(this.stored);
  }

  /** Links the hook `name` to `target`. Returns `undefined` if a signal in `settings` has already aborted. */
  add(name: PropertyKey, target: Destination, settings: Settings): Entry | undefined {
    const link = new LinkTo(target.registry, target.name);
    const entry = insertEntry(this.stored, name, () => link, settings);
    if (entry) this.observer.attach(name, entry);
    return entry;
  }

  has(name: PropertyKey): boolean {
    return hasCallback(this.stored, name);
  }

  /** Returns the links of one hook, in the order in which they were made. */
  linksOf(name: PropertyKey): Link[] {
    return liveEntries(this.stored, name).map(linkIn);
  }

  /** Returns the hook itself, followed by every hook that it is forwarded to, in call order. */
  destinationsOf(name: PropertyKey): Destination[] {
    return destinationsFrom({ registry: this.observer.registry, name });
  }

  /** Notifies the watchers of every destination, and returns the entries of every destination in one new array. */
  beginDispatch(name: PropertyKey, mode: DispatchMode, thisArg: unknown, args: unknown[]): Entry[] {
    return this.entriesIfUnwatched(name) ?? this.notifyAndCollect(name, mode, thisArg, args);
  }

  /**
   * The fast path, for the usual case in which each hook on the way has at most one link, and has no watcher or replay.
   * Returns `undefined` in any other case.
   */
  private entriesIfUnwatched(firedName: PropertyKey): Entry[] | undefined {
    const entries: Entry[] = [];
    let registry = this.observer.registry;
    let name = firedName;
    while (registry.watchesAllNames === false) {
      const hook = registry.byName[name];
      appendLiveEntries(entries, hook);
      // Each link counts as an observer of its hook, and so does each watcher and replay.
      const observerCount = hook?.extras?.observerCount ?? 0;
      if (observerCount === 0) return entries;
      const links = (registry.observer as Observer).links?.stored.byName[name]?.entries;
      if (observerCount > 1 || links?.length !== 1) return undefined;
      ({ registry, name } = linkIn(links[0]!));
    }
    return undefined;
  }

  private notifyAndCollect(
    name: PropertyKey,
    mode: DispatchMode,
    thisArg: unknown,
    args: unknown[],
  ): Entry[] {
    const entries: Entry[] = [];
    const notifications: Notification[] = [];
    // All entries and watchers are collected before any watcher runs. So if a watcher adds a subscription or a link,
    // only later dispatches use it.
    for (const destination of this.destinationsOf(name)) {
      appendLiveEntries(entries, destination.registry.byName[destination.name]);
      const observer = destination.registry.observer as Observer | undefined;
      if (observer)
        notifications.push(prepareNotification(observer, { name: destination.name, thisArg, args }));
    }
    const errorHandling = { onError: errorHandlerFor(this.observer.registry, name) };
    for (const notification of notifications) notifyWatchers(notification, mode, errorHandling, name);
    return entries;
  }
}

/** Returns the registry's `Links` object, and creates it if it does not exist yet. */
export function ensureLinks(registry: Registry): Links {
  const observer = observerOf(registry);
  return (observer.links ??= new Links(observer));
}

export function linkIn(entry: Entry): Link {
  return entry.callback!() as Link;
}

/**
 * Only live entries are copied. A removed entry may be a gap marker (see `nextLive` in registry/entries.ts), which says
 * how many entries to skip and is valid only in its own array.
 */
function appendLiveEntries(entries: Entry[], hook: Hook | undefined): void {
  for (const entry of callOrder(hook)) {
    if (isLive(entry)) entries.push(entry);
  }
}
