// Reading an object's methods, and subscribing them under its name.
import { isName, isObject, isPlainObject, isThenable, throwTypeError, type Subject } from "../checks.js";
import { addEntries, type SubscriptionRequest } from "../registry/batch.js";
import type { Callback, Entry, Registry, Settings } from "../registry/model.js";
import { isPhase } from "../lifecycle-phases.js";

/** An object's `$` methods, inherited ones too. Refuses what was evidently meant to be another object. */
export function dollarMethodsOf(subject: Subject, source: unknown, id?: string): Map<string, Callback> {
  if (!isObject(source)) throwTypeError(subject, "the methods must be on an object", id);
  const seen = new Set<string>();
  const methods = new Map<string, Callback>();
  for (let level: unknown = source; level; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) {
      if (!name.startsWith("$") || seen.has(name)) continue;
      seen.add(name);
      // A binding decorator turns a method into a getter. Any other getter might do anything, and is not run.
      const member: unknown = isPhase(name)
        ? Reflect.get(source, name)
        : Object.getOwnPropertyDescriptor(level, name)!.value;
      if (typeof member === "function") methods.set(name, member as Callback);
    }
  }
  if (!methods.size) throwIfClassOrPromise(subject, source, "$ method", (name) => name.startsWith("$"), id);
  return methods;
}

/** The listed members that an object has, inherited ones too. */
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
    // Every object inherits a `toString`, which is nobody's callback.
    if (member !== undefined && member !== null && member !== Reflect.get({}, name))
      members.set(name, member);
  }
  if (!members.size)
    throwIfClassOrPromise(subject, source, "method of those names", (name) => names.includes(name), id);
  return members;
}

type IsWanted = (name: string) => boolean;

/** For an object that has nothing to subscribe. */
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

/** A class, or one that was compiled to a function and has such methods. Any other function may be a service. */
function isClass(source: object, isWanted: IsWanted): boolean {
  const { prototype } = source as { prototype?: object };
  return (
    /^class\b/.test(Function.prototype.toString.call(source)) ||
    Object.getOwnPropertyNames(prototype ?? {}).some(isWanted)
  );
}

/** How many objects each registry has been given. It only numbers them, so no other copy of the library needs it. */
const counts = /* @__PURE__ */ new WeakMap<Registry, number>();

/** Subscribes an object's callbacks, all or nothing. The default `id` is its class's name, or else its position. */
export function addMethods(
  registry: Registry,
  owner: unknown,
  given: Settings,
  requestsWith: (settings: Settings) => SubscriptionRequest[],
): Entry[] {
  const count = (): number => counts.get(registry) ?? 0;
  const id = given.id ?? (classNameOf(owner) || `#${count() + 1}`);
  const entries = addEntries(registry, requestsWith({ ...given, id, ref: given.ref ?? owner }));
  // Only now, so that an object which is refused takes no position.
  counts.set(registry, count() + 1);
  return entries;
}

function classNameOf(owner: unknown): string | undefined {
  if (!isObject(owner) || isPlainObject(owner)) return;
  const type: unknown = typeof owner === "function" ? owner : owner.constructor;
  const name: unknown = (type as { name?: unknown } | undefined)?.name;
  return typeof name === "string" && name !== "Object" ? name : undefined;
}
