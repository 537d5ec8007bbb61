// What is derived from a Def.

/* eslint-disable @typescript-eslint/no-explicit-any -- only `any` parameters match every function */

/**
 * The constraint on a `Def`: every member is a function.
 *
 * @example
 * class Host<Def extends HookMap<Def>> {
 *   readonly hooks = new Hooks<Def>();
 * }
 */
export type HookMap<Def> = Record<keyof Def, (...args: any[]) => unknown>;

/** The `Def` of an instance that declares none: any name, any arguments. */
export type UntypedHooks = Record<PropertyKey, (...args: any[]) => any>;

/* eslint-enable @typescript-eslint/no-explicit-any */

/** The arguments of a hook, as a tuple. */
export type HookArgs<Def extends HookMap<Def>, K extends keyof Def> = Parameters<Def[K]>;

/** What a hook's callbacks return. */
export type HookResult<Def extends HookMap<Def>, K extends keyof Def> = ReturnType<Def[K]>;

/** The value that `alter` passes from callback to callback: the hook's first argument. */
export type FoldValue<Def extends HookMap<Def>, K extends keyof Def> = Parameters<Def[K]>[0];

// type-fest's ArrayTail does this with about 80 more instantiations for each `alter`.
type Tail<Args> = Args extends [unknown?, ...infer Rest] ? Rest : never;

/** The arguments that follow the value in a fold: `alter`'s `rest`. */
export type FoldRest<Def extends HookMap<Def>, K extends keyof Def> = Readonly<Tail<Parameters<Def[K]>>>;

// The tests below compare types inside objects. A bare `Row extends Row` stays undecided while `Row` is
// a type parameter, which would shut a generic class out of its own hooks.
export type Fits<Source, Target> = { type: Source } extends { type: Target } ? true : false;

/* eslint-disable @typescript-eslint/no-wrapper-object-types -- `Object` admits primitives too */
export type NotCallable = (Object & { call?: undefined }) | null | undefined;
type NotThenable = Object & { then?: NotCallable };
/* eslint-enable @typescript-eslint/no-wrapper-object-types */

/**
 * False when a hook is known to return a promise; a type parameter or `unknown` passes. `Target` is
 * inferred only to keep the test from passing here, where `Result` is itself a type parameter.
 */
export type IsSync<Hook> = [Hook, NotThenable] extends [(...args: never) => infer Result, infer Target]
  ? Fits<NonNullable<Result>, Target>
  : false;

/** Whether `Result` can be the next `Value`. A `void` result cannot, even where the value is `unknown`. */
type FeedsBack<Args extends unknown[], Result> = Args extends []
  ? false
  : Fits<Result, Args[0] | PromiseLike<Args[0]>> extends false
    ? false
    : Fits<NonNullable<Args[0]>, Result> extends true
      ? true
      : Fits<Promise<Args[0]>, Result> extends true
        ? true
        : [Awaited<Result>] extends [void]
          ? false
          : true;

/** Whether what a hook's promise holds can be its first argument: the next callback gets that, and no promise. */
type HoldsItsArgument<Hook> =
  IsSync<Hook> extends true
    ? true
    : Hook extends (
          first: infer First,
          ...rest: never[]
        ) => PromiseLike<infer Value> | NotThenable | null | void
      ? Fits<Value, First>
      : true;

/** The names that `bail` takes: hooks that never return a promise. */
export type SyncName<Def extends HookMap<Def>> = {
  [K in keyof Def]: IsSync<Def[K]> extends true ? K : never;
}[keyof Def];

/** The names that `alterAsync` takes: hooks whose awaited result can be their next first argument. */
export type AsyncFoldableName<Def extends HookMap<Def>> = {
  [K in keyof Def]: FeedsBack<Parameters<Def[K]>, ReturnType<Def[K]>> extends true
    ? HoldsItsArgument<Def[K]> extends true
      ? K
      : never
    : never;
}[keyof Def];

/** The names that `alter` takes: hooks whose result is no promise and can be their next first argument. */
export type FoldableName<Def extends HookMap<Def>> = {
  // `IsSync` is written out, since taking the hook apart just once is less work for the checker.
  [K in keyof Def]: [Def[K], NotThenable] extends [(...args: infer Args) => infer Result, infer Target]
    ? [Fits<NonNullable<Result>, Target>, FeedsBack<Args, Result>] extends [true, true]
      ? K
      : never
    : never;
}[keyof Def];

/** What `getHooksMap` returns: a read-only `Map` from each name in use to its callbacks. */
export interface THooksMap<Def> extends ReadonlyMap<keyof Def, readonly Def[keyof Def][]> {
  /** The callbacks of one hook, in call order. */
  get<K extends keyof Def & {}>(name: K): readonly Def[K][] | undefined;
}

/** A `Hooks<Def>`, or a subclass of it, as the functions beside `Hooks` take it. */
export interface HookSource<Def> {
  // In a tuple, or else an inline `new Hooks()` would infer `never` from it.
  /** Carries `Def` for inference. It has no value at run time. */
  readonly "~def"?: [Def];
  /** Tells a `Hooks` from any other object. */
  hasSubscriber(name: never): boolean;
}
