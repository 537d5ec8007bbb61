// Checks on what untyped code passes in. Each runs before anything is changed.

/** The start of every message about a hook. */
export function describeHook(name: unknown): string {
  return `Hook "${String(name)}"`;
}

/** Throws a `TypeError` that names the hook and says what to do instead. */
export function refuse(name: unknown, cure: string): never {
  throw new TypeError(`${describeHook(name)}: ${cure}`);
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

export function isName(value: unknown): value is PropertyKey {
  return typeof value === "string" || typeof value === "symbol" || typeof value === "number";
}

export function checkName(name: unknown): void {
  if (!isName(name)) refuse(name, "the name must be a string, number or symbol");
}

export function checkFunction(name: unknown, value: unknown, role: string): void {
  if (typeof value !== "function") refuse(name, `the ${role} must be a function`);
}

export function checkArguments(name: unknown, args: unknown): asserts args is unknown[] {
  if (!Array.isArray(args)) refuse(name, "the arguments must be in an array");
}

export function checkErrorHandler(onError: unknown): void {
  if (onError !== undefined) checkFunction("*", onError, "onError option");
}
