// How `intercept`, `profile` and `supervise` come to stand around each call.
import { takeCallback } from "../dispatch/call.js";
import type {
  Callback,
  Entry,
  InterceptorChain,
  DispatchMode,
  Registry,
  CallInfo,
} from "../registry/model.js";
import { liveEntries } from "../registry/order.js";
import { whenRemoved } from "../registry/add-remove.js";
import { observerOf } from "../observe/observer.js";
import { INTERCEPT, type ObserverState } from "../observe/state.js";

/** What becomes of a promise that a callback returns. `reported` means that `onError` gets its rejection. */
export type PromiseHandling = "ignored" | "reported" | "awaited";

export type Interceptor = (
  callInfo: CallInfo,
  run: () => unknown,
  promiseHandling: PromiseHandling,
) => unknown;

/** Adds an interceptor. `alone` is a faster guard for while it is the only one. */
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

function updateChain({ registry, watchers, soloChains }: ObserverState): void {
  const interceptors = liveEntries(watchers, INTERCEPT);
  const [first, second] = interceptors;
  registry.interceptors = second
    ? createChain(registry, interceptors)
    : first && soloChains.get(first.sequence);
}

/** Calls through those of the interceptors that have not ended, the earliest outermost. */
function createChain(registry: Registry, interceptors: Entry[]): InterceptorChain {
  function call(
    entry: Entry,
    name: PropertyKey,
    mode: DispatchMode,
    thisArg: unknown,
    given: unknown[],
  ): unknown {
    // A copy, since the dispatch goes on using its own.
    const args = given.slice();
    const callInfo = { name, args, callback: entry.callback, id: entry.settings.id };
    const promiseHandling = promiseHandlingFor(registry, mode);
    /** A `once` that this very call has spent, which an interceptor may still retry. */
    let takenOnce: Callback | undefined;

    function proceed(index: number): unknown {
      if (index < interceptors.length) {
        const interceptor = interceptors[index]!.callback;
        return interceptor
          ? interceptor(callInfo, () => proceed(index + 1), promiseHandling)
          : proceed(index + 1);
      }
      // An interceptor may have delayed the call, so a `once` is spent only now.
      const callback = takenOnce ?? takeCallback(entry);
      if (!callback) return mode.folds ? args[0] : undefined;
      if (entry.once) takenOnce = callback;
      return callback.apply(thisArg, args);
    }
    return proceed(0);
  }
  return { call };
}

export function promiseHandlingFor({ onError }: Registry, mode: DispatchMode): PromiseHandling {
  if (mode.awaits) return "awaited";
  return mode.reportsErrors && onError ? "reported" : "ignored";
}
