// Compile-time checks on the name, the arguments and the callback of a call. Every check accepts a generic name `K`,
// so that a wrapper needs no cast.
//
// A check that fails resolves to a marker type, which no argument matches. The compile error prints the marker's
// name, so the name is the message. Markers are aliases and never interfaces: a user's generated declarations can
// write out a private alias, but not a private interface.
//
// The method signatures constrain names with `keyof Def & {}`. It is the same as `keyof Def`, but a compile error
// prints it as the list of names.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type { UnionToIntersection } from "type-fest";
import type { ArgsOf, HookArgs, HookMap } from "./definition.js";
import type { IfKnown, IfKnownOf } from "./generics.js";
import type { HookOf } from "./hook-of.js";

/** Appears in a compile error when a union of names includes hooks with different parameters. */
type EveryNameInTheUnionMustTakeTheSameArguments = { readonly "~error": never };

/**
 * Appears in a compile error when `alter` gets a hook that does not return its first argument's type, or that may
 * return a promise and so needs `alterAsync`.
 */
export type SyncHookThatReturnsItsFirstArgument = { readonly "~error": never };

/** Appears in a compile error when `alterAsync` gets a hook whose awaited result is not its first argument's type. */
export type HookThatReturnsItsFirstArgument = { readonly "~error": never };

/** Appears in a compile error when `bail` gets a hook that may return a promise, and so needs `bailAsync`. */
export type HookThatReturnsNoPromise = { readonly "~error": never };

/**
 * The `name` parameter of a method that accepts only some hooks. For any other name, as in `hooks.bail("saved", …)`,
 * the compile error lists the `Allowed` names and the marker type `Reason`.
 *
 * `Allowed` is the union of all names that the method accepts. `Own` holds only the accepted names in `K`, and is
 * computed from the signatures of those hooks. `Own` is needed because `Allowed` can match too much. If `Allowed`
 * contains a pattern key, such as `string`, the pattern also matches a hook that `Def` declares separately with a
 * signature that the method does not accept.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// In a generic class, the condition on `Own` can be deferred. `Allowed` is kept outside that condition, so that the
// editor still offers the allowed names. The outer condition, `[K] extends [never]`, makes compile errors print the
// list of names instead of this alias's name.
export type NameAmong<Def, K extends PropertyKey, Allowed, Own, Reason> = [K] extends [never]
  ? K
  : | // Rejects `hooks.alter("row", "a")`, and shows the reason.
      ([K] extends [Own] ? K : ReasonUnlessAny<Def, Reason>)
      // Without a pattern key, the error for `hooks.bail("rwo", null)` lists the names.
    | ([PatternKeys<keyof Def>] extends [never] ? Allowed & {} : UnlessPatternMatches<K, Allowed>);

// Accepts `override alter<K extends FoldableName<any>>(name: K, …)` in a subclass of `Hooks<any>`.
type ReasonUnlessAny<Def, Reason> = IfKnownOf<Def, 0 extends 1 & Def ? "yes" : "no", never, Reason>;

/** The members of `Names` that match many names, such as `string` or a template literal pattern. */
type PatternKeys<Names> = Names extends PropertyKey
  ? // An empty object is assignable to `{ [name: string]: Job }`, but not to `{ row: Row }`.
    Record<never, never> extends Record<Names, true>
    ? Names
    : never
  : never;

/**
 * `Allowed`, or `never` if `K` matches `Allowed`. `K` may match only because `Allowed` contains a pattern key, so a
 * match does not prove that the call is valid. Returning `never` leaves the decision to `Own` in `NameAmong`. This
 * rejects `hooks.bail("job:load", …)` for an async "job:load" that also matches a synchronous pattern key.
 */
type UnlessPatternMatches<K extends PropertyKey, Allowed> = IfKnown<
  K,
  NoInfer<K> extends Allowed ? "yes" : "no",
  never,
  Allowed
> & {};

/**
 * `Then` if `K` is a single name, or a union of hooks that have the same parameters. Otherwise `Else`. This is how
 * `hooks.exec(isLast ? "done" : "row", this, row)` is rejected.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// `P` is each member of `K` in turn, so the first condition holds for a single name. It also holds for a generic
// `K`.
export type IfOneSignature<Def extends HookMap<Def>, K extends keyof Def, Then, Else> = {
  [P in K]-?: { name: K } extends { name: P }
    ? Then
    : // Accepts `hooks.exec(isNew ? "added" : "changed", this, row)`.
      [HookArgs<Def, K>, ArgsAsParameter<Def, K>] extends [ArgsOf<Def[P]>, ArgsAsParameter<Def, P>]
      ? Then
      : Else;
}[K];

/**
 * Puts each hook's arguments in a parameter position, which reverses the direction of `extends`. `IfOneSignature` uses
 * this to check that the hooks' arguments are assignable in both directions.
 */
// Rejects `exec(name, null, row, 1)` if one of the hooks has the parameters `(row)` and another `(row, depth?)`.
type ArgsAsParameter<Def extends HookMap<Def>, K extends keyof Def> = K extends unknown
  ? (args: HookArgs<Def, K>) => void
  : never;

/**
 * `Type`, or a marker type that causes a compile error if `K` is a union of hooks with different parameters.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type ForOneSignature<Def extends HookMap<Def>, K extends keyof Def, Type> = IfOneSignature<
  Def,
  K,
  Type,
  MixedSignaturesError<Type>
>;

// Rejects `hooks.exec(isLast ? "done" : "row", anything, row)`, where `anything` is `any`, which matches every
// marker.
/** Replaces a parameter's `Type` when the hooks in a union of names have different parameters. */
export type MixedSignaturesError<Type> = 0 extends 1 & Type ? never : DependsOnTheName;

/**
 * The type of this parameter depends on the hook's name.
 *
 * Until the user has written a name, `K` is the union of all names, so the editor shows this type although nothing is
 * wrong. This type is an intersection so that a compile error prints the marker's name as well as this alias's name.
 */
type DependsOnTheName = EveryNameInTheUnionMustTakeTheSameArguments & object;

/**
 * The same check as `ForOneSignature`, for a method that has no ordinary parameter to apply it to. Intersect this
 * type with the method's rest parameter.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type OneSignature<Def extends HookMap<Def>, K extends keyof Def> = IfOneSignature<
  Def,
  K,
  unknown,
  EveryNameInTheUnionMustTakeTheSameArguments
>;

/**
 * Rewrites a hook as a function type. TypeScript compares parameters bivariantly against a hook that is declared as
 * a method, and would accept a callback whose parameter is too narrow.
 */
type InPropertyStyle<Hook> = Hook extends (this: infer This, ...args: infer Args) => infer Result
  ? // Leaves `this: unknown` out of the hover of `hooks.on("row", …)`, but keeps a declared `this: Date`.
    unknown extends This
    ? (...args: Args) => Result
    : (this: This, ...args: Args) => Result
  : never;

/**
 * Applies `InPropertyStyle` to a hook that is declared as a method. The first condition detects a method, because
 * only a bivariant comparison accepts `never[]` parameters. A generic or overloaded method cannot be rewritten
 * without loss, so it stays as it is.
 */
type StrictIfMethod<K extends PropertyKey, Hook> = [(...args: never[]) => never] extends [Hook]
  ? IfKnown<
      K,
      // Accepts `hooks.on("a", (n: number) => n)` for `a: any`, and rejects `hooks.on("same", () => 1)` for `same<T>(value: T): T`.
      0 extends 1 & Hook ? "no" : InPropertyStyle<Hook> extends Hook ? "yes" : "no",
      InPropertyStyle<Hook>,
      Hook
    >
  : Hook;

/**
 * The callback that can be subscribed to the hook `K`. Parameters are checked strictly, so
 * `hooks.on("row", (id: string) => …)` is rejected for the method `row(id: string | number): void`. For a union of
 * names, the callback must fit every hook.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type CallbackFor<Def, K extends keyof Def> = {
  // The first branch is for a single name, including the generic one in `hooks.on(name, callback)`. The second is
  // for a union, as in `hooks.on(isNew ? "added" : "saved", …)`.
  [P in K]-?: { name: K } extends { name: P }
    ? StrictIfMethod<K, HookOf<Def, K> & {}>
    : UnionToIntersection<{ [Each in K]-?: StrictIfMethod<Each, Def[Each] & {}> }[K]>;
}[K];
