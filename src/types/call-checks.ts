// Compile-time checks on a call. Each lets a generic K through, so that wrappers need no cast, and
// each is named for what a reader of the error has to know.
//
// None is an interface: a user's declarations can spell out a private alias, but not a private interface.
//
// `keyof Def & {}` in the signatures is `keyof Def`, but an error prints it as the list of names.
import type { UnionToIntersection } from "type-fest";
import type { ArgsOf, HookArgs, HookMap } from "./definition.js";
import type { IfKnown } from "./generics.js";
import type { HookOf } from "./hook-of.js";

/** Appears in an error when a union of names mixes hooks with different parameters. */
type EveryNameInTheUnionMustTakeTheSameArguments = { readonly "~error": never };

/** Appears in an error when a hook is given to `alter` that is no fold, or that needs `alterAsync`. */
export type SyncHookThatReturnsItsFirstArgument = { readonly "~error": never };

/** Appears in an error when a hook is given to `alterAsync` that is no fold. */
export type HookThatReturnsItsFirstArgument = { readonly "~error": never };

/** Appears in an error when a hook is given to `bail` that needs `bailAsync`. */
export type HookThatReturnsNoPromise = { readonly "~error": never };

/**
 * Exported only so that your declarations can name it: a name among `Allowed`. For any other, as in
 * `hooks.bail("saved", …)`, the error lists those and gives the `Reason`. `Own` is those of `K` that are allowed,
 * which differs where a pattern covers a name that has a signature of its own.
 */
// `Allowed` stands outside the test of `Own`, which can stay undecided in a generic class, so that it is always
// completed. The outer test keeps errors from printing this type's name in place of the list.
export type NameAmong<Def, K extends PropertyKey, Allowed, Own, Reason> = [K] extends [never]
  ? K
  : | // Refuses `hooks.alter("row", "a")`, with the reason.
      ([K] extends [Own] ? K : Reason)
      // With no pattern, `hooks.bail("rwo", null)` is told the list of names.
    | ([PatternKeys<keyof Def>] extends [never] ? Allowed & {} : UnlessPatternMatches<K, Allowed>);

/** Those of some names that stand for many, as `string` does. */
type PatternKeys<Names> = Names extends PropertyKey
  ? // An empty object has every name of `{ [name: string]: Job }`, and not those of `{ row: Row }`.
    Record<never, never> extends Record<Names, true>
    ? Names
    : never
  : never;

/** Nothing where a pattern covers `K`, so that `Own` alone decides. It refuses `hooks.bail("job:load", …)`. */
type UnlessPatternMatches<K extends PropertyKey, Allowed> = IfKnown<
  K,
  NoInfer<K> extends Allowed ? "yes" : "no",
  never,
  Allowed
> & {};

/**
 * Exported only so that your declarations can name it: `Then` when `K` is one name, or all its hooks take
 * the same arguments. It refuses `hooks.exec(isLast ? "done" : "row", this, row)`.
 */
// A generic `K` is its own `P`.
export type IfOneSignature<Def extends HookMap<Def>, K extends keyof Def, Then, Else> = {
  [P in K]-?: { name: K } extends { name: P }
    ? Then
    : // Takes `hooks.exec(isNew ? "added" : "changed", this, row)`.
      [HookArgs<Def, K>, ArgsAsParameter<Def, K>] extends [ArgsOf<Def[P]>, ArgsAsParameter<Def, P>]
      ? Then
      : Else;
}[K];

/** Puts the arguments of each hook in a parameter, so that they are compared the other way round too. */
// Refuses `exec(name, null, row, 1)` where one of the names takes `(row)` and another `(row, depth?)`.
type ArgsAsParameter<Def extends HookMap<Def>, K extends keyof Def> = K extends unknown
  ? (args: HookArgs<Def, K>) => void
  : never;

/** Exported only so that your declarations can name it: `Type`, or an error for a union of hooks that differ. */
export type ForOneSignature<Def extends HookMap<Def>, K extends keyof Def, Type> = IfOneSignature<
  Def,
  K,
  Type,
  MixedSignaturesError<Type>
>;

// Refuses `hooks.exec(isLast ? "done" : "row", anything, row)`, where `anything` is `any`.
export type MixedSignaturesError<Type> = 0 extends 1 & Type ? never : DependsOnTheName;

/** What the editor shows for a parameter until a name is typed. A compile error still gives the marker's name. */
type DependsOnTheName = EveryNameInTheUnionMustTakeTheSameArguments & object;

/** Exported only so that your declarations can name it: that error, for a call that has only a rest parameter to carry it. */
export type OneSignature<Def extends HookMap<Def>, K extends keyof Def> = IfOneSignature<
  Def,
  K,
  unknown,
  EveryNameInTheUnionMustTakeTheSameArguments
>;

/** A hook in property style. TypeScript compares parameters loosely against one that is declared as a method. */
type InPropertyStyle<Hook> = Hook extends (this: infer This, ...args: infer Args) => infer Result
  ? // Keeps `this: unknown` out of the hover of `hooks.on("row", …)`, and `this: Date` in that of "click".
    unknown extends This
    ? (...args: Args) => Result
    : (this: This, ...args: Args) => Result
  : never;

/** Only a method takes this for a callback. A generic or overloaded one cannot be restated, and stays as it is. */
type StrictIfMethod<K extends PropertyKey, Hook> = [(...args: never[]) => never] extends [Hook]
  ? IfKnown<
      K,
      // Takes `hooks.on("a", (n: number) => n)` for `a: any`, and refuses `hooks.on("same", () => 1)` for `same<T>(value: T): T`.
      0 extends 1 & Hook ? "no" : InPropertyStyle<Hook> extends Hook ? "yes" : "no",
      InPropertyStyle<Hook>,
      Hook
    >
  : Hook;

/**
 * Exported only so that your declarations can name it: the hook's callback, or for a union of names one that
 * fits them all. It refuses `hooks.on("row", (id: string) => …)` for the method `row(id: string | number): void`.
 */
export type CallbackFor<Def, K extends keyof Def> = {
  // One name, even the generic one of `hooks.on(name, callback)`; or else `hooks.on(isNew ? "added" : "saved", …)`.
  [P in K]-?: { name: K } extends { name: P }
    ? StrictIfMethod<K, HookOf<Def, K> & {}>
    : UnionToIntersection<{ [Each in K]-?: StrictIfMethod<Each, Def[Each] & {}> }[K]>;
}[K];
