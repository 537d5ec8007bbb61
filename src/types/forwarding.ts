// The compile-time check on the `names` of `forward`. The target's callbacks receive the arguments of the source's
// hook, and their results are returned to the source. So a hook can be forwarded only if the target's callbacks could
// also be subscribed to the source's hook.
import type { NameAmong } from "./call-checks.js";
import type { ArgsOf, ResultOf } from "./definition.js";
import type { IsAssignable, IfKnown } from "./generics.js";
import type { HookOf } from "./hook-of.js";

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

/** Whether both instances have the same `Def`. This type is not deferred, even if that `Def` is a type parameter. */
type IsSameDef<From, To> = IsAssignable<[From, To], [To, From]>;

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
  | { readonly "~def"?: [IsSameDef<From, To> extends true ? unknown : never] };

/** The names of the target's hooks that the source's hook `K` can be forwarded to. */
type TargetNames<From, To, K extends keyof From> = {
  [Name in keyof To]-?: IsAssignable<To[Name] & {}, ExpectedCallback<From[K] & {}>> extends true
    ? Name
    : never;
}[keyof To];

/**
 * The third argument of `forward`. `K` is inferred from a list of names.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type ForwardedNames<From, To, K extends keyof From> =
  | readonly (
      | NameAmong<
          From,
          K,
          SharedNames<From, To, keyof From>,
          SharedNames<From, To, K>,
          HookThatTheTargetDeclaresWithACompatibleType
        >
      | (IsSameDef<From, To> extends true ? keyof From : never)
    )[]
  | { readonly [Name in keyof From]?: (TargetNames<From, To, Name> & {}) | undefined };
