// Conditions that have a result even in generic code.
//
// TypeScript defers a conditional type while the type that it checks is a type parameter, and almost no argument is
// assignable to a deferred type. A plain conditional type in a signature would therefore reject every call from a
// generic class or wrapper. The types here put the checked types inside object types, which TypeScript compares at
// once.

/**
 * Whether `Source` is assignable to `Target`. A plain `Row extends Row` is deferred while `Row` is a type parameter,
 * but `IsAssignable<Row, Row>` is `true`. This lets a generic class call `hooks.alter("map", row)` for
 * `map: (row: Row) => Row`.
 */
export type IsAssignable<Source, Target> = { type: Source } extends { type: Target } ? true : false;

/**
 * `Then` if `Condition` is known to be "yes". `Else` if it is "no", or if it depends on a type parameter. This lets
 * a check reject `hooks.exec("close", 1006)` and still accept `hooks.exec(name, this, ...args)` for a generic
 * `name`.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// The condition becomes the key of a mapped type. A deferred condition gives that type no known key, so the type
// matches `{ yes?: never }` and the result is `Else`.
//
// In the declaration of a method, every condition is still deferred, so `Else` would be chosen there for all calls.
// To prevent this, the mapped type over `P` postpones the comparison until a call supplies `K`.
//
// In `Condition`, check a type parameter as `T extends …`. With `[T] extends […]`, an unknown `T` selects `Then`.
export type IfKnown<K extends PropertyKey, Condition extends "yes" | "no", Then, Else> = {
  [P in K]: { name: P; answers: { [Key in Condition]: true } } extends {
    name: K;
    answers: object & { yes?: never };
  }
    ? Else
    : Then;
}[K];

/**
 * Like `IfKnown`, for a condition on a whole `Def`. It does not depend on a hook name, so TypeScript evaluates it
 * once for a class instead of once for each call.
 *
 * Not meant to be imported: it is exported only so that your generated declaration files can refer to it.
 */
// `def: object` postpones the comparison in the class's own declaration, where `Def` is a bare type parameter and so
// is not known to be an object.
export type IfKnownOf<Def, Condition extends "yes" | "no", Then, Else> = {
  def: Def;
  answers: { [Key in Condition]: true };
} extends { def: object; answers: object & { yes?: never } }
  ? Else
  : Then;
