// Tests that give an answer even in generic code, where a plain conditional type would wait, and so refuse everything.

/**
 * Compares types inside objects, since a bare `Row extends Row` stays undecided while `Row` is a type parameter.
 * It lets a generic class call `hooks.alter("map", row)` for `map: (row: Row) => Row`.
 */
export type IsAssignable<Source, Target> = { type: Source } extends { type: Target } ? true : false;

/**
 * Exported only so that your declarations can name it: `Then` if `Condition` is known to be "yes". It lets
 * `hooks.exec(name, this, ...args)` through for a generic `name`, while `hooks.exec("close", 1006)` is refused.
 */
// An answer that waits for a type parameter has no keys, and so gives `Else`. `P` keeps that from happening in the
// signature itself, before `K` is given. Its test must be on the parameter itself, and not on a tuple around it.
export type IfKnown<K extends PropertyKey, Condition extends "yes" | "no", Then, Else> = {
  [P in K]: { name: P; answers: { [Key in Condition]: true } } extends {
    name: K;
    answers: object & { yes?: never };
  }
    ? Else
    : Then;
}[K];

/**
 * Exported only so that your declarations can name it: as `IfKnown`, for an answer about a whole `Def`. It does not
 * wait for a name, and so is decided once for a class, and not at each call.
 */
// A bare type parameter is not known to be an object, which keeps the signature itself from deciding.
export type IfKnownOf<Def, Condition extends "yes" | "no", Then, Else> = {
  def: Def;
  answers: { [Key in Condition]: true };
} extends { def: object; answers: object & { yes?: never } }
  ? Else
  : Then;
