// Compile-time checks on a call. Each lets a generic K through, so that wrappers need no cast, and
// each is named for what a reader of the error has to know.
//
// None is an interface: a user's declarations can spell out a private alias, but not a private interface.
//
// `keyof Def & {}` in the signatures is `keyof Def`, but an error prints it as the list of names.
import type { UnionToIntersection } from "type-fest";
import type { HookMap } from "./definition.js";

/** Appears in an error when a union of names mixes hooks with different parameters. */
type EveryNameInTheUnionMustTakeTheSameArguments = { readonly "~error": never };

/** Appears in an error when a hook is given to `alter` that is no fold, or that needs `alterAsync`. */
export type SyncHookThatReturnsItsFirstArgument = { readonly "~error": never };

/** Appears in an error when a hook is given to `alterAsync` that is no fold. */
export type HookThatReturnsItsFirstArgument = { readonly "~error": never };

/** Appears in an error when a hook is given to `bail` that needs `bailAsync`. */
export type HookThatReturnsNoPromise = { readonly "~error": never };

/**
 * A name among `Allowed`; for any other, the error lists those and gives the `Reason`. `Allowed` stands
 * outside the inner test, which can stay undecided in a generic class, so that it is always completed.
 * The outer test keeps errors from printing this type's name in place of the list.
 */
export type NameAmong<K, Allowed, Reason> = [K] extends [never]
  ? K
  : ([K] extends [Allowed] ? K : Reason) | (Allowed & {});

/** `Then` when `K` is one name, or all its hooks take the same arguments. A generic `K` is its own `P`. */
export type IfOneSignature<Def extends HookMap<Def>, K extends keyof Def, Then, Else> = {
  [P in K]: { name: K } extends { name: P }
    ? Then
    : [Parameters<Def[K]>, Taker<Def, K>] extends [Parameters<Def[P]>, Taker<Def, P>]
      ? Then
      : Else;
}[K];

/** Puts the arguments of each hook in a parameter, so that they are compared the other way round too. */
type Taker<Def extends HookMap<Def>, K extends keyof Def> = K extends unknown
  ? (args: Parameters<Def[K]>) => void
  : never;

/** `Type`, or an error if `K` is a union of hooks that differ. `any` fits all but `never`, so it gets that. */
export type ForOneSignature<Def extends HookMap<Def>, K extends keyof Def, Type> = IfOneSignature<
  Def,
  K,
  Type,
  0 extends 1 & Type ? never : EveryNameInTheUnionMustTakeTheSameArguments
>;

/** Intersected with a rest parameter, where a call has no other place for that error. */
export type OneSignature<Def extends HookMap<Def>, K extends keyof Def> = IfOneSignature<
  Def,
  K,
  unknown,
  EveryNameInTheUnionMustTakeTheSameArguments
>;

/**
 * `Then` if `Answer` is known to be "yes". An answer that waits for a type parameter has no keys, and so
 * gives `Else`, where a conditional type would shut generic code out. `P` keeps that from happening in
 * the signature itself, before `K` is given.
 */
export type IfKnown<K extends PropertyKey, Answer extends "yes" | "no", Then, Else> = {
  [P in K]: { name: P; answers: { [Key in Answer]: true } } extends {
    name: K;
    answers: object & { yes?: never };
  }
    ? Else
    : Then;
}[K];

/** A hook in property style. TypeScript compares parameters loosely against one that is declared as a method. */
type Strictly<Hook> = Hook extends (this: infer This, ...args: infer Args) => infer Result
  ? unknown extends This
    ? (...args: Args) => Result
    : (this: This, ...args: Args) => Result
  : never;

/** Only a method takes this for a callback. A generic or overloaded one cannot be restated, and stays as it is. */
type StrictIfMethod<K extends PropertyKey, Hook> = [(...args: never[]) => never] extends [Hook]
  ? IfKnown<K, 0 extends 1 & Hook ? "no" : Strictly<Hook> extends Hook ? "yes" : "no", Strictly<Hook>, Hook>
  : Hook;

/** The hook's callback; for a union of names, one that fits them all. */
export type CallbackFor<Def, K extends keyof Def> = {
  [P in K]: { name: K } extends { name: P }
    ? StrictIfMethod<K, Def[K]>
    : UnionToIntersection<{ [Each in K]: StrictIfMethod<Each, Def[Each]> }[K]>;
}[K];
