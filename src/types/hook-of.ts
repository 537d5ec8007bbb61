// Reading one hook from a Def. `(Base & More)["ready"]` waits for `More`, and nothing can be called with what waits.
// Inferring the member does not wait: it sees the part that is known, as an upcast to `Hooks<Base>` would.
import type { IfKnown } from "./generics.js";

/** Exported only so that your declarations can name it: `Def[K]`, even for the `Base` in a generic `Base & More`. */
// `IfKnownOf`, spelt out: as its argument, the first branch would be worked out at every call, at half as much again.
// An ordinary `Def` has an answer, and gets `Def[K]` at once. A bare type parameter is not known to be an object, and
// waits, which keeps the signature itself from deciding. What is left is partly known.
export type HookOf<Def, K extends keyof Def> = {
  def: Def;
  answers: { [Key in HasKnownKeys<Def>]: true };
} extends {
  def: object;
  answers: object & { yes?: never };
}
  ? IfKnown<K, KnownPartHas<Def, K>, HookInKnownPart<Def, K>, Def[K]>
  : Def[K];

/** Yes for `new Hooks<Base>()`. In `class Service<More> extends Hooks<Base & More>`, it waits. */
export type HasKnownKeys<Def> = keyof Def extends PropertyKey ? "yes" : "no";

/** Whether the known part has the hook: yes for `this.exec("ready", this, 80)`, and no answer for a name of `More`. */
export type KnownPartHas<Def, K extends PropertyKey> = { def: Def } extends { def: { [P in K]: infer Hook } }
  ? // Nothing was inferred, as for `hooks.on("ready", callback)` where only a constraint on `Def` has "ready".
    unknown extends Hook
    ? "no"
    : "yes"
  : "no";

/** The hook from the known part. Ask `KnownPartHas` first. */
export type HookInKnownPart<Def, K extends PropertyKey> = {
  [P in K]: { def: Def } extends { def: { [Q in P]: infer Hook } } ? Hook : never;
}[K];
