// The types of `hookfold/tsed`. A call is checked strictly if `Def` declares its name. For the `Other` names that an
// instance accepts, it is checked as loosely as in `@tsed/hooks`.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type {
  CallbackFor,
  FoldValue,
  ForOneSignature,
  HookArgs,
  HookMap,
  IfKnown,
  RestAndThis,
} from "hookfold";
import type { ArgsOf } from "../types/definition.js";
import type { HasKnownKeys } from "../types/hook-of.js";

/** The owner of a listener: usually a class, a symbol or a string. `off(ref)` removes all of its listeners. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in @tsed/hooks
export type HookRef = any;

/** A listener of an event that has no declared type. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- as in @tsed/hooks
export type HookListener = Function;

/** The default for `Other`. Without a `Def`, every name is accepted. With a `Def`, only its own names are. */
// Accepts `new Hooks().on("any", listener)`, and rejects `new Hooks<Def>().on("rwo", listener)`.
export type OtherNames<Def> = [keyof Def] extends [never] ? string : never;

/** The names that an instance accepts. `& {}` keeps the declared names in the editor's completions. */
// The condition makes the compile error for `typed.emit("rwo")` print the plain list of names.
export type EventName<Def, Other> = [Other] extends [never]
  ? keyof Def & {}
  : (keyof Def & {}) | (Other & string & {});

/** `Typed` for a name that `Def` declares, otherwise `Loose`. */
// Accepts `typed.on(name, listener)` for a generic `name`.
export type IfListed<Def, Other, K, Typed, Loose> = [Other] extends [never]
  ? Typed
  : // Accepts `loose.on(name, listener)` for a generic `name`.
    [keyof Def] extends [never]
    ? Loose
    : // Gives `id` its type in `$on("$onOrder", (id) => …)`, and accepts `$on("$other", listener)`.
      [K] extends [keyof Def]
      ? Typed
      : Loose;

/** A `ref` for `emit`. It cannot be an array, because `emit` would treat the array as the arguments. */
type RefThatIsNoArray = string | symbol | undefined | (object & { readonly copyWithin?: undefined });

/** The parameters that follow the name in `emit`. The arguments may be omitted only if the hook requires none. */
type RefAndArgs<Def extends HookMap<Def>, K extends keyof Def, Args = Readonly<HookArgs<Def, K>>> =
  | [args: Args]
  | [ref: RefThatIsNoArray, args: Args]
  // Accepts `hooks.emit("done")`, and rejects `hooks.emit("row")`.
  | ([[]] extends [Args] ? [ref?: RefThatIsNoArray] : never);

// The parameter and return types of the methods. Each has a typed form and a loose form.

export type Listener<Def, Other, K extends PropertyKey> = NoInfer<
  | IfListed<Def, Other, K, CallbackFor<Def, K & keyof Def>, HookListener>
  // Accepts `hooks.on("a", listener)` on a `Hooks<{ a: any } & More>`, where the line above is deferred.
  | IfKnown<K, HasKnownKeys<Def>, never, Def[K & keyof Def]>
>;

export type EmitRest<Def extends HookMap<Def>, Other, K> = IfListed<
  Def,
  Other,
  K,
  RefAndArgs<
    Def,
    K & keyof Def,
    NoInfer<ForOneSignature<Def, K & keyof Def, Readonly<ArgsOf<Def[K & keyof Def]>>>>
  >,
  [ref?: HookRef, args?: unknown[]]
>;

export type AlterValue<Def extends HookMap<Def>, Other, K, Loose> = IfListed<
  Def,
  Other,
  K,
  NoInfer<ForOneSignature<Def, K & keyof Def, FoldValue<Def, K & keyof Def>>>,
  Loose
>;

export type AlterResult<Def extends HookMap<Def>, Other, K, Loose> = IfListed<
  Def,
  Other,
  K,
  FoldValue<Def, K & keyof Def>,
  Loose
>;

export type AlterRest<Def extends HookMap<Def>, Other, K> = IfListed<
  Def,
  Other,
  K,
  RestAndThis<Def, K & keyof Def>,
  [args?: unknown[], callThis?: unknown]
>;
