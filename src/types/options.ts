/** The part of `AbortSignal` that hookfold uses, so that its types need neither DOM nor Node typings. */
export type AbortSignalLike = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

/**
 * The options of a subscription: the last argument of `on`, `once` and `subscribe`.
 *
 * @example
 * hooks.on("title", translate, { id: "translate", after: "trim", signal });
 */
export interface SubscribeOptions {
  /** The owner of the subscription, which can be any object or class. `off(ref)` removes all of its subscriptions. */
  ref?: object | undefined;
  /** Unsubscribes when the signal aborts. If the signal is already aborted, nothing is subscribed. */
  signal?: AbortSignalLike | undefined;
  /** Calls the callback at most once. The subscription is removed just before that call. */
  once?: boolean | undefined;
  /** Pass `false` to receive only future dispatches, and not the one that `replay()` has stored for this hook. */
  replay?: boolean | undefined;
  /** Callbacks with a higher priority run first. The default is 0. Equal priorities run in subscription order. */
  priority?: number | undefined;
  /** A name for this subscription. `before` and `after` refer to it, and it appears in errors and in `profile`. */
  id?: string | undefined;
  /**
   * Runs this callback before the subscriptions with these ids, whatever their priority. An unknown id is not an
   * error, because it may be subscribed later, so a misspelt id has no effect.
   */
  before?: string | readonly string[] | undefined;
  /**
   * Runs this callback after the subscriptions with these ids, whatever their priority. An unknown id is not an
   * error, because it may be subscribed later, so a misspelt id has no effect.
   */
  after?: string | readonly string[] | undefined;
}

/**
 * The second argument of `onError`: the hook's name, the callback that failed and its `id`. Checking `name` narrows
 * the type of `callback`.
 */
type ErrorSource<Def> = { [K in keyof Def]-?: { name: K; callback: Def[K] & {}; id?: string } }[keyof Def];

/** The options of `new Hooks()` and `new EventEmitter()`. */
export interface HooksOptions<Def> {
  /**
   * Handles the errors of callbacks during `exec` and `emit`, which then continue with the next callback. It is
   * called when a callback throws, and when a promise that a callback returned rejects.
   *
   * The other dispatch modes return a result, so they still throw or reject. `onError` gives no protection against
   * endless recursion, in which a callback keeps firing its own hook.
   */
  onError?: ((error: unknown, source: ErrorSource<Def>) => void) | undefined;
}
