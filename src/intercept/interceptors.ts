// How `intercept`, `profile` and `supervise` come to stand around each call.
import { spend } from "../dispatch/call.js";
import type { Callback, Entry, Guard, Mode, Registry, Source } from "../registry/model.js";
import { entriesOf } from "../registry/order.js";
import { whenEnded } from "../registry/subscriptions.js";
import { observerOf } from "../observe/observer.js";
import { INTERCEPT, type ObserverState } from "../observe/state.js";

/** What becomes of a promise that a callback returns. `reported` means that `onError` gets its rejection. */
export type Promises = "ignored" | "reported" | "awaited";

export type Interceptor = (source: Source, run: () => unknown, promises: Promises) => unknown;

/** Adds an interceptor. `alone` is a faster guard for while it is the only one. */
export function addInterceptor(registry: Registry, interceptor: Interceptor, alone?: Guard): Entry {
  const observer = observerOf(registry);
  const entry = observer.watch(INTERCEPT, interceptor as Callback)!;
  observer.loneGuards.set(entry.serial, alone ?? guardOf(registry, [entry]));
  renewGuard(observer);
  whenEnded(entry, () => {
    observer.loneGuards.delete(entry.serial);
    renewGuard(observer);
  });
  return entry;
}

function renewGuard({ watched, watchers, loneGuards }: ObserverState): void {
  const interceptors = entriesOf(watchers, INTERCEPT);
  const [first, second] = interceptors;
  watched.guard = second ? guardOf(watched, interceptors) : first && loneGuards.get(first.serial);
}

/** Calls through those of the interceptors that have not ended, the earliest outermost. */
function guardOf(registry: Registry, interceptors: Entry[]): Guard {
  function call(entry: Entry, name: PropertyKey, mode: Mode, thisArg: unknown, given: unknown[]): unknown {
    // A copy, since the dispatch goes on using its own.
    const args = given.slice();
    const source = { name, args, callback: entry.callback, id: entry.settings.id };
    const promises = promisesIn(registry, mode);
    /** A `once` that this very call has spent, which an interceptor may still retry. */
    let spent: Callback | undefined;

    function proceed(index: number): unknown {
      if (index < interceptors.length) {
        const interceptor = interceptors[index]!.callback;
        return interceptor ? interceptor(source, () => proceed(index + 1), promises) : proceed(index + 1);
      }
      // An interceptor may have delayed the call, so a `once` is spent only now.
      const callback = spent ?? spend(entry);
      if (!callback) return mode.folds ? args[0] : undefined;
      if (entry.once) spent = callback;
      return callback.apply(thisArg, args);
    }
    return proceed(0);
  }
  return { call };
}

export function promisesIn({ onError }: Registry, mode: Mode): Promises {
  if (mode.awaits) return "awaited";
  return mode.reports && onError ? "reported" : "ignored";
}
