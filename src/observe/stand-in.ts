import { take } from "../dispatch/turns.js";
import type { Callback, Entry, Mode, StandIn } from "../registry/model.js";

/** Stands in for an entry in one dispatch, and calls it through the interceptors, the earliest outermost. */
export function standInFor(entry: Entry, interceptors: Entry[], name: PropertyKey, mode: Mode): StandIn {
  function run(this: unknown, ...args: unknown[]): unknown {
    const call = { name, args, callback: entry.callback, id: entry.settings.id };
    /** A `once` that this very call has spent, which an interceptor may still retry. */
    let spent: Callback | undefined;

    // An interceptor may have delayed the call, so the entry is taken only now.
    const callNow = (): unknown => {
      const callback = spent ?? take(entry);
      if (!callback) return mode.folds ? args[0] : undefined;
      if (entry.once) spent = callback;
      return callback.apply(this, args);
    };
    const proceed = (index: number): unknown => {
      if (index === interceptors.length) return callNow();
      const interceptor = interceptors[index]!.callback;
      return interceptor ? interceptor(call, () => proceed(index + 1), mode) : proceed(index + 1);
    };
    return proceed(0);
  }
  return { entry, run };
}
