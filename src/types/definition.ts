// What is derived from a Def.
import type { IsAssignable, IfKnown } from "./generics.js";
import type { HookOf } from "./hook-of.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- only `any` parameters match every function */

/**
 * The constraint on a `Def`: every member is a function. Members may be optional.
 *
 * @example
 * class Host<Def extends HookMap<Def>> {
 *   readonly hooks = new Hooks<Def>();
 * }
 */
export type HookMap<Def> = { [K in keyof Def]: (...args: any[]) => unknown } & object;

/** The `Def` of an instance that declares none: any name, any arguments. */
export type UntypedHooks = Record<PropertyKey, (...args: any[]) => any>;

// `Parameters` and `ReturnType` without their constraint, which an optional member breaks wherever a user's
// declarations write them out.
export type ArgsOf<Hook> = Hook extends (...args: infer Args) => any ? Args : never;
export type ResultOf<Hook> = Hook extends (...args: any) => infer Result ? Result : any;

/* eslint-enable @typescript-eslint/no-explicit-any */

/**
 * A `Def` for a map of argument tuples, as in Node's typings. It keeps their labels.
 *
 * @example
 * new Hooks<FromTuples<{ data: [chunk: string]; end: [] }>>();
 */
export type FromTuples<Tuples extends { [K in keyof Tuples]: readonly unknown[] }> = {
  [K in keyof Tuples]-?: (...args: Tuples[K] & {}) => void;
};

/**
 * A `Def` for a map of single payloads, as in mitt and the DOM. `void` stands for none.
 *
 * @example
 * new Hooks<FromPayloads<{ data: string; end: void }>>();
 */
export type FromPayloads<Payloads> = {
  [K in keyof Payloads]-?: (
    ...args: IfKnown<
      K,
      // Takes `exec("maybe", null)` for `maybe: number | undefined`.
      undefined extends Payloads[K] ? "yes" : "no",
      OptionalPayload<Payloads[K]>,
      [payload: Payloads[K]]
    >
  ) => void;
};

// Takes `exec("loose", null, 1)` for `loose: any`, which the next test would take for `void`.
type OptionalPayload<Payload> = unknown extends Payload
  ? [payload?: Payload]
  : // Refuses `exec("end", null, undefined)` for `end: void`.
    [Payload] extends [void]
    ? []
    : [payload?: Payload];

/** The arguments of a hook, as a tuple. */
export type HookArgs<Def extends HookMap<Def>, K extends keyof Def> = ArgsOf<HookOf<Def, K>>;

/** Those as a call takes them. The two differ only for `Base & More`, to which `Parameters<Def["ready"]>` may be spread. */
export type AcceptedArgs<Def extends HookMap<Def>, K extends keyof Def> = HookArgs<Def, K> | ArgsOf<Def[K]>;

/** What a hook's callbacks return. */
// In generic code it must be `ReturnType<Def[K]>` itself, but that is `any` for an optional member.
export type HookResult<Def extends HookMap<Def>, K extends keyof Def> = IfKnown<
  K,
  // Types `hooks.bail("find", null)` for `find?: () => Row`.
  undefined extends Def[K] ? "yes" : "no",
  ResultOf<Def[K] & {}>,
  ResultOf<HookOf<Def, K>>
>;

/** The value that `alter` passes from callback to callback: the hook's first argument. */
export type FoldValue<Def extends HookMap<Def>, K extends keyof Def> = HookArgs<Def, K>[0];

// type-fest's ArrayTail does this with about 80 more instantiations for each `alter`.
type Tail<Args> = Args extends [unknown?, ...infer Rest] ? Rest : never;

/** The arguments that follow the value in a fold: `alter`'s `rest`. */
export type FoldRest<Def extends HookMap<Def>, K extends keyof Def> = Readonly<Tail<HookArgs<Def, K>>>;

/* eslint-disable @typescript-eslint/no-wrapper-object-types -- `Object` admits primitives too */
export type NotCallable = (Object & { call?: undefined }) | null | undefined;
type NotThenable = Object & { then?: NotCallable };
/* eslint-enable @typescript-eslint/no-wrapper-object-types */

/**
 * False when a hook is known to return a promise. A type parameter or `unknown` passes, which lets a generic
 * class call `hooks.bail("find", this)` for `find: () => Row`. `Target` is
 * inferred only to keep the test from passing here, where `Result` is itself a type parameter.
 */
export type IsSync<Hook> = [Hook, NotThenable] extends [(...args: never) => infer Result, infer Target]
  ? IsAssignable<NonNullable<Result>, Target>
  : false;

/** Whether `Result` can be the next `Value`. A `void` result cannot, even where the value is `unknown`. */
// Refuses `alter("done", undefined)` for `done: () => void`.
type ResultFitsValue<Args extends unknown[], Result> = Args extends []
  ? false
  : // Takes `alter("title", "a")` for `title: (title: string) => string`, and spares the checker the promise types below.
    { result: Result; value: Args[0] } extends { result: Args[0]; value: Result }
    ? true
    : // Refuses `alter("find", 1)` for `find: (id: number) => Row`.
      IsAssignable<Result, Args[0] | PromiseLike<Args[0]>> extends false
      ? false
      : // Takes `alter("map", row)` for `map: (row?: Row) => Row`, where `Row` is a type parameter.
        IsAssignable<NonNullable<Args[0]>, Result> extends true
        ? true
        : // Takes `alterAsync("fetch", row)` for `fetch: (row: Row) => Promise<Row>`, likewise.
          IsAssignable<Promise<Args[0]>, Result> extends true
          ? true
          : // Refuses `alter("log", 1)` for `log: (value: unknown) => void`.
            [Awaited<Result>] extends [void]
            ? false
            : true;

/** Whether what a hook's promise holds can be its first argument: the next callback gets that, and no promise. */
export type ResolvesToFirstArgument<Hook, Skipped = never> =
  // Takes `alterAsync("schema", {})` for `schema: (schema: Schema) => Schema`, which has no promise to look into.
  IsSync<Hook> extends true
    ? true
    : // Refuses `alterAsync("wrap", promise)` for `wrap: (value: Promise<string>) => Promise<string>`.
      Hook extends (
          first: infer First,
          ...rest: never[]
        ) => PromiseLike<infer Value> | NotThenable | null | void
      ? IsAssignable<Value, First | Skipped>
      : true;

// A pattern such as `job:${string}` swallows the names that match it, in `keyof Def` and so in the types below.
// So a call also asks about its own name, through the `Among` types.

/** The names that `bail` takes: hooks that never return a promise. */
export type SyncName<Def extends HookMap<Def>> = SyncAmong<Def, keyof Def>;

/** Exported only so that your declarations can name it: those of some names that are a `SyncName`. */
export type SyncAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  // Refuses `bail("load", null)` for `load: () => Promise<Row>`.
  [K in Among]-?: IsSync<HookOf<Def, K> & {}> extends true ? K : never;
}[Among];

/** The names that `alterAsync` takes: hooks whose awaited result can be their next first argument. */
export type AsyncFoldableName<Def extends HookMap<Def>> = AsyncFoldableAmong<Def, keyof Def>;

/** Exported only so that your declarations can name it: those of some names that are a `AsyncFoldableName`. */
export type AsyncFoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ResultFitsValue<HookArgs<Def, K>, ResultOf<HookOf<Def, K> & {}>> extends true
    ? ResolvesToFirstArgument<HookOf<Def, K> & {}> extends true
      ? K
      : never
    : never;
}[Among];

// In a tuple for `new Hooks<any>().alter("a", 1)`: a bare `any` would take both branches.
type IsSyncFold<Hook> = [Hook] extends [(...args: infer Args) => infer Result]
  ? // Refuses `alter("load", "a")` for `load: (page: string) => Promise<string>`.
    IsSync<Hook> extends true
    ? ResultFitsValue<Args, Result>
    : false
  : false;

/** The names that `alter` takes: hooks whose result is no promise and can be their next first argument. */
export type FoldableName<Def extends HookMap<Def>> = FoldableAmong<Def, keyof Def>;

/** Exported only so that your declarations can name it: those of some names that are a `FoldableName`. */
export type FoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: IsSyncFold<HookOf<Def, K> & {}> extends true ? K : never;
}[Among];

/** What `getHooksMap` returns: a read-only `Map` from each name in use to its callbacks. */
export interface THooksMap<Def> extends ReadonlyMap<keyof Def, readonly (Def[keyof Def] & {})[]> {
  /** The callbacks of one hook, in call order. */
  get<K extends keyof Def & {}>(name: K): readonly (Def[K] & {})[] | undefined;
}

/** A `Hooks<Def>`, or a subclass of it. */
export interface HookSource<Def> {
  // In a tuple, or else an inline `new Hooks()` would infer `never` from it.
  /** Carries `Def` for inference. It has no value at run time. */
  readonly "~def"?: [Def];
  /** Tells a `Hooks` from any other object. */
  hasSubscriber(name: never): boolean;
}

/** Exported only so that your declarations can name it: a `Hooks` or an `EventEmitter`, as the functions take it. */
export type HooksOrEmitter<Def> =
  HookSource<Def> | { readonly "~def"?: [Def]; readonly hooks: object; rawListeners(name: never): unknown };
