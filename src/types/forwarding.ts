// The compile-time check on the `names` of `forward`. The target's callbacks receive the arguments of the source's
// hook, and their results are returned to the source. So a hook can be forwarded only if the target's callbacks could
// also be subscribed to the source's hook.
import type { NameAmong } from "./call-checks.js";
import type { ArgsOf, ResultOf } from "./definition.js";
import type { IsAssignable, IfKnown } from "./generics.js";
import type { HasKnownKeys, HookInKnownPart, HookOf, KnownPartHas } from "./hook-of.js";

/** Appears in a compile error when the target of `forward` lacks a hook, or declares it with a type that does not fit. */
type HookThatTheTargetDeclaresWithACompatibleType = { readonly "~error": never };

/**
 * What the target's callbacks must be assignable to. The hook is restated as a function type, because TypeScript
 * compares parameters loosely against a hook that is declared as a method.
 */
// `CallbackFor` does the same, but it is deferred for a hook such as `(row: Row) => void` where `Row` is a type parameter.
type ExpectedCallback<Hook> = Hook & ((...args: ArgsOf<Hook>) => ResultOf<Hook>);

/**
 * "yes" if the target's hook `K` cannot stand in for the source's. The type is deferred if the answer depends on a
 * type parameter, because a conditional type ignores the parameter's constraint.
 */
type IsMismatch<From, To, K extends keyof From> =
  IsAssignable<To[K & keyof To] & {}, ExpectedCallback<HookOf<From, K> & {}>> extends true ? "no" : "yes";

/** The names among `Among` that the target declares too, with a type that is not known to be a mismatch. */
type SharedNames<From, To, Among extends keyof From> = {
  [K in Among]-?: IsAssignable<K, keyof To> extends true
    ? IfKnown<K, IsMismatch<From, To, K>, never, K>
    : never;
}[Among];

/** Like `HookOf`, for a name that is not known to be a key of `Def`. It is `never` if `Def` has no such hook. */
type HookNamed<Def, Name extends PropertyKey> = IfKnown<
  Name,
  KnownPartHas<Def, Name>,
  HookInKnownPart<Def, Name>,
  Def[Name & keyof Def]
> & {};

/** Whether callbacks of the hook `Target` can be called for the hook `Source`. It may be deferred, like `IsMismatch`. */
type CanStandIn<Source, Target> =
  // Accepts two identical hooks even if they do not fit `ExpectedCallback`, as a union of functions does not.
  IsAssignable<[Target, ArgsOf<Source>], [Source, ArgsOf<Target>]> extends true
    ? "yes"
    : IsAssignable<Target, ExpectedCallback<Source>> extends true
      ? "yes"
      : "no";

/** Includes "yes" if `HookNamed` can read the hook: `Name` is not generic, and neither is that part of `Def`. */
type IsHookKnown<Def, Name> = Name extends PropertyKey ? HasKnownKeys<Def> | KnownPartHas<Def, Name> : never;

/** `CanStandIn` for each hook in `K`. A hook that is not known on both sides cannot be judged, and counts as "yes". */
type EachCanStandIn<From, To, K extends PropertyKey> = {
  [P in K]: IfKnown<
    P,
    IsHookKnown<From, P>,
    IfKnown<P, IsHookKnown<To, P>, CanStandIn<HookNamed<From, P>, HookNamed<To, P>>, "yes">,
    "yes"
  >;
}[K];

/**
 * Whether both instances have the same `Def`, as far as the hooks in `K` are concerned. If they do, this type is not
 * deferred, even if that `Def` or `K` is a type parameter.
 */
// Two maps can be assignable to each other although their hooks differ. TypeScript compares parameters loosely for a
// hook that is declared as a method, and for the events of two emitters. So the hooks in `K` are also compared one by
// one. That rejects a link from `close: [error?: Error]` to `close: [error: Error]`.
type IsSameDef<From, To, K extends PropertyKey> = IsAssignable<
  [From, To, EachCanStandIn<From, To, K>],
  [To, From, "yes"]
>;

/**
 * Checks the hooks for which `IsMismatch` is deferred, and which `SharedNames` therefore accepts. For example, the
 * source declares `saved: (row: Item) => void`, the target takes a `Row`, and `Item` is a type parameter that extends
 * `Row`.
 *
 * The `target` argument must be assignable to this type. TypeScript uses a type parameter's constraint when it checks
 * an argument, although it ignores the constraint in a conditional type.
 *
 * A hook that is known to be a mismatch is not checked here, so that its error is reported on the name.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type TargetFor<From, To, K extends keyof From> =
  | {
      readonly "~def"?: [
        object & {
          [P in K]?: IfKnown<
            P,
            IsMismatch<From, To, P>,
            unknown,
            ExpectedCallback<HookOf<From, P> & {}> | undefined
          >;
        },
      ];
    }
  | { readonly "~def"?: [IsSameDef<From, To, K> extends true ? unknown : never] };

/** The names of the target's hooks that the source's hook `K` can be forwarded to. */
type TargetNames<From, To, K extends keyof From> = {
  [Name in keyof To]-?: IsAssignable<To[Name] & {}, ExpectedCallback<From[K] & {}>> extends true
    ? Name
    : never;
}[keyof To];

/** "yes" if the hook `Source` is known not to fit the target's hook `Name`. A union of names is checked name by name. */
type IsMismatchWith<Source, To, Name> = Name extends keyof To
  ? // Accepts `{ count: name }`, where `name` is `any`.
    string extends Name
    ? "no"
    : CanStandIn<Source, HookNamed<To, Name>> extends "yes"
      ? "no"
      : "yes"
  : "no";

/** For each of the source's names in the object `Renames`, whether it is mapped to a hook that does not fit. */
type RenameMismatches<From, To, Renames> = {
  [Name in keyof Renames]-?: Name extends keyof From
    ? IsMismatchWith<HookNamed<From, Name>, To, Renames[Name]>
    : "no";
};

/**
 * Checks each pair in `Renames`, the object that the caller wrote. `TargetNames` is not enough if the target has an
 * index signature. It is then a pattern such as `string`, which also matches a hook that the target declares
 * separately with a type that does not fit.
 */
type CheckedRenames<From, To, Renames> =
  // Accepts `forward(source, target, {})`, for which `IfKnown` is `never`. TypeScript also infers `Renames` from here.
  | ([keyof Renames] extends [never] ? Renames : never)
  | IfKnown<
      keyof Renames,
      Renames extends readonly unknown[] ? "no" : RenameMismatches<From, To, Renames>[keyof Renames],
      // The marker puts the compile error on the name that is wrong.
      {
        readonly [Name in keyof Renames]: "yes" extends RenameMismatches<From, To, Renames>[Name]
          ? HookThatTheTargetDeclaresWithACompatibleType
          : unknown;
      },
      unknown
    >;

/**
 * The third argument of `forward`. `K` is inferred from a list of names, and `Renames` from an object that maps the
 * source's names to the target's.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type ForwardedNames<From, To, K extends keyof From, Renames = unknown> =
  | readonly (
      | NameAmong<
          From,
          K,
          SharedNames<From, To, keyof From>,
          SharedNames<From, To, K>,
          HookThatTheTargetDeclaresWithACompatibleType
        >
      | (IsSameDef<From, To, K> extends true ? keyof From : never)
    )[]
  | ({ readonly [Name in keyof From]?: (TargetNames<From, To, Name> & {}) | undefined } & CheckedRenames<
      From,
      To,
      Renames
    >);
