// Reading an object's `$` methods, and subscribing them under its name.
import { isObject, isPlainObject, isThenable, refuse, type Subject } from "../checks.js";
import { addAll } from "../registry/batch.js";
import type { Callback, Entry, Registry, Settings } from "../registry/model.js";
import { isPhase } from "../phases.js";

/** An object's `$` methods, inherited ones too. Refuses what was evidently meant to be another object. */
export function methodsOf(subject: Subject, source: unknown): Map<string, Callback> {
  if (!isObject(source)) refuse(subject, "the methods must be on an object");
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
  if (methods.size) return methods;
  if (typeof source === "function") {
    if (isClass(source))
      refuse(subject, `${source.name || "this class"} has no static $ method; pass an instance, with new`);
  } else if (isThenable(source)) refuse(subject, "a promise has no $ method; await it first");
  return methods;
}

/** A class, or one that was compiled to a function and has `$` methods. Any other function may be a service. */
function isClass(source: object): boolean {
  const { prototype } = source as { prototype?: object };
  return (
    /^class\b/.test(Function.prototype.toString.call(source)) ||
    Object.getOwnPropertyNames(prototype ?? {}).some((name) => name.startsWith("$"))
  );
}

/** How many objects each registry has been given. It only numbers them, so no other copy of the library needs it. */
const counts = /* @__PURE__ */ new WeakMap<Registry, number>();

/** Subscribes an object's callbacks, all or nothing. The default `id` is its class's name, or else its position. */
export function addMethods(
  registry: Registry,
  owner: unknown,
  callbacks: Map<string, Callback>,
  given: Settings,
): Entry[] {
  const count = (): number => counts.get(registry) ?? 0;
  const id = given.id ?? (classNameOf(owner) || `#${count() + 1}`);
  const settings = { ...given, id, ref: given.ref ?? owner };
  const requests = Array.from(callbacks, ([name, callback]) => ({ name, callback, settings }));
  const entries = addAll(registry, requests);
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
