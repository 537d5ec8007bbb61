import type { Entry } from "./registry/model.js";
import { end, endAll } from "./registry/subscriptions.js";
import type { Subscription } from "./types/subscription.js";

/** The key that `using` or `await using` calls. Where the runtime has none, compilers use the registered one. */
export function disposalKey(name: "dispose" | "asyncDispose"): symbol {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}

function toSubscription(stop: () => void): Subscription {
  (stop as unknown as Record<symbol, unknown>)[disposalKey("dispose")] = stop;
  return stop as Subscription;
}

// These two are apart from their callers, so that the closure holds nothing but entries.

export function subscriptionOf(entry: Entry | undefined): Subscription {
  return toSubscription(() => end(entry));
}

export function subscriptionOfAll(entries: Entry[]): Subscription {
  return toSubscription(() => endAll(entries));
}
