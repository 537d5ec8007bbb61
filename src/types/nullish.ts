// The types of `skipNullish`, in whose folds a callback can return `null` or `undefined` to leave the value
// unchanged.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type { ArgsOf, ResolvesToFirstArgument, HookMap, IsSync, ResultOf } from "./definition.js";
import type { IsAssignable } from "./generics.js";
import type { HookOf } from "./hook-of.js";

/**
 * Appears in a compile error when the `alter` of `skipNullish` gets a hook whose result, apart from `null` and
 * `undefined`, is not its first argument's type. It also appears if the hook needs `alterAsync`.
 */
export type SyncHookThatReturnsItsFirstArgumentOrNothing = { readonly "~error": never };

/**
 * Appears in a compile error when the `alterAsync` of `skipNullish` gets a hook whose awaited result, apart from
 * `null` and `undefined`, is not its first argument's type.
 */
export type HookThatReturnsItsFirstArgumentOrNothing = { readonly "~error": never };

type Nullish = null | undefined | void;

/** `Result` without `null`, `undefined` and `void`. `NonNullable` would leave `void & {}` in the union. */
export type NonNullish<Result> = Exclude<Result, Nullish>;

// Whether a callback's `Result`, unless it is nullish, can be passed to the next callback as its first argument.
// Rejects `alter("done", undefined)` for `done: () => void`.
type ResultFitsValueOrIsNullish<Args extends unknown[], Result> = Args extends []
  ? false
  : // Rejects `alter("find", 1)` for `find: (id: number) => Row | null`.
    IsAssignable<Result, Args[0] | Nullish | PromiseLike<Args[0] | Nullish>> extends false
    ? false
    : // Accepts `alter("map", row)` for `map: (row: Row) => Row | null`, where `Row` is a type parameter.
      IsAssignable<NonNullable<Args[0]>, Result> extends true
      ? true
      : // Accepts `alterAsync("fetch", row)` for `fetch: (row: Row) => Promise<Row | null>`, with a generic `Row`.
        IsAssignable<Promise<NonNullable<Args[0]>>, Result> extends true
        ? true
        : // Rejects `alter("row", "a")` for `row: (text: string) => void`, which never returns a value.
          [Awaited<Result>] extends [Nullish]
          ? false
          : true;

/**
 * The names in `Among` that the `alterAsync` of `skipNullish` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type AsyncNullishFoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  [K in Among]-?: ResultFitsValueOrIsNullish<
    ArgsOf<HookOf<Def, K>>,
    ResultOf<HookOf<Def, K> & {}>
  > extends true
    ? ResolvesToFirstArgument<HookOf<Def, K> & {}, Nullish> extends true
      ? K
      : never
    : never;
}[Among];

/**
 * The names in `Among` that the `alter` of `skipNullish` accepts.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type NullishFoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  // Rejects `alter("load", "a")` for `load: (page: string) => Promise<string | null>`.
  [K in Among]-?: IsSync<HookOf<Def, K> & {}> extends true ? AsyncNullishFoldableAmong<Def, K> : never;
}[Among];
