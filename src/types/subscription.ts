/** `Disposable`, if the user's `lib` setting declares it. With an older setting, the types compile without it. */
type DisposableIfKnown = SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
  ? { [Key in Dispose]: () => void }
  : unknown;

/* eslint-disable @typescript-eslint/ban-ts-comment -- an error only in a project whose `lib` lacks the symbol */
/**
 * `AsyncDisposable`, if the user's `lib` setting declares it. The member is a method and not a mapped property,
 * because a subclass could not override a property with a method.
 */
export type AsyncDisposableIfKnown = SymbolConstructor extends { readonly asyncDispose: symbol }
  ? {
      /** @ts-ignore Disposes of this object at the end of an `await using` block. */
      [Symbol.asyncDispose](): Promise<void>;
    }
  : object;
/* eslint-enable @typescript-eslint/ban-ts-comment */

/**
 * A function that unsubscribes when you call it. Calling it again does nothing. If you declare it with `using`, it
 * is called at the end of the block.
 *
 * @example
 * const stop = hooks.subscribe("row", print);
 * stop();
 */
export type Subscription = (() => void) & DisposableIfKnown;
