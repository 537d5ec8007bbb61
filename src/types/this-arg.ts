// Compile-time checks on `thisArg`. They are on the arguments, and not on a method's `this` parameter,
// which would keep the method from being bound, or picked into another type.
import type { IfOneSignature, MixedSignaturesError } from "./call-checks.js";
import type { IfKnown } from "./generics.js";
import type { KnownPartHas, HookOf, HookInKnownPart } from "./hook-of.js";
import type { ArgsOf, FoldRest, AcceptedArgs, HookArgs, HookMap } from "./definition.js";

/** Appears in an error when a hook's first argument was passed in the place of `thisArg`. */
type ThisArgComesSecondAndTheArgumentsFollowIt = { readonly 0: unknown };

/** The `this` that a hook declares; for several hooks, one that fits them all. */
type DeclaredThis<Hook> = [Hook & {}] extends [(this: infer This, ...args: never) => unknown]
  ? This
  : unknown;

/** The `this` that fits every hook. Not `DeclaredThis<Def[keyof Def]>`, which would list them all again at each call. */
type ThisOfAll<Def> = [Def[keyof Def] & {}] extends [(this: infer This, ...args: never) => unknown]
  ? This
  : unknown;

/** A callback that declares `this: void` can be called with any. */
// Takes `hooks.exec("quiet", this)` for `quiet: (this: void) => void`, beside a hook that needs a `this`.
type RequiredThis<This> = [void] extends [This] ? unknown : This;

/** Indexed by a generic name, it demands a `this` that fits every hook that the name can be. */
type ThisByName<Def> = { [K in keyof Def]-?: RequiredThis<DeclaredThis<Def[K]>> };

/** Exported only so that your declarations can name it: a `this` that fits each of the hooks `K`. */
export type ThisOfEach<Def, K extends keyof Def> = {
  // The generic name of `hooks.exec(name, this, ...args)`; or else `hooks.exec(isNew ? "saved" : "click", date)`.
  [P in K]-?: { name: K } extends { name: P } ? ThisByName<Def>[K] : RequiredThis<DeclaredThis<Def[K]>>;
}[K];

/** The `this` that the hooks `K` declare. It is `unknown` where none does, or `Def` or a hook is a type parameter. */
export type ThisFor<Def, K extends keyof Def> =
  // Spares each `hooks.exec("row", null, row)` the rest, where no hook declares a `this`.
  void extends ThisOfAll<Def>
    ? unknown
    : IfKnown<
        K,
        // Refuses `hooks.exec("click", null)` where every hook is known.
        Def[keyof Def] & {} extends (...args: never) => unknown ? "yes" : "no",
        ThisOfEach<Def, K>,
        // Refuses `this.exec("click", null)` in a class that extends `Hooks<Base & More>`.
        IfKnown<K, KnownPartHas<Def, K>, RequiredThis<DeclaredThis<HookInKnownPart<Def, K>>>, unknown>
      >;

/**
 * Exported only so that your declarations can name it: the `thisArg` of a dispatch. It refuses
 * `hooks.exec("click", null)` for `click: (this: Date) => void`, and a union of hooks that differ.
 */
// The union is `ThisFor`, in a form that `This` can be inferred from.
export type ThisArg<Def extends HookMap<Def>, K extends keyof Def, This> = IfOneSignature<
  Def,
  K,
  // `hooks.exec("close", 1006)` must infer `This`, so that `ArgumentsAfter` can refuse it.
  void extends ThisOfAll<Def> ? This | UnknownIfMissing<This> : ThisFor<Def, K> | (This & ThisFor<Def, K>),
  MixedSignaturesError<This> | UnknownIfMissing<This>
>;

/** `This` defaults to `never`, so this makes the editor show `thisArg: unknown` at `hooks.exec(`. */
type UnknownIfMissing<This> = [This] extends [never] ? unknown : never;

type Primitive = string | number | boolean | bigint;

/** Whether a hook can be fired with no argument, and so `thisArg` could be mistaken for its first. */
// Refuses `hookHandle(hooks, "done").exec(null, undefined)` for `done: () => void`.
type CanMisplaceArgument<Hook> = ArgsOf<Hook>[0] extends undefined
  ? "no"
  : // Refuses `hooks.exec("close", 1006)`, but takes `new Hooks().exec("any", "a context")`.
    [[], unknown, false] extends [ArgsOf<Hook>, DeclaredThis<Hook>, IsUntypedArgs<ArgsOf<Hook>>]
    ? "yes"
    : "no";

type IsUntypedArgs<Args extends unknown[]> = [number, unknown] extends [Args["length"], Args[0]]
  ? true
  : false;

/** Whether `This` is a primitive or an error that could as well be the hook's first argument. */
// Takes `hooks.exec("close", anything)`, where `anything` is `any`.
type IsMisplacedArgument<Hook, This> = 0 extends 1 & This
  ? "no"
  : // Takes `hooks.exec("close", null)`.
    NonNullable<This> extends never
    ? "no"
    : // Takes `hooks.exec("close", this)`, and `hooks.exec("close", "a context")` for `close: (code?: number) => void`.
      NonNullable<This> extends ArgsOf<Hook>[0] & (Primitive | Error)
      ? // Accepts `hooks.exec("fail", job)`, where `job` has a `name` and a `message` but is not an error.
        "stack" extends keyof Exclude<NonNullable<This>, Primitive>
        ? CanMisplaceArgument<Hook>
        : "no"
      : "no";

/**
 * Exported only so that your declarations can name it: a hook's arguments, as they follow `thisArg`. It refuses
 * `emit("close", 1006)`, where none follows a `thisArg` that looks like the first. `Count` is inferred from those
 * given, which lets `emit("log", scope, ...parts)` through.
 */
// The first branch is never taken. TypeScript only infers from it.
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

/** A handle's `exec` or `bail`. Only where that mistake can be made is it generic, so as to catch it. */
export type HandleDispatch<Def extends HookMap<Def>, K extends keyof Def, Result> = IfKnown<
  K,
  CanMisplaceArgument<HookOf<Def, K>>,
  /** Calls the callbacks now. The hook's own arguments follow `thisArg`. */
  <This, First extends HookArgs<Def, K>[0] = never, Name extends K = K>(
    thisArg: This &
      // Refuses `close.exec(1006)`, and takes `log.exec(scope, ...parts)`.
      ([First] extends [never]
        ? IfKnown<
            Name,
            IsMisplacedArgument<HookOf<Def, K>, This>,
            ThisArgComesSecondAndTheArgumentsFollowIt,
            unknown
          >
        : unknown),

    // `First` is only inferred here. The hover of `close.exec(null, …)` shows the real type.
    first?: [Name] extends [never] ? First : HookArgs<Def, K>[0],
    ...rest: FoldRest<Def, K>
  ) => Result,
  /** Calls the callbacks now. The hook's own arguments follow `thisArg`. */
  (thisArg: ThisFor<Def, K>, ...args: AcceptedArgs<Def, K>) => Result
>;

// Refuses `hooks.alter("click", 1)` for `click: (this: Date, x: number) => number`.
type NeedsThis<Hook> = [Hook] extends [(this: undefined, ...args: never) => unknown] ? false : true;

/** `rest` is required when the hook requires more arguments than the value. */
// Refuses `hooks.alter("title", "a")` for `title: (title: string, locale: string) => string`.
type RestAndOptionalThis<Def extends HookMap<Def>, K extends keyof Def, This> = [[]] extends [
  FoldRest<Def, K>,
]
  ? [rest?: FoldRest<Def, K>, thisArg?: This]
  : [rest: FoldRest<Def, K>, thisArg?: This];

/**
 * Exported only so that your declarations can name it: what follows the value in `alter`. `thisArg` is required
 * when the hook declares a `this`.
 */
// But not of hooks that differ, as all do after a misspelt name, whose error should be about the name.
export type RestAndThis<Def extends HookMap<Def>, K extends keyof Def, This = unknown> =
  // Spares each `hooks.alter("title", "a")` the rest, where no hook declares a `this`.
  void extends ThisOfAll<Def>
    ? RestAndOptionalThis<Def, K, This>
    : IfKnown<
        K,
        NeedsThis<HookOf<Def, K> & {}> extends true ? IfOneSignature<Def, K, "yes", "no"> : "no",
        [rest: FoldRest<Def, K>, thisArg: ThisFor<Def, K>],
        RestAndOptionalThis<Def, K, ThisFor<Def, K>>
      >;
