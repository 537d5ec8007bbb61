// Run-time checks on arguments, for callers that the compiler does not check. Each check runs before any state
// changes.

/** What an error message is about: the name of a hook, or the function that was called if no hook is involved. */
export type Subject = PropertyKey | { call: string };

/** Returns the prefix of an error message, such as `Hook "save"` or `supervise()`. */
export function describeSubject(subject: Subject): string {
  // An untyped caller can pass any value as a name, so `subject` may not match its type.
  const call = (subject as { call?: unknown } | undefined)?.call;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- any value can be shown as a name
  return typeof call === "string" ? `${call}()` : `Hook "${String(subject)}"`;
}

/** Creates a `TypeError` that names the subject and the subscription's `id`. `hint` tells the user what to do. */
export function createTypeError(subject: Subject, hint: string, id?: unknown): TypeError {
  const idSuffix = typeof id === "string" ? ` (id "${id}")` : "";
  return new TypeError(`${describeSubject(subject)}: ${hint}${idSuffix}`);
}

export function throwTypeError(subject: Subject, hint: string, id?: unknown): never {
  throw createTypeError(subject, hint, id);
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** True for an object literal from any realm, and for a module namespace. False for an instance of a class. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * Whether a value is an `Error` from any realm. A realm is a global environment with its own built-in classes. For
 * example, Jest runs tests in a different realm from Node's own modules.
 *
 * To recognise an error from another realm, this function searches the prototype chain for an own `name` property with
 * the value "Error". Every realm's `Error.prototype` has that property, and the prototype of an unrelated class called
 * `Error` does not. Constructors are not compared, because libraries such as zone.js replace them with wrappers.
 */
export function isError(value: unknown): value is Error {
  const prototype = isObject(value) && (Object.getPrototypeOf(value) as object | null);
  if (!prototype) return false;
  return (
    value instanceof Error ||
    Object.getOwnPropertyDescriptor(prototype, "name")?.value === "Error" ||
    isError(prototype)
  );
}

/**
 * Whether a function was passed in place of an options object. A function that has one of the options is not such a
 * mistake, because it may be a class with static fields.
 */
export function isFunctionWithout(value: unknown, optionNames: string[]): boolean {
  return typeof value === "function" && !optionNames.some((option) => option in value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

export function isName(value: unknown): value is PropertyKey {
  return typeof value === "string" || typeof value === "symbol" || typeof value === "number";
}

export function checkName(name: PropertyKey, id?: string): void {
  if (!isName(name)) throwTypeError(name, "the name must be a string, number or symbol", id);
}

export function checkFunction(subject: Subject, value: unknown, role: string, id?: string): void {
  if (typeof value !== "function") throwTypeError(subject, `the ${role} must be a function`, id);
}

export function checkOptions(subject: Subject, options: unknown, id?: string): void {
  if (!isObject(options)) throwTypeError(subject, "the options must be an object", id);
}

/** Throws if the caller passed a signal where `{ signal }` was expected. The signal would otherwise be ignored. */
export function checkNotSignal(subject: Subject, options: object, id?: string): void {
  if ("aborted" in options && "addEventListener" in options && !("signal" in options))
    throwTypeError(subject, "pass the signal in an options object, as { signal }", id);
}

export function checkArguments(name: PropertyKey, args: unknown): asserts args is unknown[] {
  if (!Array.isArray(args)) throwTypeError(name, "the arguments must be in an array");
}
