import type { Entry } from "./registry/model.js";
import { removeEntry, removeEntries } from "./registry/add-remove.js";
import type { Subscription } from "./types/subscription.js";

/** The key that `using` or `await using` calls. Where the runtime has none, compilers use the registered one. */
export function disposalKey(name: "dispose" | "asyncDispose"): symbol {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}

function makeDisposable(unsubscribe: () => void): Subscription {
  (unsubscribe as unknown as Record<symbol, unknown>)[disposalKey("dispose")] = unsubscribe;
  return unsubscribe as Subscription;
}

// These two are apart from their callers, so that the closure holds nothing but entries.

export function createSubscription(entry: Entry | undefined): Subscription {
  return makeDisposable(() => removeEntry(entry));
}

export function createSubscriptionForAll(entries: Entry[]): Subscription {
  return makeDisposable(() => removeEntries(entries));
}
