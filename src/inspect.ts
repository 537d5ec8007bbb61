// What `console.log` shows of an instance, in Node, Bun and Deno.
import { labelOf } from "./messages.js";
import { hooksWithCallbacks } from "./registry/hook.js";
import type { Registry } from "./registry/model.js";
import { liveEntries } from "./registry/order.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

type Summary = Record<PropertyKey, unknown>;

/** A cycle is noticed only if the instance gives the same summary again. */
const summaries = /* @__PURE__ */ new WeakMap<object, Summary>();

/** An object of the instance's class name, with a subclass's fields and each hook's callbacks by id. */
export function summarise(instance: object, registry: Registry | undefined): object {
  // The instance's own prototype would have it inspected again. With none above, `__proto__` is a key like any other.
  const Named = Object.defineProperty(class extends null {}, "name", { value: instance.constructor.name });
  const summary = summaries.get(instance) ?? (Object.create(Named.prototype) as Summary);
  summaries.set(instance, summary);
  // It must not keep old fields alive, and not every runtime has `WeakRef`.
  void Promise.resolve().then(() => summaries.delete(instance));
  for (const key of Reflect.ownKeys(summary)) delete summary[key];
  for (const key of Object.keys(instance)) summary[key] = (instance as Summary)[key];
  // A test's stub has the prototype, but no registry.
  if (!registry) return summary;
  for (const { name } of hooksWithCallbacks(registry)) {
    // A field keeps its name, as `error` often is both.
    summary[name in summary ? Symbol(name as string) : name] = liveEntries(registry, name).map(
      ({ callback, settings }) => labelOf({ callback: callback!, id: settings.id }),
    );
  }
  return summary;
}
