import type { Call, Entry, Mode } from "../registry/model.js";
import { end } from "../registry/subscriptions.js";

/** Takes an entry's place in one dispatch, and calls it through the interceptors, the earliest outermost. */
export function standInFor(entry: Entry, interceptors: Entry[], name: PropertyKey, mode: Mode): Call {
  const { callback } = entry;
  function run(this: unknown, ...args: unknown[]): unknown {
    const call = { name, args, callback, id: entry.settings.id };
    // A `once` is spent before the interceptors, which may delay the call or repeat it.
    if (entry.run !== callback) end(entry);
    const proceed = (index: number): unknown => {
      if (index === interceptors.length) return callback!.apply(this, args);
      const interceptor = interceptors[index]!.callback;
      return interceptor ? interceptor(call, () => proceed(index + 1), mode) : proceed(index + 1);
    };
    return proceed(0);
  }
  return {
    callback,
    get run() {
      return entry.run && run;
    },
  };
}
