import type { Entry } from "./registry/model.js";
import { end, endAll } from "./registry/subscriptions.js";

/** `Disposable`, where the user's `lib` setting has it. Older settings compile without it. */
type DisposableIfKnown = SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
  ? { [Key in Dispose]: () => void }
  : unknown;

/* eslint-disable @typescript-eslint/ban-ts-comment -- an error only in a project whose `lib` lacks the symbol */
/** `AsyncDisposable`, likewise. A method, and no mapped property, which a subclass's method could not override. */
export type AsyncDisposableIfKnown = SymbolConstructor extends { readonly asyncDispose: symbol }
  ? {
      /** @ts-ignore Ends it, for `await using`. */
      [Symbol.asyncDispose](): Promise<void>;
    }
  : object;
/* eslint-enable @typescript-eslint/ban-ts-comment */

/**
 * Ends one subscription. Calling it again does nothing, and `using` calls it for you.
 *
 * @example
 * const stop = hooks.subscribe("row", print);
 * stop();
 */
export type Subscription = (() => void) & DisposableIfKnown;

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
