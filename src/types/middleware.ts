import type { ForOneSignature, IfOneSignature, NameAmong, OneSignature } from "./call-checks.js";
import type { IfKnown } from "./generics.js";
import type { ArgsOf, HookArgs, HookMap, HookResult, IsSync, ResultOf } from "./definition.js";
import type { ThisFor } from "./this-arg.js";

/** What lies past a chain's last handler: the echo of the arguments, or an end that `createHook` was given. */
type ChainEnding = "echo" | "end";

// Below, `[Union][0]` is `Union`, but a hover prints its members in place of the alias's name.

/** What `next` gives back past the last handler: its argument, or an array of them if there are several. */
// `syncExec("pair", "a", 1)` gives back both.
type Echo<Args extends unknown[]> = Args extends [unknown, unknown, ...unknown[]]
  ? Args
  : // `syncExec("price", 1)` gives back the one. `syncExec("log", ...parts)` may give one, several or none.
    Args["length"] extends 0 | 1
    ? Args[0]
    : Args[0] | Args | (Args extends [unknown, ...unknown[]] ? never : undefined);

/** For `const n: number = createHook<any>().syncExec("a", 1)`: an echo of `unknown` would swallow the result. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what goes in as `any` comes out so
type EchoOf<Hook> = 0 extends 1 & Hook ? any : Echo<ArgsOf<Hook>>;

/** The declared result, or the echo. */
type ResultOrEcho<Def extends HookMap<Def>, K extends keyof Def, Last extends ChainEnding> = [
  HookResult<Def, K> | { echo: EchoOf<Def[K]>; end: never }[Last],
][0];

type OrPromiseLike<Value> = [Value | PromiseLike<Value>][0];

/**
 * What `syncExec` gives: a handler's result, or the echo of the arguments once every handler calls `next`.
 * Where handlers may be async, also a promise of either.
 */
// Where the timing waits for a type parameter, as in a wrapper's `return chain.syncExec(key, ...args)`, it is the answer.
export type ChainResult<
  Def extends HookMap<Def>,
  K extends keyof Def,
  Last extends ChainEnding = "echo",
> = IfKnown<
  K,
  // `syncExec("find", 1)`, for `(id: number) => Row | Promise<Row>`, may give a promise of the echo too.
  Timing<Def[K] & {}> extends "either" ? "yes" : "no",
  [Awaited<ResultOrEcho<Def, K, Last>> | Promise<Awaited<ResultOrEcho<Def, K, Last>>>][0],
  ResultOrEcho<Def, K, Last>
>;

// A handler is written once, and what its `next` returns depends on the exec that runs it. So the
// declared result decides which execs may: a value, `syncExec`; a promise, `asyncExec`; either, both.
type Timing<Hook> =
  // `syncExec("price", 1)` for `=> number`, `asyncExec("load", 1)` for `=> Promise<Row>`, and both for a union of those.
  IsSync<Hook> extends true ? "sync" : [ResultOf<Hook>] extends [PromiseLike<unknown>] ? "async" : "either";

type ByTiming<Def extends HookMap<Def>, K extends keyof Def, Sync, Async, Either> = {
  sync: Sync;
  async: Async;
  either: Either;
}[Timing<Def[K] & {}>];

/** Nobody reads a `void` result, so such a chain may run either way. */
type IfVoid<Def extends HookMap<Def>, K extends keyof Def, Then> =
  // Takes `chain.asyncExec("log", "a")` for `log: (text: string) => void`.
  void extends HookResult<Def, K> ? Then : never;

/** The keys that `syncExec` takes: all but those declared to return only a promise. */
export type SyncChainKey<Def extends HookMap<Def>> = SyncChainAmong<Def, keyof Def>;

/** Exported only so that your declarations can name it: those of some names that are a `SyncChainKey`. */
export type SyncChainAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ByTiming<Def, K, K, never, K>;
}[Among];

/** The keys that `asyncExec` takes: those whose declared result admits a promise, or is `void`. */
export type AsyncChainKey<Def extends HookMap<Def>> = AsyncChainAmong<Def, keyof Def>;

/** Exported only so that your declarations can name it: those of some names that are a `AsyncChainKey`. */
export type AsyncChainAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ByTiming<Def, K, IfVoid<Def, K, K>, K, K>;
}[Among];

/** Appears in an error when a chain is given to `syncExec` that needs `asyncExec`. */
type ChainNotDeclaredToReturnAPromise = { readonly "~error": never };

/** Appears in an error when a chain is given to `asyncExec` whose handlers expect no promise from `next`. */
type ChainDeclaredToReturnAPromise = { readonly "~error": never };

/**
 * One step of a chain: given `next`, it returns the function that handles a call.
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

/** What `createHook` returns: a middleware chain for each key of `Def`. `Last` is `"end"` if it was given ends. */
export interface Chain<Def extends HookMap<Def>, Last extends ChainEnding = "echo"> {
  /** Adds a handler at the end of a chain. Returns a function that removes just this registration. */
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

  /** Runs a chain in which `next` always returns a promise, and a throw is a rejection. */
  asyncExec<K extends keyof Def & {}>(
    this: IfOneSignature<Def, K, ThisFor<Def, K>, unknown>,
    key: NameAmong<Def, K, AsyncChainKey<Def>, AsyncChainAmong<Def, K>, ChainDeclaredToReturnAPromise>,
    ...args: ArgsOf<Def[K]> & OneSignature<Def, K>
  ): Promise<Awaited<ResultOrEcho<Def, K, Last>>>;

  /** Removes every handler of a chain. Runs under way keep theirs. */
  unregisterAll(this: void, key: keyof Def & {}): void;
}
