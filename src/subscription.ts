import type { Entry } from "./registry/model.js";
import { end } from "./registry/subscriptions.js";

/** `Disposable`, where the user's `lib` setting has it. Older settings compile without it. */
type DisposableIfKnown = SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
  ? { [Key in Dispose]: () => void }
  : unknown;

/**
 * Ends one subscription. Calling it again does nothing, and `using` calls it for you.
 *
 * @example
 * const stop = hooks.subscribe("row", print);
 * stop();
 */
export type Subscription = (() => void) & DisposableIfKnown;

export function toSubscription(stop: () => void): Subscription {
  // The fallback is what compilers look for when they lower `using` on a runtime without the symbol.
  (stop as Subscription)[Symbol.dispose ?? Symbol.for("Symbol.dispose")] = stop;
  return stop as Subscription;
}

export function subscriptionOf(entry: Entry | undefined): Subscription {
  return toSubscription(() => end(entry));
}
