import type { Call, Callback, Entry, Mode } from "../registry/model.js";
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
  return new StandIn(callback, entry, run);
}

// A class, because an object literal with a getter is slow to read, and V8 would then read the entries
// of every instance the slow way.
class StandIn implements Call {
  constructor(
    readonly callback: Callback | undefined,
    private readonly entry: Entry,
    private readonly handler: Callback,
  ) {}

  get run(): Callback | undefined {
    return this.entry.run && this.handler;
  }
}
