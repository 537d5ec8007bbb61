// Builds what `console.log` shows for an instance in Node, Bun and Deno.
import { labelOf } from "./messages.js";
import { hooksWithCallbacks } from "./registry/hook.js";
import type { Registry } from "./registry/model.js";
import { liveEntries } from "./registry/order.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

type Summary = Record<PropertyKey, unknown>;

/**
 * The current summary of each instance. A summary is reused, because `console.log` detects a circular reference only
 * if an instance returns the same object each time.
 */
const summaries = /* @__PURE__ */ new WeakMap<object, Summary>();

/** Returns an object that has the instance's class name and fields, and lists each hook's callbacks by id. */
export function summarise(instance: object, registry: Registry | undefined): object {
  // The summary gets a new class with the same name as the instance's class. If the summary had the instance's
  // prototype, it would inherit the inspect method, and `console.log` would call that method without end. The class
  // extends `null` so that `__proto__` is an ordinary key.
  const Named = Object.defineProperty(class extends null {}, "name", { value: instance.constructor.name });
  const summary = summaries.get(instance) ?? (Object.create(Named.prototype) as Summary);
  summaries.set(instance, summary);
  // The summary is dropped in a microtask, so that it keeps no old field values alive. A `WeakRef` is not used for
  // this, because not every runtime has it.
  void Promise.resolve().then(() => summaries.delete(instance));
  for (const key of Reflect.ownKeys(summary)) delete summary[key];
  for (const key of Object.keys(instance)) summary[key] = (instance as Summary)[key];
  // A mock made from the prototype has no registry.
  if (!registry) return summary;
  for (const { name } of hooksWithCallbacks(registry)) {
    // If a field has the same name as a hook, which is common for `error`, the hook is shown under a symbol.
    summary[name in summary ? Symbol(name as string) : name] = liveEntries(registry, name).map(
      ({ callback, settings }) => labelOf({ callback: callback!, id: settings.id }),
    );
  }
  return summary;
}
