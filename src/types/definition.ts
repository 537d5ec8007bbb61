// The types that are derived from a `Def`, the interface in which a user declares each hook as a function.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type { IsAssignable, IfKnown } from "./generics.js";
import type { HookOf } from "./hook-of.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- only `any` parameters match every function */

/**
 * The constraint on a `Def`, the type that declares your hooks: every member must be a function. Members may be
 * optional. Use it in a class or function that is generic in its hooks.
 *
 * @example
 * class Host<Def extends HookMap<Def>> {
 *   readonly hooks = new Hooks<Def>();
 * }
 */
export type HookMap<Def> = { [K in keyof Def]: (...args: any[]) => unknown } & object;

/** The default `Def`, used by a plain `new Hooks()`. It accepts any hook name and any arguments. */
export type UntypedHooks = Record<PropertyKey, (...args: any[]) => any>;

// `Parameters` and `ReturnType`, without their constraint. An optional hook may be `undefined`, which would violate
// the constraint wherever a user's generated declarations write these types out.
export type ArgsOf<Hook> = Hook extends (...args: infer Args) => any ? Args : never;
export type ResultOf<Hook> = Hook extends (...args: any) => infer Result ? Result : any;

/* eslint-enable @typescript-eslint/no-explicit-any */

/**
 * Converts a map of argument tuples, as used by Node's typings, to a `Def`. The tuples' labels become parameter
 * names.
 *
 * @example
 * new Hooks<FromTuples<{ data: [chunk: string]; end: [] }>>();
 */
export type FromTuples<Tuples extends { [K in keyof Tuples]: readonly unknown[] }> = {
  [K in keyof Tuples]-?: (...args: Tuples[K] & {}) => void;
};

/**
 * Converts a map of single payloads, as used by mitt and the DOM, to a `Def`. A `void` payload means no argument.
 *
 * @example
 * new Hooks<FromPayloads<{ data: string; end: void }>>();
 */
export type FromPayloads<Payloads> = {
  [K in keyof Payloads]-?: (
    ...args: IfKnown<
      K,
      // Accepts `exec("maybe", null)` for `maybe: number | undefined`.
      undefined extends Payloads[K] ? "yes" : "no",
      OptionalPayload<Payloads[K]>,
      [payload: Payloads[K]]
    >
  ) => void;
};

// Accepts `exec("loose", null, 1)` for `loose: any`, which the second condition would mistake for `void`.
type OptionalPayload<Payload> = unknown extends Payload
  ? [payload?: Payload]
  : // Rejects `exec("end", null, undefined)` for `end: void`.
    [Payload] extends [void]
    ? []
    : [payload?: Payload];

/**
 * The arguments of the hook `K`, as a tuple.
 *
 * @example
 * function fire<K extends keyof Def>(name: K, ...args: HookArgs<Def, K>) {
 *   hooks.exec(name, null, ...args);
 * }
 */
export type HookArgs<Def extends HookMap<Def>, K extends keyof Def> = ArgsOf<HookOf<Def, K>>;

/**
 * The arguments that a dispatch accepts. This differs from `HookArgs` only for a generic `Base & More`, where it
 * also lets a caller spread a value of the deferred type `Parameters<Def["ready"]>`.
 */
export type AcceptedArgs<Def extends HookMap<Def>, K extends keyof Def> = HookArgs<Def, K> | ArgsOf<Def[K]>;

/** The return type of the callbacks of the hook `K`. */
// In generic code, this type must be identical to `ReturnType<Def[K]>`. An optional hook needs its own branch,
// because `Def[K]` then includes `undefined`, which would make the result `any`.
export type HookResult<Def extends HookMap<Def>, K extends keyof Def> = IfKnown<
  K,
  // Gives `hooks.bail("find", null)` its type for `find?: () => Row`.
  undefined extends Def[K] ? "yes" : "no",
  ResultOf<Def[K] & {}>,
  ResultOf<HookOf<Def, K>>
>;

/** The value that `alter` passes from one callback to the next. It has the type of the hook's first argument. */
export type FoldValue<Def extends HookMap<Def>, K extends keyof Def> = HookArgs<Def, K>[0];

// type-fest's ArrayTail does this with about 80 more instantiations for each `alter`.
type Tail<Args> = Args extends [unknown?, ...infer Rest] ? Rest : never;

/** The type of `alter`'s `rest` array: the hook's arguments after the first. */
export type FoldRest<Def extends HookMap<Def>, K extends keyof Def> = Readonly<Tail<HookArgs<Def, K>>>;

/* eslint-disable @typescript-eslint/no-wrapper-object-types -- `Object` admits primitives too */
export type NotCallable = (Object & { call?: undefined }) | null | undefined;
type NotThenable = Object & { then?: NotCallable };
/* eslint-enable @typescript-eslint/no-wrapper-object-types */

/**
 * False if the hook is known to return a promise. A result that is a type parameter or `unknown` counts as
 * synchronous, which lets a generic class call `hooks.bail("find", this)` for `find: () => Row`.
 *
 * The inferred type `Target` is always `NotThenable`. Inferring it postpones the comparison with `Result` until `Hook`
 * is supplied. If `Result` were compared with `NotThenable` directly, TypeScript would evaluate the comparison once,
 * in this declaration, where `Result` is still a type parameter. `IsSync` would then be true for every hook.
 */
export type IsSync<Hook> = [Hook, NotThenable] extends [(...args: never) => infer Result, infer Target]
  ? IsAssignable<NonNullable<Result>, Target>
  : false;

/**
 * Whether a callback's `Result` can be passed to the next callback as its first argument. A `void` result cannot,
 * even if the argument is `unknown`.
 */
// Rejects `alter("done", undefined)` for `done: () => void`.
type ResultFitsValue<Args extends unknown[], Result> = Args extends []
  ? false
  : // Accepts `alter("title", "a")` for `title: (title: string) => string`. This is the usual case, and checking it
    // first saves the compiler from evaluating the promise types below.
    { result: Result; value: Args[0] } extends { result: Args[0]; value: Result }
    ? true
    : // Rejects `alter("find", 1)` for `find: (id: number) => Row`.
      IsAssignable<Result, Args[0] | PromiseLike<Args[0]>> extends false
      ? false
      : // Accepts `alter("map", row)` for `map: (row?: Row) => Row`, where `Row` is a type parameter.
        IsAssignable<NonNullable<Args[0]>, Result> extends true
        ? true
        : // Accepts `alterAsync("fetch", row)` for `fetch: (row: Row) => Promise<Row>`, where `Row` is a type
          // parameter.
          IsAssignable<Promise<Args[0]>, Result> extends true
          ? true
          : // Rejects `alter("log", 1)` for `log: (value: unknown) => void`.
            [Awaited<Result>] extends [void]
            ? false
            : true;

/**
 * Whether the value that a hook's promise resolves to can be the hook's first argument. The next callback receives
 * that value, and not the promise. `Skipped` lists results that are never passed on.
 */
export type ResolvesToFirstArgument<Hook, Skipped = never> =
  // Accepts `alterAsync("schema", {})` for `schema: (schema: Schema) => Schema`, which returns no promise.
  IsSync<Hook> extends true
    ? true
    : // Rejects `alterAsync("wrap", promise)` for `wrap: (value: Promise<string>) => Promise<string>`.
      Hook extends (
          first: infer First,
          ...rest: never[]
        ) => PromiseLike<infer Value> | NotThenable | null | void
      ? IsAssignable<Value, First | Skipped>
      : true;

// TypeScript simplifies a union of a pattern key and a name that matches it, such as `job:${string}` and "job:load",
// to the pattern alone. Such a name is therefore missing from `keyof Def`, and from `SyncName` and the similar types
// below. Each of those types has a second form, such as `SyncAmong`, which checks the name of one call directly.

/** The names of the hooks that `bail` accepts: those that never return a promise. */
export type SyncName<Def extends HookMap<Def>> = SyncAmong<Def, keyof Def>;

/**
 * The names in `Among` that `bail` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type SyncAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  // Rejects `bail("load", null)` for `load: () => Promise<Row>`.
  [K in Among]-?: IsSync<HookOf<Def, K> & {}> extends true ? K : never;
}[Among];

/** The names of the hooks that `alterAsync` accepts: those whose awaited result can be their first argument. */
export type AsyncFoldableName<Def extends HookMap<Def>> = AsyncFoldableAmong<Def, keyof Def>;

/**
 * The names in `Among` that `alterAsync` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type AsyncFoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ResultFitsValue<HookArgs<Def, K>, ResultOf<HookOf<Def, K> & {}>> extends true
    ? ResolvesToFirstArgument<HookOf<Def, K> & {}> extends true
      ? K
      : never
    : never;
}[Among];

// `Hook` is in a tuple for `new Hooks<any>().alter("a", 1)`, because a bare `any` would select both branches.
type IsSyncFold<Hook> = [Hook] extends [(...args: infer Args) => infer Result]
  ? // Rejects `alter("load", "a")` for `load: (page: string) => Promise<string>`.
    IsSync<Hook> extends true
    ? ResultFitsValue<Args, Result>
    : false
  : false;

/** The names of the hooks that `alter` accepts: those whose result is not a promise and can be their first argument. */
export type FoldableName<Def extends HookMap<Def>> = FoldableAmong<Def, keyof Def>;

/**
 * The names in `Among` that `alter` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type FoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: IsSyncFold<HookOf<Def, K> & {}> extends true ? K : never;
}[Among];

/** What `getHooksMap` returns: a read-only `Map` from the name of each hook that has callbacks to those callbacks. */
export interface THooksMap<Def> extends ReadonlyMap<keyof Def, readonly (Def[keyof Def] & {})[]> {
  /** The callbacks of one hook, in call order. */
  get<K extends keyof Def & {}>(name: K): readonly (Def[K] & {})[] | undefined;
}

/** A `Hooks<Def>` or an instance of a subclass. Use it as a parameter type in a function that infers `Def`. */
export interface HookSource<Def> {
  // `Def` is in a tuple, because otherwise an inline `new Hooks()` would infer `never` from it.
  /** Lets TypeScript infer `Def`. This property does not exist at run time. */
  readonly "~def"?: [Def];
  /** Distinguishes a `Hooks` from other objects, all of which would match the optional property alone. */
  hasSubscriber(name: never): boolean;
}

/**
 * A `Hooks` or an `EventEmitter`: the first parameter of functions such as `hookHandle` and `supervise`.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type HooksOrEmitter<Def> =
  HookSource<Def> | { readonly "~def"?: [Def]; readonly hooks: object; rawListeners(name: never): unknown };
