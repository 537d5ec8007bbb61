import { checkFunction, isPlainObject } from "../checks.js";
import { Hooks } from "../hooks.js";
import { checkTimeout } from "../timer.js";
import type { ErrorHandler } from "../registry/model.js";
import { REGISTRY } from "../registry/registry.js";
import { disposalKey } from "../create-subscription.js";
import type { AsyncDisposableIfKnown } from "../types/subscription.js";
import type { HookMap } from "../types/definition.js";
import type { AnyProvider, ProviderHooks, WithHookMethods } from "../types/providers.js";
import type { LifecycleHooks } from "../lifecycle-phases.js";
import { createRunner, type Runner, type StopRequest } from "./runner.js";
import type { LifecycleStep } from "./tasks.js";

/** The options of `new Lifecycle()`. `Name` is the union of the names that `onError` can receive. */
export interface LifecycleOptions<Name = "$onReady" | "$onDestroy"> {
  /**
   * Receives the errors that no caller can receive: those of `$onReady`, and those of the teardown after a failed
   * start. Without this option, they are unhandled rejections. `onError` also receives the error of a callback or
   * step that fails after it has timed out. (A step is a function that you pass to `bootstrap`, `listen` or `stop`.)
   * In that case `name` can be any lifecycle hook, or the method that ran the step.
   */
  onError?:
    ((error: unknown, source: { name: Name; callback: () => unknown; id?: string }) => void) | undefined;
  /** How many milliseconds each callback and each step function may take. There is no limit by default. */
  timeout?: number | undefined;
}

/** The options of `stop`. */
export interface StopOptions {
  /** Runs before any `$onDestroy`. Use it to close a server and wait for its open requests. */
  drain?: (() => unknown) | undefined;
  /**
   * Replaces the constructor's `timeout`. It also limits the wait for a start-up callback that is still running.
   */
  timeout?: number | undefined;
}

const RUNNER: unique symbol = /* @__PURE__ */ Symbol();

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merges with the class
export interface Lifecycle<Def extends HookMap<Def> = object> extends AsyncDisposableIfKnown {}

/**
 * Starts and stops the parts of a service in order. Each part is a provider: an object with methods such as
 * `$onInit` and `$onDestroy`. `Def` declares any additional hooks of your own. `await using` calls `stop` for you.
 *
 * @example
 * const app = new Lifecycle().add(new Cache()).add(pool, { $onDestroy: (pool) => pool.end() });
 * await app.bootstrap(mountRoutes);
 * await app.listen(bindServer);
 * process.once("SIGTERM", () => app.stop({ drain: closeServer, timeout: 5_000 }));
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the constructor adds the method
export class Lifecycle<Def extends HookMap<Def> = object> {
  /** The `Hooks` instance that holds the lifecycle's hooks and your own. */
  readonly hooks: Hooks<LifecycleHooks & Def> = new Hooks();

  /** @internal */
  declare readonly [RUNNER]: Runner;

  /** Creates a lifecycle with no providers, and with a timeout for each callback and step. */
  constructor(
    options: LifecycleOptions<keyof LifecycleHooks | "bootstrap" | "listen" | "stop"> & { timeout: number },
  );
  /** Creates a lifecycle with no providers. */
  constructor(options?: LifecycleOptions);
  constructor(options?: LifecycleOptions<never>) {
    const subject = { call: "new Lifecycle" };
    const onError = options?.onError as ErrorHandler | undefined;
    const timeout = options?.timeout;
    if (onError !== undefined) checkFunction(subject, onError, "onError option");
    checkTimeout(subject, timeout);
    // The property is enumerable, so that a clone made with `Object.assign` has it too.
    (this as Record<typeof RUNNER, Runner>)[RUNNER] = createRunner(this.hooks[REGISTRY], this, {
      onError,
      timeout,
    });
    makeDisposable(this);
  }

  /**
   * Adds a provider, and subscribes its methods whose names start with `$`. Call it before `bootstrap`. A provider
   * may rely on the providers added before it. A method without the `$`, such as `onInit`, is never called.
   */
  add<Provider extends AnyProvider<LifecycleHooks & Def>, Members>(
    provider: WithHookMethods<LifecycleHooks & Def, Provider, Members>,
  ): this;
  /* eslint-disable @typescript-eslint/no-explicit-any -- the default applies while TypeScript is still typing an inline value's methods */
  /**
   * Adds any value as a provider, with its `id` and its hooks in a separate object. Each hook receives the value as
   * its first argument. The value's own `$` methods are not subscribed.
   *
   * @example
   * app.add(pool, { id: "db", $onDestroy: (pool) => pool.end() });
   */
  add<Value = any>(
    value: Value,
    hooks: NoInfer<ProviderHooks<LifecycleHooks & Def, Value> & object & { id: string | undefined }>,
  ): this;
  /**
   * Adds any value as a provider, with its hooks in a separate object. Its `id` is the name of its class, or else
   * its position, such as "#2".
   */
  add<Value = any>(value: Value, hooks: NoInfer<ProviderHooks<LifecycleHooks & Def, Value>>): this;
  /* eslint-enable @typescript-eslint/no-explicit-any */
  add(provider: unknown, hooks?: object): this {
    this[RUNNER].add(provider, hooks);
    return this;
  }

  /**
   * Runs `$beforeInit`, `$onInit`, `$afterInit`, `$beforeRoutesInit`, `$onRoutesInit`, `step` and
   * `$afterRoutesInit`, in that order. If one fails, or `stop` is called meanwhile, it runs `$onDestroy` and then
   * rejects.
   */
  async bootstrap(step?: () => unknown): Promise<void> {
    checkStep("bootstrap", step, "step");
    await this[RUNNER].bootstrap(step);
  }

  /**
   * Runs `$beforeListen`, `step` and `$afterListen`, and then fires `$onReady` without waiting for it. If one of
   * the first three fails, or `stop` is called meanwhile, it runs `$onDestroy` and then rejects.
   */
  async listen(step?: () => unknown): Promise<void> {
    checkStep("listen", step, "step");
    await this[RUNNER].listen(step);
  }

  /**
   * Runs `drain`, and then each `$onDestroy` in reverse order. If any fail, it rejects with an `AggregateError`.
   * Calling it again gives the same result as the first call.
   *
   * You can pass a function instead of the options. That function runs last, after every provider has been destroyed.
   * To close a server, use `drain` instead, so that its open requests can still use the providers.
   *
   * `stop` waits for a start-up or teardown callback that is running. Such a callback may call `stop`, but must not
   * await it.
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
  // Only a plain object is read as options. Another object, such as a promise, means that the user called the step
  // function instead of passing it, so `checkStep` throws.
  if (!isPlainObject(given)) {
    checkStep("stop", given, "step");
    return { step: given };
  }
  const { drain, timeout } = given as StopOptions;
  checkStep("stop", drain, "drain");
  checkTimeout({ call: "stop" }, timeout);
  return { drain, timeout };
}

/**
 * Adds `Symbol.asyncDispose`. It is not declared in the class, because bundlers cannot drop an unused class that
 * has a computed key.
 */
function makeDisposable(lifecycle: object): void {
  type Disposable = Record<symbol, (this: Lifecycle) => Promise<void>>;
  const key = disposalKey("asyncDispose");
  // The method is on the prototype so that a subclass can override it and call it through `super`.
  (Lifecycle.prototype as unknown as Disposable)[key] ??= function () {
    return this.stop();
  };
  const value = (lifecycle as Disposable)[key]!.bind(lifecycle as Lifecycle);
  Object.defineProperty(lifecycle, key, { value, writable: true, configurable: true });
}
