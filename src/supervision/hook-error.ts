import { HOOK_ERROR } from "../messages.js";

/** A call that had not settled when another missed its deadline. */
export type PendingCall = { readonly hook: PropertyKey; readonly id: string | undefined };

/**
 * A callback's failure or missed deadline, under `supervise` or a `Lifecycle`'s `timeout`.
 * What the callback threw is its `cause`.
 *
 * @example
 * if (error instanceof HookError) disablePlugin(error.id);
 */
export class HookError extends Error {
  /** @internal */
  static readonly mark = /* @__PURE__ */ recogniseInEveryCopy(this);

  /** The hook that was being dispatched. For a lifecycle's step, the method that ran it. */
  readonly hook: PropertyKey;
  /** The `id` option of the subscription that failed. */
  readonly id: string | undefined;
  /** Whether it missed its deadline. */
  readonly timedOut: boolean;
  /**
   * After a missed deadline, up to ten supervised calls that began later and had not settled, each pair of plugin
   * and hook once. It may have waited for one.
   */
  readonly pending: readonly PendingCall[];

  /** Makes one of your own, which `supervise` passes on as it is. */
  constructor(
    message: string,
    details: {
      hook: PropertyKey;
      id?: string | undefined;
      timedOut?: boolean;
      pending?: readonly PendingCall[];
      cause?: unknown;
    },
  ) {
    super(message, details);
    this.hook = details.hook;
    this.id = details.id;
    this.timedOut = details.timedOut ?? false;
    this.pending = details.pending ?? [];
  }
}

/**
 * Makes `instanceof` hold for another copy's errors too, such as the CommonJS build's. Not written as
 * members of the class, because bundlers keep an unused class that has a computed key.
 */
function recogniseInEveryCopy(type: { prototype: object }): symbol {
  Object.defineProperties(type.prototype, {
    name: { value: "HookError", writable: true, configurable: true },
    [HOOK_ERROR]: { value: true },
  });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      // A subclass inherits this method, and must not take every HookError for its own.
      return this === type
        ? HOOK_ERROR in Object(value)
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
  return HOOK_ERROR;
}
