import { checkFunction } from "../checks.js";
import { Hooks } from "../hooks.js";
import type { ErrorHandler } from "../registry/model.js";
import { REGISTRY } from "../registry/registry.js";
import type { AsyncDisposableIfKnown } from "../subscription.js";
import type { HookMap } from "../types/definition.js";
import type { WithHookMethods } from "./methods.js";
import { createRunner, type Runner } from "./runner.js";

/** The hooks that a `Lifecycle` fires itself, in their order. Each is awaited, and its result ignored. */
export interface LifecycleHooks {
  /** First in `bootstrap`. */
  $beforeInit: () => unknown;
  /** Acquire resources here. Teardown skips a provider whose `$onInit` has not finished. */
  $onInit: () => unknown;
  /** Every provider's `$onInit` has finished. */
  $afterInit: () => unknown;
  /** Before `$onRoutesInit`. */
  $beforeRoutesInit: () => unknown;
  /** Just before `bootstrap`'s step. */
  $onRoutesInit: () => unknown;
  /** Just after `bootstrap`'s step. */
  $afterRoutesInit: () => unknown;
  /** Just before `listen`'s step. */
  $beforeListen: () => unknown;
  /** Just after `listen`'s step. */
  $afterListen: () => unknown;
  /** Started by `listen`. Neither `listen` nor `stop` waits for it, and its failures go to `onError`. */
  $onReady: () => unknown;
  /** Release resources here. Runs in reverse order, once, even when others fail. */
  $onDestroy: () => unknown;
}

/** The argument of `new Lifecycle()`. */
export interface LifecycleOptions {
  /**
   * Gets the failures that have no caller: those of `$onReady`, and of the teardown after a failed
   * start. Without it they are unhandled rejections.
   */
  onError?:
    | ((error: unknown, source: { name: "$onReady" | "$onDestroy"; callback: () => unknown }) => void)
    | undefined;
}

/** The hooks given beside a value in `add`. Each gets the value, then the hook's own arguments. */
export type ProviderHooks<Def extends HookMap<Def>, Value> = {
  [K in keyof Def as K & `$${string}`]?:
    ((value: Value, ...args: Parameters<Def[K]>) => ReturnType<Def[K]>) | undefined;
};

const RUNNER: unique symbol = /* @__PURE__ */ Symbol();

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges with the class
export interface Lifecycle<Def extends HookMap<Def> = object> extends AsyncDisposableIfKnown {}

/**
 * Starts and stops a service's providers in order, through their `$onInit`-style methods. `Def`
 * declares any hooks of your own. `await using` stops it.
 *
 * @example
 * const app = new Lifecycle().add(new Cache()).add(pool, { $onDestroy: (pool) => pool.end() });
 * await app.bootstrap(mountRoutes);
 * await app.listen(bindServer);
 * await app.stop(closeConnections);
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the constructor adds the method
export class Lifecycle<Def extends HookMap<Def> = object> {
  /** An ordinary `Hooks`, with the lifecycle's hooks and yours. */
  readonly hooks: Hooks<LifecycleHooks & Def> = new Hooks();

  /** @internal */
  declare readonly [RUNNER]: Runner;

  /** Makes a lifecycle with no providers. */
  constructor(options?: LifecycleOptions) {
    if (options?.onError !== undefined)
      checkFunction({ call: "new Lifecycle" }, options.onError, "onError option");
    Object.assign(this, {
      [RUNNER]: createRunner(this.hooks[REGISTRY], this, options?.onError as ErrorHandler | undefined),
      [Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]: () => this.stop(),
    });
  }

  /** Adds an object with `$` methods, before `bootstrap`. A provider may rely on those added before it. */
  add<Provider extends object, Members>(
    provider: WithHookMethods<LifecycleHooks & Def, Provider, Members>,
  ): this;
  /**
   * Adds any value, with its hooks beside it. The value's own `$` methods are left alone.
   *
   * @example
   * app.add(pool, { $onDestroy: (pool) => pool.end() });
   */
  add<Value>(value: Value, hooks: NoInfer<ProviderHooks<LifecycleHooks & Def, Value>>): this;
  add(provider: unknown, hooks?: object): this {
    this[RUNNER].add(provider, hooks);
    return this;
  }

  /**
   * Runs `$beforeInit`, `$onInit`, `$afterInit`, `$beforeRoutesInit`, `$onRoutesInit`, `step` and
   * `$afterRoutesInit`. On a failure, or a `stop`, it tears down and then rejects.
   */
  bootstrap(step?: () => unknown): Promise<void> {
    return this[RUNNER].bootstrap(step);
  }

  /**
   * Runs `$beforeListen`, `step` and `$afterListen`, then starts `$onReady` without waiting for it.
   * On a failure, or a `stop`, it tears down and then rejects.
   */
  listen(step?: () => unknown): Promise<void> {
    return this[RUNNER].listen(step);
  }

  /**
   * Runs `$onDestroy` in reverse, then `step`, and rejects with an `AggregateError` if any failed.
   * Later calls share the first one's outcome. It waits for a start-up or teardown callback that is
   * running, so such a callback may call it but must not await it.
   */
  stop(step?: () => unknown): Promise<void> {
    return this[RUNNER].stop(step);
  }
}
