// Finds the methods of a plugin or provider and subscribes them. `subscribeMethods` and `Lifecycle` both use it.
import { isName, isObject, isPlainObject, isThenable, throwTypeError, type Subject } from "../checks.js";
import { addEntries, type SubscriptionRequest } from "../registry/batch.js";
import type { Callback, Entry, Registry, Settings } from "../registry/model.js";
import { isPhase } from "../lifecycle-phases.js";

/**
 * Returns an object's own and inherited methods whose names start with `$`. Throws if there are none and the object
 * is a class or a promise, which is almost certainly a mistake.
 */
export function dollarMethodsOf(subject: Subject, source: unknown, id?: string): Map<string, Callback> {
  if (!isObject(source)) throwTypeError(subject, "the methods must be on an object", id);
  const seen = new Set<string>();
  const methods = new Map<string, Callback>();
  for (let level: unknown = source; level; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) {
      if (!name.startsWith("$") || seen.has(name)) continue;
      seen.add(name);
      // A decorator such as `@autobind` turns a method into a getter, so the getters of lifecycle hooks are read.
      // Other getters might have side effects, and are not read.
      const member: unknown = isPhase(name)
        ? Reflect.get(source, name)
        : Object.getOwnPropertyDescriptor(level, name)!.value;
      if (typeof member === "function") methods.set(name, member as Callback);
    }
  }
  if (!methods.size) throwIfClassOrPromise(subject, source, "$ method", (name) => name.startsWith("$"), id);
  return methods;
}

/** Returns the object's own and inherited members that `names` lists. */
export function listedMembersOf(
  subject: Subject,
  source: unknown,
  names: unknown,
  id?: string,
): Map<PropertyKey, unknown> {
  if (!Array.isArray(names) || !names.every(isName))
    throwTypeError(subject, "the names must be an array of hook names", id);
  if (!isObject(source)) throwTypeError(subject, "the methods must be on an object", id);
  const members = new Map<PropertyKey, unknown>();
  for (const name of names) {
    const member: unknown = Reflect.get(source, name);
    // Skip members inherited from `Object.prototype`, such as `toString`.
    if (member !== undefined && member !== null && member !== Reflect.get({}, name))
      members.set(name, member);
  }
  if (!members.size)
    throwIfClassOrPromise(subject, source, "method of those names", (name) => names.includes(name), id);
  return members;
}

type IsWanted = (name: string) => boolean;

/** Called for an object that has nothing to subscribe. Throws if the user probably forgot `new` or `await`. */
function throwIfClassOrPromise(
  subject: Subject,
  source: object,
  wanted: string,
  isWanted: IsWanted,
  id: string | undefined,
): void {
  if (typeof source === "function") {
    if (!isClass(source, isWanted)) return;
    throwTypeError(
      subject,
      `${source.name || "this class"} has no static ${wanted}; pass an instance, with new`,
      id,
    );
  }
  if (isThenable(source)) throwTypeError(subject, `a promise has no ${wanted}; await it first`, id);
}

/**
 * True for a class. A class that was compiled to a plain function is recognised by its prototype, which must have a
 * member that `isWanted` accepts. Any other function may be a service that simply has no hooks.
 */
function isClass(source: object, isWanted: IsWanted): boolean {
  const { prototype } = source as { prototype?: object };
  return (
    /^class\b/.test(Function.prototype.toString.call(source)) ||
    Object.getOwnPropertyNames(prototype ?? {}).some(isWanted)
  );
}

/**
 * How many objects have been subscribed to each registry. The count is used only for default ids such as "#2", so
 * it does not have to be shared with other copies of the library.
 */
const counts = /* @__PURE__ */ new WeakMap<Registry, number>();

/**
 * Subscribes all of an object's callbacks. If one subscription fails, none is made. The default `id` is the name of
 * the object's class, or else its position, such as "#2".
 */
export function addMethods(
  registry: Registry,
  owner: unknown,
  given: Settings,
  requestsWith: (settings: Settings) => SubscriptionRequest[],
): Entry[] {
  const count = (): number => counts.get(registry) ?? 0;
  const id = given.id ?? (classNameOf(owner) || `#${count() + 1}`);
  const entries = addEntries(registry, requestsWith({ ...given, id, ref: given.ref ?? owner }));
  // Counted last, so that an object which failed to subscribe does not use up a position.
  counts.set(registry, count() + 1);
  return entries;
}

function classNameOf(owner: unknown): string | undefined {
  if (!isObject(owner) || isPlainObject(owner)) return;
  const type: unknown = typeof owner === "function" ? owner : owner.constructor;
  const name: unknown = (type as { name?: unknown } | undefined)?.name;
  return typeof name === "string" && name !== "Object" ? name : undefined;
}
