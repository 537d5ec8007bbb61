// Looks up one hook in a `Def` that may be only partly known.
//
// In `class Service<More> extends Hooks<Base & More>`, TypeScript defers `(Base & More)["ready"]` until it knows
// `More`, and no arguments match a deferred type. Reading the member with `infer` is not deferred. `infer` finds the
// member in the known part, `Base`, so the result is the same as for a `Hooks<Base>`.
import type { IfKnown } from "./generics.js";

/**
 * The hook named `K`. This is `Def[K]`, except that it also resolves a hook of `Base` in a generic `Base & More`.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// There are three cases:
// - A `Def` with known keys gives `Def[K]` at once.
// - A bare type parameter is not known to be an object, so the whole type is deferred. This keeps a method's
//   signature from choosing a branch before `Def` is supplied.
// - Any other `Def` is partly known, and the hook is read from its known part if it is there.
//
// The outer condition repeats the definition of `IfKnownOf`. If `IfKnownOf` itself were used, the `IfKnown<…>` branch
// would be one of its type arguments, and so would be evaluated for every call. That is about 50% more work for the
// compiler.
export type HookOf<Def, K extends keyof Def> = {
  def: Def;
  answers: { [Key in HasKnownKeys<Def>]: true };
} extends {
  def: object;
  answers: object & { yes?: never };
}
  ? IfKnown<K, KnownPartHas<Def, K>, HookInKnownPart<Def, K>, Def[K]>
  : Def[K];

/** "yes" for the `Def` of `new Hooks<Base>()`. Deferred for `Base & More` while `More` is a type parameter. */
export type HasKnownKeys<Def> = keyof Def extends PropertyKey ? "yes" : "no";

/**
 * Whether the known part of `Def` declares the hook `K`. In `Base & More`, it is "yes" for a hook of `Base`, as in
 * `this.exec("ready", this, 80)`, and deferred for a hook of `More`.
 */
export type KnownPartHas<Def, K extends PropertyKey> = { def: Def } extends { def: { [P in K]: infer Hook } }
  ? // `unknown` means that nothing was inferred. This happens for `hooks.on("ready", callback)` when only the
    // constraint of `Def` declares "ready".
    unknown extends Hook
    ? "no"
    : "yes"
  : "no";

/** The hook `K` as the known part of `Def` declares it. Only meaningful if `KnownPartHas` is "yes". */
export type HookInKnownPart<Def, K extends PropertyKey> = {
  [P in K]: { def: Def } extends { def: { [Q in P]: infer Hook } } ? Hook : never;
}[K];
