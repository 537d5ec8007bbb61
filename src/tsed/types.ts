// The Ts.ED face types each call strictly for the names that `Def` lists, and as loosely as
// `@tsed/hooks` does for the `Other` names that an instance admits.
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

/** Whatever owns a listener: usually a class, a symbol or a string. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in @tsed/hooks
export type HookRef = any;

/** A listener of an event that has no declared type. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- as in @tsed/hooks
export type HookListener = Function;

/** Without a `Def`, any name is admitted. With one, only its own. */
// Takes `new Hooks().on("any", listener)`, and refuses `new Hooks<Def>().on("rwo", listener)`.
export type OtherNames<Def> = [keyof Def] extends [never] ? string : never;

/** The names that an instance admits. `& {}` keeps the listed ones in the editor's completions. */
// The test has `typed.emit("rwo")` told the plain list of names.
export type EventName<Def, Other> = [Other] extends [never]
  ? keyof Def & {}
  : (keyof Def & {}) | (Other & string & {});

/** `Typed` for a name that `Def` lists, otherwise `Loose`. */
// Takes `typed.on(name, listener)` for a generic `name`.
export type IfListed<Def, Other, K, Typed, Loose> = [Other] extends [never]
  ? Typed
  : // Takes `loose.on(name, listener)`, likewise.
    [keyof Def] extends [never]
    ? Loose
    : // Types `$on("$onOrder", (id) => …)`, and takes `$on("$other", listener)`.
      [K] extends [keyof Def]
      ? Typed
      : Loose;

/** A `ref` for `emit`. An array in its place would be taken for the arguments. */
type RefThatIsNoArray = string | symbol | undefined | (object & { readonly copyWithin?: undefined });

/** What follows the name in `emit`. The arguments may be left out only when the hook needs none. */
type RefAndArgs<Def extends HookMap<Def>, K extends keyof Def, Args = Readonly<HookArgs<Def, K>>> =
  | [args: Args]
  | [ref: RefThatIsNoArray, args: Args]
  // Takes `hooks.emit("done")`, and refuses `hooks.emit("row")`.
  | ([[]] extends [Args] ? [ref?: RefThatIsNoArray] : never);

// The parts of the methods' signatures, each in its typed and its loose form.

export type Listener<Def, Other, K extends PropertyKey> = NoInfer<
  | IfListed<Def, Other, K, CallbackFor<Def, K & keyof Def>, HookListener>
  // For `hooks.on("a", listener)` on a `Hooks<{ a: any } & More>`, where the line above waits for `More`.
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
