import { checkFunction, isPlainObject } from "../checks.js";
import { Hooks } from "../hooks.js";
import { checkTimeout } from "../supervision/timed-call.js";
import type { ErrorHandler } from "../registry/model.js";
import { REGISTRY } from "../registry/registry.js";
import { disposalKey } from "../create-subscription.js";
import type { AsyncDisposableIfKnown } from "../types/subscription.js";
import type { HookMap } from "../types/definition.js";
import type { AnyProvider, ProviderHooks, WithHookMethods } from "../types/providers.js";
import type { LifecycleHooks } from "../lifecycle-phases.js";
import { createRunner, type Runner, type StopRequest } from "./runner.js";
import type { LifecycleStep } from "./tasks.js";

/** The argument of `new Lifecycle()`. `Name` is what `onError` can be told has failed. */
export interface LifecycleOptions<Name = "$onReady" | "$onDestroy"> {
  /**
   * Gets the failures that have no caller: those of `$onReady`, and of the teardown after a failed
   * start. Without it they are unhandled rejections. It also gets a failure that comes after its
   * `timeout`, whose `name` is that of any phase, or of the method that ran the step.
   */
  onError?:
    ((error: unknown, source: { name: Name; callback: () => unknown; id?: string }) => void) | undefined;
  /** How many milliseconds each callback and each step may take. There is no limit by default. */
  timeout?: number | undefined;
}

/** The argument of `stop`. */
export interface StopOptions {
  /** Runs before any `$onDestroy`: the place to close a server and wait for its requests. */
  drain?: (() => unknown) | undefined;
  /** Replaces the constructor's `timeout`, and also bounds the wait for a start-up callback. */
  timeout?: number | undefined;
}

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
 * process.once("SIGTERM", () => app.stop({ drain: closeServer, timeout: 5_000 }));
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the constructor adds the method
export class Lifecycle<Def extends HookMap<Def> = object> {
  /** An ordinary `Hooks`, with the lifecycle's hooks and yours. */
  readonly hooks: Hooks<LifecycleHooks & Def> = new Hooks();

  /** @internal */
  declare readonly [RUNNER]: Runner;

  /** Makes a lifecycle with no providers, whose callbacks and steps have a time limit. */
  constructor(
    options: LifecycleOptions<keyof LifecycleHooks | "bootstrap" | "listen" | "stop"> & { timeout: number },
  );
  /** Makes a lifecycle with no providers. */
  constructor(options?: LifecycleOptions);
  constructor(options?: LifecycleOptions<never>) {
    const subject = { call: "new Lifecycle" };
    const onError = options?.onError as ErrorHandler | undefined;
    const timeout = options?.timeout;
    if (onError !== undefined) checkFunction(subject, onError, "onError option");
    checkTimeout(subject, timeout);
    // Enumerable, so that a clone by `Object.assign` has it too.
    (this as Record<typeof RUNNER, Runner>)[RUNNER] = createRunner(this.hooks[REGISTRY], this, {
      onError,
      timeout,
    });
    makeDisposable(this);
  }

  /**
   * Adds an object with `$` methods, before `bootstrap`. It may rely on those added before it. A method without the
   * `$`, such as `onInit`, is never called.
   */
  add<Provider extends AnyProvider<LifecycleHooks & Def>, Members>(
    provider: WithHookMethods<LifecycleHooks & Def, Provider, Members>,
  ): this;
  /* eslint-disable @typescript-eslint/no-explicit-any -- stands in until an inline value's methods are typed */
  /**
   * Adds any value, with its `id` and its hooks beside it. The value's own `$` methods are left alone.
   *
   * @example
   * app.add(pool, { id: "db", $onDestroy: (pool) => pool.end() });
   */
  add<Value = any>(
    value: Value,
    hooks: NoInfer<ProviderHooks<LifecycleHooks & Def, Value> & object & { id: string | undefined }>,
  ): this;
  /** Adds any value, with its hooks beside it. Its `id` is its class's name, or else its position. */
  add<Value = any>(value: Value, hooks: NoInfer<ProviderHooks<LifecycleHooks & Def, Value>>): this;
  /* eslint-enable @typescript-eslint/no-explicit-any */
  add(provider: unknown, hooks?: object): this {
    this[RUNNER].add(provider, hooks);
    return this;
  }

  /**
   * Runs `$beforeInit`, `$onInit`, `$afterInit`, `$beforeRoutesInit`, `$onRoutesInit`, `step` and
   * `$afterRoutesInit`. On a failure, or a `stop`, it tears down and then rejects.
   */
  async bootstrap(step?: () => unknown): Promise<void> {
    checkStep("bootstrap", step, "step");
    await this[RUNNER].bootstrap(step);
  }

  /**
   * Runs `$beforeListen`, `step` and `$afterListen`, then starts `$onReady` without waiting for it.
   * On a failure, or a `stop`, it tears down and then rejects.
   */
  async listen(step?: () => unknown): Promise<void> {
    checkStep("listen", step, "step");
    await this[RUNNER].listen(step);
  }

  /**
   * Runs `drain`, then `$onDestroy` in reverse, and rejects with an `AggregateError` if any failed. Close a server
   * in `drain`: a function in place of the options runs last, after the database has closed. Later calls share the
   * first one's outcome. It waits for a start-up or teardown callback that is running, so such a callback may call
   * it but must not await it.
   *
   * @example
   * await app.stop({ drain: closeServer, timeout: 5_000 });
   */
  async stop(optionsOrStep?: StopOptions | (() => unknown)): Promise<void> {
    await this[RUNNER].stop(readStopRequest(optionsOrStep));
  }
}

function checkStep(method: string, step: unknown, role: string): asserts step is LifecycleStep | undefined {
  if (step !== undefined) checkFunction({ call: method }, step, role);
}

function readStopRequest(given: unknown): StopRequest {
  // Any other object is the result of a step that was called, where it should have been passed.
  if (!isPlainObject(given)) {
    checkStep("stop", given, "step");
    return { step: given };
  }
  const { drain, timeout } = given as StopOptions;
  checkStep("stop", drain, "drain");
  checkTimeout({ call: "stop" }, timeout);
  return { drain, timeout };
}

/** Not a method of the class: its computed key would make bundlers keep the class where it is unused. */
function makeDisposable(lifecycle: object): void {
  type Disposable = Record<symbol, (this: Lifecycle) => Promise<void>>;
  const key = disposalKey("asyncDispose");
  // On the prototype, so that a subclass can override it, and call it through `super`.
  (Lifecycle.prototype as unknown as Disposable)[key] ??= function () {
    return this.stop();
  };
  const value = (lifecycle as Disposable)[key]!.bind(lifecycle as Lifecycle);
  Object.defineProperty(lifecycle, key, { value, writable: true, configurable: true });
}
