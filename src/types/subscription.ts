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
