/** The part of `AbortSignal` that hookfold uses, so that its types need neither DOM nor Node typings. */
export type AbortSignalLike = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

/**
 * The last argument of `on`, `once` and `subscribe`.
 *
 * @example
 * hooks.on("title", translate, { id: "translate", after: "trim", signal });
 */
export interface SubscribeOptions {
  /** An owner, any object or class. `off(ref)` ends all of its subscriptions. */
  ref?: object | undefined;
  /** Ends the subscription when it aborts. One that is already aborted subscribes nothing. */
  signal?: AbortSignalLike | undefined;
  /** Ends the subscription just before its first call. */
  once?: boolean | undefined;
  /** `false` skips the dispatch that `replay` has kept: only later ones are wanted. */
  replay?: boolean | undefined;
  /** Higher runs first. The default is 0, and ties run in subscription order. */
  priority?: number | undefined;
  /** A name for this subscription, used by `before` and `after`, in errors and in `profile`. */
  id?: string | undefined;
  /** Runs ahead of the subscriptions with these ids, whatever their priority. A misspelt id is taken for a future one. */
  before?: string | readonly string[] | undefined;
  /** Runs behind the subscriptions with these ids, whatever their priority. A misspelt id is taken for a future one. */
  after?: string | readonly string[] | undefined;
}

/** The hook, the callback that failed and its `id`, as `onError` gets them. Testing `name` narrows `callback`. */
type ErrorSource<Def> = { [K in keyof Def]-?: { name: K; callback: Def[K] & {}; id?: string } }[keyof Def];

/** The argument of `new Hooks()`. */
export interface HooksOptions<Def> {
  /**
   * Makes `exec` report each throw, and each rejection of a promise that a callback
   * returned, and go on. The other modes have a result to fail, and always fail it. It does not stop a hook that
   * fires itself without end.
   */
  onError?: ((error: unknown, source: ErrorSource<Def>) => void) | undefined;
}
