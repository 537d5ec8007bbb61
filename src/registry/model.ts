// The data structures of a registry. A `Registry` has a `Hook` for each name, and a `Hook` has an `Entry` for each
// subscription. docs/architecture.md shows how they fit together.
//
// An entry is "live" while it is still subscribed. A "dispatch" is one firing of a hook. A "watcher" sees a dispatch
// but does not affect its result, as `waitFor`, `iterate` and `onAny` do. A "view" is the subscribe-only object that
// `listenOnly` returns.
//
// Never compare these records by identity, and do not use them as keys. An instance may be behind a deep Proxy,
// which returns a new wrapper for the same record on every read.
import type { AbortSignalLike } from "../types/options.js";

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** Identifies a call of a callback. It is the second argument of `onError`. */
export interface CallInfo {
  name: PropertyKey;
  callback: Callback;
  id?: string;
}

export type ErrorHandler = (error: unknown, callInfo: CallInfo) => unknown;

/** All the subscriptions of one instance. */
export interface Registry {
  readonly byName: Record<PropertyKey, Hook | undefined>;
  /** Whether it is set never changes. An emitter replaces the function for a moment (see dispatch/error-listeners.ts). */
  onError: ErrorHandler | undefined;
  /** How many subscriptions have ever been added. It gives each entry its `sequence`. */
  totalAdded: number;
  /** The hook that was emptied most recently. It is the only unused hook that may still be in `byName`. */
  lastEmptiedName: PropertyKey | undefined;
  byRef: Index | undefined;
  /** Set while the instance has a watcher, a replay, a `forward` link, an `onSubscribe` listener or an interceptor. */
  observer: RegistryObserver | undefined;
  /**
   * True while there is an `onAny` watcher, which must also see the dispatches of names that are not in `byName`.
   */
  watchesAllNames: boolean;
  /**
   * Set while `intercept`, `profile` or `supervise` is on, or a link inherits. Every change replaces the chain, so a
   * dispatch can keep using the one that it started with. A dispatch gets its chain from `interceptorsFor`.
   */
  interceptors: InterceptorChain | undefined;
  /** Set by the first call of `getHooksMap`: the map, and the function that updates it after a change. */
  hooksMap: { readonly map: object; update(name: PropertyKey): void } | undefined;
  owner: Owner | undefined;
}

/** The subscriptions to one name. */
export interface Hook {
  readonly registry: Registry;
  name: PropertyKey;
  /**
   * The entries in call order, unless `extras.isSorted` is false. Removed entries may still be in the array.
   *
   * A live entry never moves within an array: new entries are appended, and compacting and sorting create a new array.
   * So a dispatch only has to keep the array and the length that it saw at its start. It then visits the entries that
   * existed at that time, in their original order, even if a callback changes the hook.
   */
  entries: Entry[];
  /** How many entries are still subscribed. If it is 0, `entries` is empty. */
  liveCount: number;
  extras: HookExtras | undefined;
}

/** The state that only some features need. It is created on demand, so a plain hook does not pay for it. */
export interface HookExtras {
  /** How many watchers, replays and `forward` links observe this hook by name. */
  observerCount: number;
  /** False when `entries` must be sorted before the next dispatch. */
  isSorted: boolean;
  /** A new entry with this priority or a lower one can be appended without sorting again. */
  lowestPriority: number;
  /** Created for the first subscription that has `before` or `after`. */
  constraints: ConstraintGraph | undefined;
  /** Created by the first search for a callback in a hook that is too long to scan. */
  byCallback: Index | undefined;
  /**
   * Holds the plan: the snapshot of the current callbacks that `hookHandle` uses (see handle/plan.ts). Every change
   * to the entries invalidates the plan.
   */
  planHolder: { invalidate(): void } | undefined;
}

/** The `before` and `after` options of one hook, as a directed graph. constraints.ts describes the nodes. */
export interface ConstraintGraph {
  /** For each node, the nodes that come directly after it. */
  readonly successors: Edges;
  /** For each node, the nodes that come directly before it. */
  readonly predecessors: Edges;
  /** Whether the constraints moved an entry in the last sort. If not, removing an entry needs no new sort. */
  changedOrder: boolean;
}

/** Maps a node to its neighbours, and maps each neighbour to the number of subscriptions that need that edge. */
export type Edges = Map<string, Map<string, number>>;

/**
 * One subscription. Removing it clears its fields, so whatever still refers to the entry keeps nothing else alive.
 */
export interface Entry {
  /** Becomes `undefined` when the subscription is removed. */
  callback: Callback | undefined;
  /** Becomes `undefined` when the subscription is removed. */
  hook: Hook | undefined;
  readonly once: boolean;
  /** The position in subscription order, unique within the registry. It is negative for a prepended entry. */
  readonly sequence: number;
  settings: Settings;
  cleanup: Cleanup | undefined;
}

/** The options of a subscription. They are checked and copied, so the caller may reuse its options object. */
export interface Settings {
  readonly ref?: unknown;
  readonly id?: string | undefined;
  readonly once: boolean;
  readonly replay: boolean;
  readonly priority: number;
  readonly before: string[];
  readonly after: string[];
  readonly signals: AbortSignalLike[];
  /**
   * One function for each view that the subscription was made through. The function records the entry in its view, so
   * that the view's `off` can prefer the view's own subscriptions.
   */
  readonly viewTrackers: Hidden<(name: PropertyKey, entry: Entry) => void>[];
}

/** The extra work to do when an entry is removed. It is created on demand, because most entries need none. */
export interface Cleanup {
  /** The groups that the entry must leave. */
  groups: Hidden<Group>[] | undefined;
  /** Called after the entry has been removed, in whatever way. These functions must not throw. */
  onRemove: (() => void)[] | undefined;
}

/**
 * Hides a value from tools that print or compare an instance, such as `assert.deepStrictEqual`. Each entry refers to
 * its groups, and each group refers to all its entries, so these references form many cycles. If the groups were
 * visible, those tools would walk every path through the cycles.
 */
export interface Hidden<Value> {
  /** This property is not enumerable. */
  readonly value: Value;
}

/** Maps a callback, a ref or a signal to the group of entries that share it. */
export interface Index {
  get(key: unknown): Hidden<Group> | undefined;
  set(key: unknown, group: Hidden<Group>): unknown;
  delete(key: unknown): unknown;
}

/** The entries that share one key of an index. The group exists while at least one of them is subscribed. */
export interface Group {
  /**
   * Deletes this group from its index. The index and the key are kept in a closure, because a deep Proxy would wrap
   * them if they were fields. A wrapped `WeakMap` throws, and a wrapped key is not found.
   */
  readonly removeFromIndex: () => void;
  /** In subscription order. Removed entries may still be in the array. */
  entries: Entry[];
  liveCount: number;
  /** Called when the last entry has been removed. */
  onEmpty: (() => void) | undefined;
}

/** What a dispatch does with the results and errors of its callbacks. */
export interface DispatchMode {
  /** The dispatch waits for a promise that a callback returns. */
  readonly awaits?: boolean;
  /** Each result becomes the next callback's first argument, as in `alter`. Such a dispatch is called a fold. */
  readonly folds?: boolean;
  /** The dispatch stops at the first result that is not `undefined`. Such a dispatch is called a bail. */
  readonly bails?: boolean;
  /** A result of `null` or `undefined` is ignored: a fold keeps its value, and a bail calls the next callback. */
  readonly skipsNullish?: boolean;
  /**
   * Errors, and rejections of promises that the dispatch does not await, go to `onError` if the instance has one.
   */
  readonly reportsErrors?: boolean;
  /** Receives the error of an `onAny` watcher. Without it, that error is treated like a callback's error. */
  readonly onWatcherError?: ErrorHandler;
}

/** The extension point for watchers, `replay`, `forward` and `onSubscribe`. observe/observer.ts implements it. */
export interface RegistryObserver {
  /**
   * The registries that hold the watchers and interceptors. `off(ref)`, `unsubscribeAll` and `destroy` search them
   * too.
   */
  readonly registries: Registry[];
  /** Set while a `forward` link from this registry has the `inherit` option. */
  inheritance?: Inheritance | undefined;
  /** Notifies the watchers of a dispatch, and returns the entries to call. */
  beginDispatch(name: PropertyKey, mode: DispatchMode, thisArg: unknown, ...args: unknown[]): Entry[];
  /**
   * Whether firing the hook would reach a callback or a watcher, on this instance or on one that the hook is
   * forwarded to. An `onAny` watcher counts only if `countOnAny` is true.
   */
  reachesSubscriber(name: PropertyKey, countOnAny: boolean): boolean;
  /**
   * Whether firing the hook would call `callback`, as a callback or as an `onAny` watcher, on this instance or on one
   * that the hook is forwarded to.
   */
  reachesCallback(name: PropertyKey, callback: Callback): boolean;
  /** Returns every function for which `reachesCallback` is true. An observer from version 0.5 lacks this method. */
  reachedCallbacks?(name: PropertyKey): Callback[];
  /** Called after new subscriptions have been added. If it throws, it has already removed them again. */
  notifySubscribed(entries: Entry[]): void;
}

/** The extension point for `intercept`, `profile` and `supervise`. intercept/interceptors.ts implements it. */
export interface InterceptorChain {
  /** Calls an entry that is still subscribed, through all the interceptors. */
  call(entry: Entry, name: PropertyKey, mode: DispatchMode, thisArg: unknown, args: unknown[]): unknown;
  /**
   * Set if `supervise` is the only interceptor. It lets the synchronous modes skip `call` and wrap errors
   * themselves.
   */
  readonly syncStrategy?: CallStrategy;
  /** The same for the async modes. It is not set if `supervise` has a timeout, which needs `call`. */
  readonly asyncStrategy?: CallStrategy | undefined;
}

/** The extension point for the `inherit` option of `forward`. forward/inherit.ts implements it. */
export interface Inheritance extends InterceptorChain {
  /** How many links from the registry have the option. */
  linkCount: number;
  /** The entry that stands for the inherited interceptors in the registry's list of interceptors. */
  readonly placeholder: Entry;
  /** Returns the chain for a dispatch that is about to begin: the inherited interceptors and the registry's own. */
  chainFor(name: PropertyKey): InterceptorChain | undefined;
  /** Returns the `onError` that a hook inherits, if there is one. */
  errorHandlerFor(name: PropertyKey): ErrorHandler | undefined;
}

/** How one dispatch calls its callbacks while the registry has interceptors. */
export interface CallStrategy {
  /** The chain to call them through. If it is not set, the loop calls them directly. */
  readonly interceptors?: InterceptorChain | undefined;
  /** Wraps an error that the loop catches. Read it before each call, because stopping `supervise` clears it. */
  wrapError?: ErrorWrapper | undefined;
}

/** Turns a callback's error into an error that names the callback. */
export type ErrorWrapper = (error: unknown, callInfo: CallInfo) => unknown;

/** The extension point for the `EventEmitter` or `Lifecycle` that a registry belongs to. */
export interface Owner {
  /** Called before a subscription is added. */
  beforeAdd?(name: PropertyKey, callback: Callback): void;
  /** Called after a subscription has been removed. */
  afterRemove?(name: PropertyKey, callback: Callback): void;
  /** Used instead of `onError` for a callback that fails after it has timed out. */
  onLateFailure?: ErrorHandler;
  /**
   * The `"error"` listeners whose failures `onError` is handling right now. There are several if the calls nest. An
   * emitter needs them to detect an endless loop (see events/error-loop.ts).
   */
  failedErrorListeners?: Callback[] | undefined;
  /** Set at the same times as `failedErrorListeners`. */
  retries?: Retries | undefined;
}

/** The `"error"` events that `onError` has emitted, directly or not, because of one failure of an `"error"` listener. */
export interface Retries {
  /** The listeners that the latest of these events reached. */
  listeners?: Callback[];
  /** How many more of these events may reach a listener that the event before them did not reach. */
  remaining?: number;
  /** Whether a listener has failed since `remaining` was last reduced. */
  hasFailed?: boolean;
}
