// The records that a registry is made of. Behind a deep Proxy one record has many identities, so none is compared
// with another.
import type { AbortSignalLike } from "../types/options.js";

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** Whose call it is, as `onError` is told. */
export interface CallInfo {
  name: PropertyKey;
  callback: Callback;
  id?: string;
}

export type ErrorHandler = (error: unknown, callInfo: CallInfo) => unknown;

/** The subscriptions of one instance. */
export interface Registry {
  readonly byName: Record<PropertyKey, Hook | undefined>;
  readonly onError: ErrorHandler | undefined;
  /** How many subscriptions it has ever had. */
  totalAdded: number;
  /** The name that fell out of use last. No other stays in `byName` unused. */
  lastEmptiedName: PropertyKey | undefined;
  byRef: Index | undefined;
  /** Unset while nothing observes. */
  observer: RegistryObserver | undefined;
  /** Whether `onAny` is on, which watches every name, even one that has no hook. */
  watchesAllNames: boolean;
  /** Unset while nothing intercepts or supervises. It is replaced at each change, so a dispatch can keep it. */
  interceptors: InterceptorChain | undefined;
  /** What `getHooksMap` returns, once it has been called, and how to tell it of a change. */
  hooksMap: { readonly map: object; update(name: PropertyKey): void } | undefined;
  owner: Owner | undefined;
}

/** The subscriptions to one name. */
export interface Hook {
  readonly registry: Registry;
  name: PropertyKey;
  /**
   * In call order, unless `extras` says otherwise, and with ended ones among them. No live entry ever moves in an
   * array: sweeping and sorting make a new one. So a dispatch needs only the array and its length at the start.
   */
  entries: Entry[];
  /** How many have not ended. At 0, `entries` is empty. */
  liveCount: number;
  extras: HookExtras | undefined;
}

/** What a plain hook does without. */
export interface HookExtras {
  /** How many watchers and replays name this hook. */
  observerCount: number;
  /** False when `entries` must be sorted before the next dispatch. */
  isSorted: boolean;
  /** While it is sorted, an entry of this priority or less belongs at the end. */
  lowestPriority: number;
  /** Made for the first `before` or `after`. */
  constraints: ConstraintGraph | undefined;
  /** Made by the first search of a hook too long to scan. */
  byCallback: Index | undefined;
  /** Holds what handles have built from the current entries. A change empties it. */
  planHolder: { invalidate(): void } | undefined;
}

/** The `before` and `after` of one hook, as a graph. constraints.ts says what a gate is. */
export interface ConstraintGraph {
  /** For each gate or node, those that come next, and for how many entries. */
  readonly successors: Edges;
  /** The same links, backwards. */
  readonly predecessors: Edges;
  /** Whether they moved an entry in the last sort. */
  changedOrder: boolean;
}

export type Edges = Map<string, Map<string, number>>;

/** One subscription. Ending it empties it, so whatever still points to it keeps nothing alive. */
export interface Entry {
  /** Unset once it has ended. */
  callback: Callback | undefined;
  /** Likewise. */
  hook: Hook | undefined;
  readonly once: boolean;
  /** Its place in subscription order. A prepended one's is negative, and so comes first. */
  readonly sequence: number;
  settings: Settings;
  cleanup: Cleanup | undefined;
}

/** A subscription's options, checked and copied, so that the caller may reuse its object. */
export interface Settings {
  readonly ref?: unknown;
  readonly id?: string | undefined;
  readonly once: boolean;
  readonly replay: boolean;
  readonly priority: number;
  readonly before: string[];
  readonly after: string[];
  readonly signals: AbortSignalLike[];
  /** For each view that it came through, the function that tells that view of it. */
  readonly viewTrackers: Hidden<(name: PropertyKey, entry: Entry) => void>[];
}

/** What else an entry's end involves. Made on demand: most entries have none. */
export interface Cleanup {
  /** The groups that it must leave. */
  groups: Hidden<Group>[] | undefined;
  /** Called once it has ended, whatever ended it. None of them throws. */
  onRemove: (() => void)[] | undefined;
}

/**
 * Keeps what leads from each entry to all the others from a tool that prints or compares an instance, as
 * `assert.deepStrictEqual` does. It then walks a tree, and not every path through a web.
 */
export interface Hidden<Value> {
  /** Not enumerable. */
  readonly value: Value;
}

/** Finds the entries that share a callback, a ref or a signal. */
export interface Index {
  get(key: unknown): Hidden<Group> | undefined;
  set(key: unknown, group: Hidden<Group>): unknown;
  delete(key: unknown): unknown;
}

/** The entries under one key of an index. It exists while one of them is live. */
export interface Group {
  /**
   * A closure, because a deep Proxy would wrap fields that held the index and the key. A wrapped `WeakMap` throws,
   * and a wrapped key is not found.
   */
  readonly removeFromIndex: () => void;
  /** In subscription order. Ended ones may be among them. */
  entries: Entry[];
  liveCount: number;
  /** Called when the last has ended. */
  onEmpty: (() => void) | undefined;
}

/** What a dispatch does with its callbacks' results. */
export interface DispatchMode {
  /** It waits for a promise that a callback returns. */
  readonly awaits?: boolean;
  /** Each result becomes the next callback's first argument. */
  readonly folds?: boolean;
  /** The first result that is not `undefined` ends it. */
  readonly bails?: boolean;
  /** `null` and `undefined` are no results: a fold keeps its value, and a bail asks the next. */
  readonly skipsNullish?: boolean;
  /** `onError`, if there is one, gets its failures, and the rejections of promises that it does not wait for. */
  readonly reportsErrors?: boolean;
  /** Gets a watcher's failure, which otherwise is reported, or fails the dispatch. */
  readonly onWatcherError?: ErrorHandler;
}

/** All that the core knows of watchers, `replay` and `onSubscribe`. */
export interface RegistryObserver {
  /** Where they and the interceptors are subscribed, so that what ends callbacks can end them too. */
  readonly registries: Registry[];
  /** Shows a dispatch to the watchers, and returns its entries. */
  beginDispatch(name: PropertyKey, mode: DispatchMode, thisArg: unknown, ...args: unknown[]): Entry[];
  /** Hears of new subscriptions, once all are in place. If it throws, it has ended them. */
  notifySubscribed(entries: Entry[]): void;
}

/** All that the core knows of interceptors and supervisors. */
export interface InterceptorChain {
  /** Calls a live entry through them. */
  call(entry: Entry, name: PropertyKey, mode: DispatchMode, thisArg: unknown, args: unknown[]): unknown;
  /** A lone supervisor's way past `call`, for the modes that do not await. */
  readonly syncStrategy?: CallStrategy;
  /** The same for those that do. A supervisor with deadlines has none. */
  readonly asyncStrategy?: CallStrategy | undefined;
}

/** How one dispatch reaches its callbacks, where there is a guard. */
export interface CallStrategy {
  /** Unset where the loop calls them itself. */
  readonly interceptors?: InterceptorChain | undefined;
  /** Gets what the loop catches. Read it before each call, since a supervisor that ends takes it away. */
  wrapError?: ErrorWrapper | undefined;
}

/** Turns a callback's failure into an error that names it. */
export type ErrorWrapper = (error: unknown, callInfo: CallInfo) => unknown;

/** The `EventEmitter` or `Lifecycle` that a registry belongs to. */
export interface Owner {
  /** Called before a subscription is made. */
  beforeAdd?(name: PropertyKey, callback: Callback): void;
  /** Called after one has ended. */
  afterRemove?(name: PropertyKey, callback: Callback): void;
  /** Takes the place of `onError` for a failure that comes after its deadline. */
  onLateFailure?: ErrorHandler;
}
