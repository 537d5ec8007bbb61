// The records that a registry is made of.
import type { AbortSignalLike } from "../types/options.js";
import type { Registry } from "./registry.js";

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** Whose failure `onError` is given. */
export interface Source {
  name: PropertyKey;
  callback: Callback;
  id?: string;
}

export type ErrorHandler = (error: unknown, source: Source) => unknown;

/** A subscription's options, checked and copied, so that the caller may reuse its object. */
export interface Settings {
  readonly ref?: unknown;
  readonly id?: string | undefined;
  readonly once: boolean;
  readonly priority: number;
  readonly before: string[];
  readonly after: string[];
  readonly signals: AbortSignalLike[];
}

/**
 * One subscription. A name's entries form a list, in subscription order. Ending an entry empties it,
 * links included, so whatever still points to it keeps nothing alive.
 */
export interface Entry {
  /** Unset once the subscription has ended. */
  callback: Callback | undefined;
  readonly once: boolean;
  /** The registry's clock when it was made, which tells a dispatch what was subscribed after it began. */
  readonly madeAt: number;
  next: Entry | undefined;
  /** The first entry's is the last entry. */
  previous: Entry | undefined;
  /** On the first entry only. */
  hook: Hook | undefined;
  registry: Registry | undefined;
  name: PropertyKey;
  settings: Settings;
  ties: Ties | undefined;
}

/** What else an entry's end involves. Made on demand: most entries have none. */
export interface Ties {
  /** The groups that it must leave. */
  groups: Group[] | undefined;
  /** Called once it has ended, whatever ended it. None of them throws. */
  onEnd: (() => void)[] | undefined;
}

/** What is derived from a name's list. Made on demand: a plain event never needs one. */
export interface Hook {
  /** The entries in call order. A change drops the array and never alters it, so a dispatch can keep it. */
  order: Entry[] | undefined;
  /** Made for the first `before` or `after`. */
  gates: Gates | undefined;
  /** Made by the first search of a list too long to scan. */
  byCallback: Index | undefined;
  /** Holds what handles have built from the current entries. A change empties it. */
  planHolder: { empty(): void } | undefined;
}

/** Who opens each gate, and who waits for it. constraints.ts says what a gate is. */
export type Gates = Record<"openers" | "waiters", Index>;

/** Finds the entries that share a callback, ref, signal or gate. */
export interface Index {
  get(key: unknown): Group | undefined;
  set(key: unknown, group: Group): unknown;
  delete(key: unknown): unknown;
}

/** The entries under one key of an index, in subscription order. It exists while one of them is live. */
export interface Group {
  readonly index: Index;
  readonly key: unknown;
  /** Ended ones may be among them. */
  entries: Entry[];
  /** How many have not ended. */
  live: number;
  /** Every entry before this position has ended. */
  start: number;
  /** Called when the last has ended. */
  onEmpty?: () => void;
}

/** Takes an entry's place in one dispatch, to call it through the interceptors. */
export interface StandIn {
  readonly entry: Entry;
  readonly run: Callback;
}

/** One callback's turn in a dispatch. */
export type Turn = Entry | StandIn;

/** What watchers and interceptors must know of a dispatch, so as not to change its outcome. */
export interface Mode {
  /** What becomes of a promise that a callback returns. `reported` means that `onError` gets its rejection. */
  readonly promises: "ignored" | "reported" | "awaited";
  /** Each result becomes the next callback's first argument. */
  readonly folds?: boolean;
  /** Gets a watcher's failure, which otherwise fails the dispatch. */
  readonly onWatcherError?: ErrorHandler | undefined;
}

/** All that the core knows of watchers, interceptors, `replay` and `onSubscribe`. */
export interface Observer {
  /** Where they are subscribed, so that what ends callbacks can end them too. */
  readonly registries: Registry[];
  /** Whether a watcher would see a dispatch of `name`. */
  watches(name: PropertyKey): boolean;
  /** Whether a watcher or an interceptor would. */
  affects(name: PropertyKey): boolean;
  /** Shows a dispatch to the watchers, and returns its turns. */
  begin(name: PropertyKey, mode: Mode, thisArg: unknown, ...args: unknown[]): Turn[];
  /** The turns of some entries, for a call that is no new dispatch. */
  turnsFor(entries: Entry[], name: PropertyKey, mode: Mode): Turn[];
  /** Hears of new subscriptions, once all are in place. If it throws, it has ended them. */
  added(entries: Entry[]): void;
}
