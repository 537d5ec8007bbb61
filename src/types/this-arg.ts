// Compile-time checks on `thisArg`: it must fit the `this` that the hook declares, and it must not be a hook
// argument that was passed in the wrong place.
//
// The checks are on a method's ordinary parameters. A check on its `this` parameter would prevent users from binding
// the method, or from picking it into another type.
//
// The checks rely on `IfKnown<K, Condition, Then, Else>` from generics.ts. It is `Then` if the condition is known to be
// "yes". It is `Else` if the condition is "no", or if it depends on a type parameter and so cannot be evaluated yet.
// A check therefore rejects only a call that is known to be wrong, and accepts a call from generic code.
//
// Three types describe the `this` that hooks declare:
// - `ThisOfAll<Def>` covers every hook of `Def`, whichever hook is fired. It serves only as a quick test of whether
//   any hook declares a `this`. Usually none does, and the other two types are skipped.
// - `ThisOfEach<Def, K>` covers only the hooks in `K`. It needs a `Def` in which the types of all hooks are known.
// - `ThisFor<Def, K>` is what `thisArg` must fit, and works for any `Def`. It uses `ThisOfEach` if it can. For a
//   generic `Base & More`, it reads the hook from `Base` instead.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type { IfOneSignature, MixedSignaturesError } from "./call-checks.js";
import type { IfKnown } from "./generics.js";
import type { KnownPartHas, HookOf, HookInKnownPart } from "./hook-of.js";
import type { ArgsOf, FoldRest, AcceptedArgs, HookArgs, HookMap } from "./definition.js";

/** Appears in a compile error when a hook's first argument was passed in the place of `thisArg`. */
type ThisArgComesSecondAndTheArgumentsFollowIt = { readonly 0: unknown };

/** The `this` that a hook declares. For a union of hooks, it is a type that fits all of them. */
type DeclaredThis<Hook> = [Hook & {}] extends [(this: infer This, ...args: never) => unknown]
  ? This
  : unknown;

/**
 * The `this` that fits every hook of `Def`. `DeclaredThis<Def[keyof Def]>` would give the same type, but the
 * compiler would rebuild the union of all hooks for each call.
 */
type ThisOfAll<Def> = [Def[keyof Def] & {}] extends [(this: infer This, ...args: never) => unknown]
  ? This
  : unknown;

/** What a declared `this` requires of `thisArg`. A callback that declares `this: void` can be called with any value. */
// Accepts `hooks.exec("quiet", this)` for `quiet: (this: void) => void`, when another hook needs a `this`.
type RequiredThis<This> = [void] extends [This] ? unknown : This;

/** Each hook's required `this`. When indexed by a generic name, it requires a value that fits every possible hook. */
type ThisByName<Def> = { [K in keyof Def]-?: RequiredThis<DeclaredThis<Def[K]>> };

/**
 * A `this` that fits every hook in `K`.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
export type ThisOfEach<Def, K extends keyof Def> = {
  // The first branch is for a single name, including the generic one in `hooks.exec(name, this, ...args)`. The
  // second is for a union, as in `hooks.exec(isNew ? "saved" : "click", date)`.
  [P in K]-?: { name: K } extends { name: P } ? ThisByName<Def>[K] : RequiredThis<DeclaredThis<Def[K]>>;
}[K];

/**
 * The `this` that the hooks in `K` declare. It is `unknown` if none of them declares one, or if `Def` or the hook is
 * a type parameter.
 */
export type ThisFor<Def, K extends keyof Def> =
  // A shortcut for the compiler: if no hook declares a `this`, `hooks.exec("row", null, row)` needs no further
  // check.
  void extends ThisOfAll<Def>
    ? unknown
    : IfKnown<
        K,
        // Rejects `hooks.exec("click", null)` when the types of all hooks are known.
        Def[keyof Def] & {} extends (...args: never) => unknown ? "yes" : "no",
        ThisOfEach<Def, K>,
        // Rejects `this.exec("click", null)` in a class that extends `Hooks<Base & More>`.
        IfKnown<K, KnownPartHas<Def, K>, RequiredThis<DeclaredThis<HookInKnownPart<Def, K>>>, unknown>
      >;

/**
 * The `thisArg` parameter of a dispatch method. It rejects `hooks.exec("click", null)` for
 * `click: (this: Date) => void`. It also rejects a union of hooks with different parameters.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// `ThisFor | (This & ThisFor)` accepts the same values as `ThisFor`, but lets TypeScript infer `This`.
export type ThisArg<Def extends HookMap<Def>, K extends keyof Def, This> = IfOneSignature<
  Def,
  K,
  // `hooks.exec("close", 1006)` must infer `This`, so that `ArgumentsAfter` can reject the call.
  void extends ThisOfAll<Def> ? This | UnknownIfMissing<This> : ThisFor<Def, K> | (This & ThisFor<Def, K>),
  MixedSignaturesError<This> | UnknownIfMissing<This>
>;

/**
 * Makes the editor show `thisArg: unknown` at `hooks.exec(`. The methods give `This` the default `never`, which
 * applies until the user has written the `thisArg` argument.
 *
 * `ThisArg` adds this type to each of its branches. A single union around the whole of `ThisArg` would make
 * TypeScript infer `This` from only one member of an argument such as `Date | string`.
 */
type UnknownIfMissing<This> = [This] extends [never] ? unknown : never;

type Primitive = string | number | boolean | bigint;

/**
 * Whether a hook's first argument could be passed as `thisArg` without any other compile error. This is so if the
 * hook has parameters, all of them are optional, and it declares no `this`.
 */
// Rejects `hookHandle(hooks, "done").exec(null, undefined)` for `done: () => void`.
type CanMisplaceArgument<Hook> = ArgsOf<Hook>[0] extends undefined
  ? "no"
  : // Rejects `hooks.exec("close", 1006)`, but accepts `new Hooks().exec("any", "a context")`.
    [[], unknown, false] extends [ArgsOf<Hook>, DeclaredThis<Hook>, IsUntypedArgs<ArgsOf<Hook>>]
    ? "yes"
    : "no";

/** Whether the arguments are `any[]` or `unknown[]`, as they are on an instance without a `Def`. */
type IsUntypedArgs<Args extends unknown[]> = [number, unknown] extends [Args["length"], Args[0]]
  ? true
  : false;

/** The errors that a parameter is meant for: those that its type names, or every error if it is `unknown` or `any`. */
type ErrorsTakenBy<Parameter> = unknown extends Parameter ? Error : Extract<Parameter, Error>;

/**
 * Whether `This` looks like the hook's first argument: it fits that parameter, and it is either a primitive or an
 * error that the parameter is meant for.
 *
 * A class's own `this` is a type parameter, so the result is deferred and `IfKnown` accepts the call. That is why
 * `hooks.exec("fail", this)` compiles even in a subclass of `Error`.
 */
// Accepts `hooks.exec("close", anything)`, where `anything` is `any`.
type IsMisplacedArgument<Hook, This> = 0 extends 1 & This
  ? "no"
  : // Accepts `hooks.exec("close", null)`.
    NonNullable<This> extends never
    ? "no"
    : // Accepts `hooks.exec("close", this)`, and `hooks.exec("close", "a context")` for `close: (code?: number) => void`.
      NonNullable<This> extends ArgsOf<Hook>[0] & (Primitive | Error)
      ? // Accepts `hooks.exec("retry", jobError)` for `retry: (options?: { attempt?: number }) => void`. The error fits
        // that parameter only by coincidence.
        NonNullable<This> extends Primitive | ErrorsTakenBy<ArgsOf<Hook>[0]>
        ? // Accepts `hooks.exec("fail", job)`, where `job` has a `name` and a `message` but declares no `stack`. `keyof`
          // would not work here, because it also includes "stack" if `job` has an index signature.
          Required<Exclude<NonNullable<This>, Primitive>> extends { stack: unknown }
          ? CanMisplaceArgument<Hook>
          : "no"
        : "no"
      : "no";

/**
 * The hook's own arguments, which follow `thisArg` in a dispatch method. It rejects `emit("close", 1006)`, where
 * `thisArg` looks like the first argument and nothing follows it. `Count` is inferred as the number of arguments
 * that follow, so `emit("log", scope, ...parts)` is accepted.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// The first branch is never selected. It is only there for TypeScript to infer `Count` from.
//
// The condition compares pairs, because the simpler `[K] extends [never]` would narrow `K` to `never` in the first
// branch. That branch matters in generic code, where the condition is deferred and the arguments must match both
// branches. In a project without `strictFunctionTypes`, a wrapper's `HookArgs<FromTuples<M>, K>` would not match the
// narrowed branch.
export type ArgumentsAfter<Def extends HookMap<Def>, K extends keyof Def, This, Count> = [K, K] extends [
  never,
  never,
]
  ? HookArgs<Def, K> & { length: Count }
  : AcceptedArgs<Def, K> &
      IfKnown<
        K,
        IsMisplacedArgument<HookOf<Def, K>, This>,
        [Count] extends [0] ? ThisArgComesSecondAndTheArgumentsFollowIt : unknown,
        unknown
      >;

/**
 * The type of a handle's `exec` or `bail`. It is generic only for a hook whose first argument could be misplaced as
 * `thisArg`, because only that check needs type parameters.
 */
export type HandleDispatch<Def extends HookMap<Def>, K extends keyof Def, Result> = IfKnown<
  K,
  CanMisplaceArgument<HookOf<Def, K>>,
  /** Calls the callbacks now. The hook's own arguments follow `thisArg`. */
  <This, First extends HookArgs<Def, K>[0] = never, Name extends K = K>(
    thisArg: This &
      // Rejects `close.exec(1006)`, and accepts `log.exec(scope, ...parts)`.
      ([First] extends [never]
        ? IfKnown<
            Name,
            IsMisplacedArgument<HookOf<Def, K>, This>,
            ThisArgComesSecondAndTheArgumentsFollowIt,
            unknown
          >
        : unknown),

    // The `First` branch is only there for TypeScript to infer `First` from. A call selects the other branch, so the
    // hover of `close.exec(null, …)` shows the parameter's declared type.
    first?: [Name] extends [never] ? First : HookArgs<Def, K>[0],
    ...rest: FoldRest<Def, K>
  ) => Result,
  /** Calls the callbacks now. The hook's own arguments follow `thisArg`. */
  (thisArg: ThisFor<Def, K>, ...args: AcceptedArgs<Def, K>) => Result
>;

// Rejects `hooks.alter("click", 1)` for `click: (this: Date, x: number) => number`.
type NeedsThis<Hook> = [Hook] extends [(this: undefined, ...args: never) => unknown] ? false : true;

/** The last parameters of `alter`. `rest` is required if the hook has required parameters after the value. */
// Rejects `hooks.alter("title", "a")` for `title: (title: string, locale: string) => string`.
type RestAndOptionalThis<Def extends HookMap<Def>, K extends keyof Def, This> = [[]] extends [
  FoldRest<Def, K>,
]
  ? [rest?: FoldRest<Def, K>, thisArg?: This]
  : [rest: FoldRest<Def, K>, thisArg?: This];

/**
 * The parameters that follow the value in `alter`: `rest` and `thisArg`. `thisArg` is required if the hook declares
 * a `this`.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// `thisArg` stays optional for a union of hooks with different parameters. After a misspelt name `K` is the union of
// all names, and the compile error should be about the name, not about a missing argument.
export type RestAndThis<Def extends HookMap<Def>, K extends keyof Def, This = unknown> =
  // A shortcut for the compiler: if no hook declares a `this`, `hooks.alter("title", "a")` needs no further check.
  void extends ThisOfAll<Def>
    ? RestAndOptionalThis<Def, K, This>
    : IfKnown<
        K,
        NeedsThis<HookOf<Def, K> & {}> extends true ? IfOneSignature<Def, K, "yes", "no"> : "no",
        [rest: FoldRest<Def, K>, thisArg: ThisFor<Def, K>],
        RestAndOptionalThis<Def, K, ThisFor<Def, K>>
      >;
