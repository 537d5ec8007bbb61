import { HOOK_ERROR } from "../messages.js";

/** A call that was still running when another call timed out. */
export type PendingCall = { readonly hook: PropertyKey; readonly id: string | undefined };

/**
 * The error for a callback that failed or timed out under `supervise`, or timed out in a `Lifecycle`. It names the
 * hook and the subscription. The value that the callback threw is in `cause`.
 *
 * @example
 * if (error instanceof HookError) disablePlugin(error.id);
 */
export class HookError extends Error {
  /** @internal */
  static readonly mark = /* @__PURE__ */ recogniseInEveryCopy(this);

  /**
   * The name of the hook that was fired. If the error is about a function that was passed to a `Lifecycle` method,
   * such as `bootstrap`, this is the name of that method.
   */
  readonly hook: PropertyKey;
  /** The `id` option of the subscription that failed. */
  readonly id: string | undefined;
  /** True if the callback timed out, and false if it threw or rejected. */
  readonly timedOut: boolean;
  /**
   * After a timeout, the supervised callbacks that started later and are still running (at most ten). The callback
   * that timed out may have been waiting for one of them. Each pair of hook and id is listed once.
   */
  readonly pending: readonly PendingCall[];

  /** Creates a `HookError`. If a callback throws one, `supervise` passes it on without wrapping it again. */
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
 * Makes `instanceof HookError` true for errors from another copy of the library, such as the CommonJS build. The
 * properties that it defines are not declared in the class, because bundlers cannot drop an unused class that has a
 * computed key.
 */
function recogniseInEveryCopy(type: { prototype: object }): symbol {
  Object.defineProperties(type.prototype, {
    name: { value: "HookError", writable: true, configurable: true },
    [HOOK_ERROR]: { value: true },
  });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      // A subclass inherits this method, but `instanceof Subclass` must not be true for every `HookError`.
      return this === type
        ? HOOK_ERROR in Object(value)
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
  return HOOK_ERROR;
}
