// Reading an object's `$` methods, and naming the object.
import { isObject, isPlainObject, isThenable, refuse, type Subject } from "../checks.js";
import type { Callback } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { isPhase } from "./phases.js";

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
    refuse(subject, `${source.name || "this function"} has no static $ method; pass an instance, with new`);
  }
  if (isThenable(source)) refuse(subject, "a promise has no $ method; await it first");
  return methods;
}

/** How many objects each registry has been given. It only numbers them, so no other copy of the library needs it. */
const counts = /* @__PURE__ */ new WeakMap<Registry, number>();

/** Has `subscribe` subscribe an object's methods, and gives it the object's class name, or else its position. */
export function withDefaultId<Result>(
  registry: Registry,
  owner: unknown,
  subscribe: (id: string) => Result,
): Result {
  const count = (): number => counts.get(registry) ?? 0;
  const result = subscribe(classNameOf(owner) || `#${count() + 1}`);
  // Only now, so that an object which is refused takes no position.
  counts.set(registry, count() + 1);
  return result;
}

function classNameOf(owner: unknown): string | undefined {
  if (!isObject(owner) || isPlainObject(owner)) return;
  const type: unknown = typeof owner === "function" ? owner : owner.constructor;
  const name: unknown = (type as { name?: unknown } | undefined)?.name;
  return typeof name === "string" && name !== "Object" ? name : undefined;
}
