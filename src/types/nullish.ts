// What `skipNullish` derives from a Def.
import type { ArgsOf, ResolvesToFirstArgument, HookMap, IsSync, ResultOf } from "./definition.js";
import type { IsAssignable } from "./generics.js";
import type { HookOf } from "./hook-of.js";

/** Appears in an error when a hook is given to `alter` that is no fold, or that needs `alterAsync`. */
export type SyncHookThatReturnsItsFirstArgumentOrNothing = { readonly "~error": never };

/** Appears in an error when a hook is given to `alterAsync` that is no fold. */
export type HookThatReturnsItsFirstArgumentOrNothing = { readonly "~error": never };

type Nullish = null | undefined | void;

/** A result that is no pass. `NonNullable` would leave `void & {}` behind. */
export type NonNullish<Result> = Exclude<Result, Nullish>;

// Refuses `alter("done", undefined)` for `done: () => void`.
type ResultFitsValueOrIsNullish<Args extends unknown[], Result> = Args extends []
  ? false
  : // Refuses `alter("find", 1)` for `find: (id: number) => Row | null`.
    IsAssignable<Result, Args[0] | Nullish | PromiseLike<Args[0] | Nullish>> extends false
    ? false
    : // Takes `alter("map", row)` for `map: (row: Row) => Row | null`, where `Row` is a type parameter.
      IsAssignable<NonNullable<Args[0]>, Result> extends true
      ? true
      : // Takes `alterAsync("fetch", row)` for `fetch: (row: Row) => Promise<Row | null>`, likewise.
        IsAssignable<Promise<NonNullable<Args[0]>>, Result> extends true
        ? true
        : // Refuses `alter("row", "a")` for `row: (text: string) => void`, which only ever passes.
          [Awaited<Result>] extends [Nullish]
          ? false
          : true;

/** Exported only so that your declarations can name it: those of some names that `skipNullish`'s `alterAsync` takes. */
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

/** Exported only so that your declarations can name it: those of some names that `skipNullish`'s `alter` takes. */
export type NullishFoldableAmong<Def extends HookMap<Def>, Among extends keyof Def> = {
  // Refuses `alter("load", "a")` for `load: (page: string) => Promise<string | null>`.
  [K in Among]-?: IsSync<HookOf<Def, K> & {}> extends true ? AsyncNullishFoldableAmong<Def, K> : never;
}[Among];
