import type { Entry } from "./registry/model.js";
import { removeEntry, removeEntries } from "./registry/add-remove.js";
import type { Subscription } from "./types/subscription.js";

/**
 * Returns the symbol that `using` or `await using` calls. If the runtime lacks it, compilers fall back on a
 * registered symbol, and so does this function.
 */
export function disposalKey(name: "dispose" | "asyncDispose"): symbol {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}

function makeDisposable(unsubscribe: () => void): Subscription {
  (unsubscribe as unknown as Record<symbol, unknown>)[disposalKey("dispose")] = unsubscribe;
  return unsubscribe as Subscription;
}

// The closures below are created here, and not in the calling functions, so that they capture only entries. A
// closure created there would keep the callback and the options alive after unsubscribing.

export function createSubscription(entry: Entry | undefined): Subscription {
  return makeDisposable(() => removeEntry(entry));
}

export function createSubscriptionForAll(entries: Entry[]): Subscription {
  return makeDisposable(() => removeEntries(entries));
}
