// The types of the middleware chains that `createHook` returns.
//
// If every handler calls `next`, the call reaches the end of the chain. There it runs the function that was given to
// `createHook` for that key. If there is no such function, `next` returns the arguments that it was given. This file
// calls that result the echo.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type { ForOneSignature, IfOneSignature, NameAmong, OneSignature } from "./call-checks.js";
import type { IfKnown } from "./generics.js";
import type { ArgsOf, HookArgs, HookMap, HookResult, IsSync, ResultOf } from "./definition.js";
import type { ThisFor } from "./this-arg.js";

/** What follows a chain's last handler: the echo of the arguments, or an end function given to `createHook`. */
type ChainEnding = "echo" | "end";

// Below, `[Union][0]` is the same type as `Union`, but a hover prints its members instead of the alias's name.

/** What `next` returns after the last handler: its argument, or an array of its arguments if there are several. */
// `syncExec("pair", "a", 1)` returns both arguments.
type Echo<Args extends unknown[]> = Args extends [unknown, unknown, ...unknown[]]
  ? Args
  : // `syncExec("price", 1)` returns its argument. `syncExec("log", ...parts)` may return one argument, several or
    // none.
    Args["length"] extends 0 | 1
    ? Args[0]
    : Args[0] | Args | (Args extends [unknown, ...unknown[]] ? never : undefined);

/**
 * The echo of a hook. For an `any` hook it is `any`, because `unknown` would absorb the declared result and reject
 * `const n: number = createHook<any>().syncExec("a", 1)`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the echo of an `any` hook must be `any`
type EchoOf<Hook> = 0 extends 1 & Hook ? any : Echo<ArgsOf<Hook>>;

/** The chain's declared result. If the chain has no end function, it may also be the echo. */
type ResultOrEcho<Def extends HookMap<Def>, K extends keyof Def, Last extends ChainEnding> = [
  HookResult<Def, K> | { echo: EchoOf<Def[K]>; end: never }[Last],
][0];

type OrPromiseLike<Value> = [Value | PromiseLike<Value>][0];

/**
 * What `syncExec` returns: a handler's result, or the call's own arguments if every handler calls `next` and the
 * chain has no end function. If the handlers may be async, it can also be a promise of either.
 *
 * Pass `"end"` as `Last` for a chain that was created with end functions.
 */
// `Timing`, below, says whether a chain is synchronous, async or either. It is deferred for a generic key, as in a
// wrapper's `return chain.syncExec(key, ...args)`. The result is then `ResultOrEcho`.
export type ChainResult<
  Def extends HookMap<Def>,
  K extends keyof Def,
  Last extends ChainEnding = "echo",
> = IfKnown<
  K,
  // For `find: (id: number) => Row | Promise<Row>`, `syncExec("find", 1)` may also return a promise of the echo.
  Timing<Def[K] & {}> extends "either" ? "yes" : "no",
  [Awaited<ResultOrEcho<Def, K, Last>> | Promise<Awaited<ResultOrEcho<Def, K, Last>>>][0],
  ResultOrEcho<Def, K, Last>
>;

// `next` returns a plain value under `syncExec` and a promise under `asyncExec`, but a handler has only one type. The
// hook's declared result therefore decides which methods may run the chain: `syncExec` for a plain value, `asyncExec`
// for a promise, and both for a union of the two.
type Timing<Hook> =
  // Accepts `syncExec("price", 1)` for `=> number`, `asyncExec("load", 1)` for `=> Promise<Row>`, and both for a
  // union.
  IsSync<Hook> extends true ? "sync" : [ResultOf<Hook>] extends [PromiseLike<unknown>] ? "async" : "either";

type ByTiming<Def extends HookMap<Def>, K extends keyof Def, Sync, Async, Either> = {
  sync: Sync;
  async: Async;
  either: Either;
}[Timing<Def[K] & {}>];

/** `Then` if the chain returns `void`. No handler reads such a result, so both methods may run the chain. */
type IfVoid<Def extends HookMap<Def>, K extends keyof Def, Then> =
  // Accepts `chain.asyncExec("log", "a")` for `log: (text: string) => void`.
  void extends HookResult<Def, K> ? Then : never;

/** The keys of the chains that `syncExec` accepts: all except those that are declared to always return a promise. */
export type SyncChainKey<Def extends HookMap<Def>> = SyncChainAmong<Def, keyof Def>;

/**
 * The keys in `Among` that `syncExec` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type SyncChainAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ByTiming<Def, K, K, never, K>;
}[Among];

/** The keys of the chains that `asyncExec` accepts: those that may return a promise, or that return `void`. */
export type AsyncChainKey<Def extends HookMap<Def>> = AsyncChainAmong<Def, keyof Def>;

/**
 * The keys in `Among` that `asyncExec` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type AsyncChainAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ByTiming<Def, K, IfVoid<Def, K, K>, K, K>;
}[Among];

/** Appears in a compile error when `syncExec` gets a chain that returns a promise, and so needs `asyncExec`. */
type ChainNotDeclaredToReturnAPromise = { readonly "~error": never };

/** Appears in a compile error when `asyncExec` gets a chain whose handlers do not expect a promise from `next`. */
type ChainDeclaredToReturnAPromise = { readonly "~error": never };

/**
 * One middleware in a chain. It receives `next`, which runs the rest of the chain, and returns the function that
 * handles a call.
 *
 * @example
 * const addTax: ChainHandler<Def, "price"> = (next) => (cents) => next(cents * 1.2);
 */
export type ChainHandler<Def extends HookMap<Def>, K extends keyof Def, Last extends ChainEnding = "echo"> = (
  this: ThisParameterType<Def[K] & {}>,
  next: (
    ...args: HookArgs<Def, K>
  ) => ByTiming<
    Def,
    K,
    ResultOrEcho<Def, K, Last>,
    Promise<Awaited<ResultOrEcho<Def, K, Last>>>,
    OrPromiseLike<Awaited<ResultOrEcho<Def, K, Last>>>
  >,
) => (
  this: ThisParameterType<Def[K] & {}>,
  ...args: HookArgs<Def, K>
) => ByTiming<
  Def,
  K,
  ResultOrEcho<Def, K, Last> | IfVoid<Def, K, Promise<Awaited<ResultOrEcho<Def, K, Last>>>>,
  OrPromiseLike<Awaited<ResultOrEcho<Def, K, Last>>>,
  OrPromiseLike<Awaited<ResultOrEcho<Def, K, Last>>>
>;

/**
 * What `createHook` returns: a middleware chain for each key of `Def`. `Last` is `"end"` if `createHook` was given
 * functions to run at the end of the chains.
 */
export interface Chain<Def extends HookMap<Def>, Last extends ChainEnding = "echo"> {
  /** Adds a handler at the end of a chain. Returns a function that removes only this registration. */
  register<K extends keyof Def & {}>(
    this: void,
    key: K,
    handler: NoInfer<ForOneSignature<Def, K, ChainHandler<Def, K, Last>>>,
  ): () => void;

  /** Whether the chain has a handler. */
  isRegistered(this: void, key: keyof Def & {}): boolean;

  /** Runs a chain, and returns what its first handler returns. */
  syncExec<K extends keyof Def & {}>(
    this: IfOneSignature<Def, K, ThisFor<Def, K>, unknown>,
    key: NameAmong<Def, K, SyncChainKey<Def>, SyncChainAmong<Def, K>, ChainNotDeclaredToReturnAPromise>,
    ...args: ArgsOf<Def[K]> & OneSignature<Def, K>
  ): ChainResult<Def, K, Last>;

  /**
   * Runs a chain and returns a promise of its result. `next` always returns a promise, which rejects if a handler
   * throws.
   */
  asyncExec<K extends keyof Def & {}>(
    this: IfOneSignature<Def, K, ThisFor<Def, K>, unknown>,
    key: NameAmong<Def, K, AsyncChainKey<Def>, AsyncChainAmong<Def, K>, ChainDeclaredToReturnAPromise>,
    ...args: ArgsOf<Def[K]> & OneSignature<Def, K>
  ): Promise<Awaited<ResultOrEcho<Def, K, Last>>>;

  /** Removes every handler of a chain. A run that has already started keeps the handlers that it started with. */
  unregisterAll(this: void, key: keyof Def & {}): void;
}
