// Compile-time checks on a call. Each lets a generic K through, so that wrappers need no cast, and
// each is named for what a reader of the error has to know.
//
// None is an interface: a user's declarations can spell out a private alias, but not a private interface.
//
// `keyof Def & {}` in the signatures is `keyof Def`, but an error prints it as the list of names.
import type { UnionToIntersection } from "type-fest";
import type { FoldRest, HookMap } from "./definition.js";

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

/** The hook's callback; for a union of names, one that fits them all. */
export type CallbackFor<Def, K extends keyof Def> = {
  [P in K]: { name: K } extends { name: P } ? Def[K] : UnionToIntersection<Def[K]>;
}[K];

/** An instance whose hooks `K` can be called with `This` as their `this`. */
type HooksThatAcceptThisArg<K extends PropertyKey, This> = {
  readonly "~def"?: [{ [P in K]?: (this: This, ...args: never) => unknown } & object];
};

/**
 * Checks `thisArg`, from a method's `this` parameter. It stands aside for hooks that differ, since a
 * misspelt name makes `K` all names, and this error would then hide the list of them.
 */
export type AcceptsThisArg<Def extends HookMap<Def>, K extends keyof Def, This> = NoInfer<
  HooksThatAcceptThisArg<K, IfOneSignature<Def, K, This, never>>
>;

/** What follows the value in `alter`: `rest` is required when the hook requires more arguments. */
export type RestAndThis<Def extends HookMap<Def>, K extends keyof Def, This> = [[]] extends [FoldRest<Def, K>]
  ? [rest?: FoldRest<Def, K>, thisArg?: This]
  : [rest: FoldRest<Def, K>, thisArg?: This];

type DeclaredThis<Hook> = [Hook] extends [(this: infer This, ...args: never) => unknown] ? This : unknown;

/** The `this` that the hooks `K` declare. Where no hook declares one, a generic `K` need not be known. */
export type ThisFor<Def, K extends keyof Def> =
  unknown extends DeclaredThis<Def[keyof Def]> ? unknown : DeclaredThis<Def[K]>;

/** As `RestAndThis`, for functions with no instance to check `thisArg` on: it is required if declared. */
export type RestAndDeclaredThis<Def extends HookMap<Def>, K extends keyof Def> =
  undefined extends ThisFor<Def, K>
    ? RestAndThis<Def, K, ThisFor<Def, K>>
    : [rest: FoldRest<Def, K>, thisArg: ThisFor<Def, K>];
