// The interceptor chain, which `intercept`, `profile` and `supervise` use to wrap each call of a callback.
import { takeCallback } from "../dispatch/call.js";
import type {
  Callback,
  Entry,
  InterceptorChain,
  DispatchMode,
  Registry,
  CallInfo,
} from "../registry/model.js";
import { isLive } from "../registry/entries.js";
import { liveEntries } from "../registry/order.js";
import { whenRemoved } from "../registry/add-remove.js";
import { observerOf } from "../observe/observer.js";
import { INTERCEPT, type ObserverState } from "../observe/state.js";

/**
 * What the dispatch does with a promise that a callback returns. `reported` means that the promise is not awaited,
 * but its rejection goes to `onError`.
 */
export type PromiseHandling = "ignored" | "reported" | "awaited";

export type Interceptor = (
  callInfo: CallInfo,
  run: () => unknown,
  promiseHandling: PromiseHandling,
) => unknown;

/** Adds an interceptor. `soloChain` is an optional faster chain, used while this is the only interceptor. */
export function addInterceptor(
  registry: Registry,
  interceptor: Interceptor,
  soloChain?: InterceptorChain,
): Entry {
  const observer = observerOf(registry);
  const entry = observer.addWatcher(INTERCEPT, interceptor as Callback)!;
  observer.soloChains.set(entry.sequence, soloChain ?? createChain(registry, [entry]));
  updateChain(observer);
  whenRemoved(entry, () => {
    observer.soloChains.delete(entry.sequence);
    updateChain(observer);
  });
  return entry;
}

export function updateChain(observer: ObserverState): void {
  if (observer.inheritance && !isLive(observer.inheritance.placeholder)) observer.inheritance = undefined;
  observer.registry.interceptors = observer.inheritance ?? ownChain(observer);
}

/** Returns the registry's interceptors, the earliest first, without those that it inherits through `forward`. */
export function ownInterceptors({ watchers, inheritance }: ObserverState): Entry[] {
  const entries = liveEntries(watchers, INTERCEPT);
  return inheritance
    ? entries.filter((entry) => entry.sequence !== inheritance.placeholder.sequence)
    : entries;
}

/** Returns the chain of the registry's own interceptors, or `undefined` if it has none. */
export function ownChain(observer: ObserverState): InterceptorChain | undefined {
  const interceptors = ownInterceptors(observer);
  if (interceptors.length > 1) return createChain(observer.registry, interceptors);
  const [only] = interceptors;
  return only && observer.soloChains.get(only.sequence);
}

/**
 * Creates a chain with the earliest interceptor outermost. A call skips the interceptors that have been removed.
 */
export function createChain(
  registry: Pick<Registry, "onError">,
  interceptors: Pick<Entry, "callback">[],
): InterceptorChain {
  function call(
    entry: Entry,
    name: PropertyKey,
    mode: DispatchMode,
    thisArg: unknown,
    given: unknown[],
  ): unknown {
    // Copied, because the dispatch reuses its array and a fold overwrites the first element.
    const args = given.slice();
    const callInfo = { name, args, callback: entry.callback, id: entry.settings.id };
    const promiseHandling = promiseHandlingFor(registry, mode);
    /**
     * The `once` callback that this call has already unsubscribed. It is kept so that an interceptor can retry it.
     */
    let takenOnce: Callback | undefined;

    function proceed(index: number): unknown {
      if (index < interceptors.length) {
        const interceptor = interceptors[index]!.callback;
        return interceptor
          ? interceptor(callInfo, () => proceed(index + 1), promiseHandling)
          : proceed(index + 1);
      }
      // A `once` callback is unsubscribed only here, because an interceptor may delay the call or never make it.
      const callback = takenOnce ?? takeCallback(entry);
      if (!callback) return mode.folds ? args[0] : undefined;
      if (entry.once) takenOnce = callback;
      return callback.apply(thisArg, args);
    }
    return proceed(0);
  }
  return { call };
}

export function promiseHandlingFor(
  { onError }: Pick<Registry, "onError">,
  mode: DispatchMode,
): PromiseHandling {
  if (mode.awaits) return "awaited";
  return mode.reportsErrors && onError ? "reported" : "ignored";
}
