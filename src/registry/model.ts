import type { AbortSignalLike } from "../types/options.js";

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

export type ErrorHandler = (error: unknown, source: { name: PropertyKey; callback: Callback }) => void;

/** A subscription's options, checked and copied, so that the caller may reuse its object. */
export interface Settings {
  ref?: unknown;
  signal?: AbortSignalLike | undefined;
  priority: number;
  id?: string | undefined;
  before: string[];
  after: string[];
  /** Tells a watcher that it has ended, whatever ended it. */
  onEnd?: () => void;
}

/** One subscription. Ending it empties it, so whatever still points to it keeps nothing alive. */
export interface Entry {
  /** The function as it was passed in. */
  callback: Callback | undefined;
  /** What a dispatch calls: `callback`, or for a `once` a function that first ends the subscription. */
  run: Callback | undefined;
  hook: Hook | undefined;
  settings: Settings;
}

/** What a dispatch needs of an entry. An interceptor puts a stand-in in its place. */
export type Call = Readonly<Pick<Entry, "callback" | "run">>;

/**
 * Entries in subscription order. The array is only ever appended to or replaced, so a dispatch
 * needs no copy: it keeps the array and the length that it started with.
 */
export interface Group {
  entries: Entry[];
  /** How many of `entries` have not ended. */
  live: number;
  /** Every entry before this index has ended. */
  start: number;
}

/** Finds the entries that share a callback, ref, signal or id. */
export interface Index<Key> {
  get(key: Key): Group | undefined;
  set(key: Key, group: Group): unknown;
  delete(key: Key): unknown;
}

/** The subscriptions of one name. It exists only while there is at least one. */
export interface Hook extends Group {
  readonly name: PropertyKey;
  readonly registry: Registry;
  /** Call order: `entries` itself until the hook is `ranked`, then a sorted copy made on demand. */
  order: Entry[] | undefined;
  /** Some entry has had a priority or a constraint. */
  ranked: boolean;
  /** Some entry has had `before` or `after`. */
  constrained: boolean;
  /** Built by the first search of a hook too long to scan. */
  byCallback: Index<Callback> | undefined;
  /** What handles have built from the current entries. Any change discards it. */
  plan: { discard(): void } | undefined;
}

/** The method that a dispatch stands for. */
export type Mode = "exec" | "alter" | "bail" | "execAsync" | "execParallel" | SeriesMode;
export type SeriesMode = "execSerial" | "alterAsync" | "bailAsync";

/** The watchers and interceptors of a registry, stored in a registry of their own. */
export interface Observer extends Registry {
  /** Truthy when a watcher would see a dispatch of `name`. */
  watches(name: PropertyKey): unknown;
  /** Truthy when a watcher or an interceptor would. */
  affects(name: PropertyKey): unknown;
  /** Shows a dispatch to the watchers, and returns the entries that it should call. */
  begin(name: PropertyKey, mode: Mode, thisArg: unknown, ...args: unknown[]): Call[];
}

// Inherits nothing, so that `__proto__` and `constructor` are names like any other. Unlike
// `Object.create(null)`, an object made from it starts in V8's fast mode and is cheap to create.
const NO_NAMES = Object.create(null) as object;

export class Registry {
  readonly byName = Object.create(NO_NAMES) as Record<PropertyKey, Hook | undefined>;
  // Set from the start, as are a Hook's fields, so that V8 sees one shape.
  observer: Observer | undefined;
  byRef: Index<unknown> | undefined;
  map: Map<PropertyKey, Callback[]> | undefined;

  constructor(readonly onError?: ErrorHandler) {}

  // Vue's reactive() leaves alone objects with a tag that it does not know. Its proxies would
  // otherwise replace refs and signals, which are found by identity.
  get [Symbol.toStringTag](): string {
    return "Registry";
  }
}

/**
 * Where a `Hooks` keeps its registry. Not `#private`, which throws behind a Proxy; a symbol, so that it
 * meets no field of a subclass; registered, so that the ESM and CommonJS builds work together;
 * and with the version in it, since another release's functions would misread the registry.
 */
export const REGISTRY: unique symbol = Symbol.for("hookfold@0.1.0");
