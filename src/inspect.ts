// What `console.log` shows of an instance, in Node, Bun and Deno.
import { sourceOf } from "./dispatch/failures.js";
import { labelOf } from "./messages.js";
import { hooksOf } from "./registry/hook.js";
import type { Registry } from "./registry/model.js";
import { entriesOf } from "./registry/order.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** A cycle is noticed only if the instance gives the same summary again. */
const summaries = /* @__PURE__ */ new WeakMap<object, object>();

/** An object of the instance's class name, with a subclass's fields and each hook's callbacks by id. */
export function summarise(instance: object, registry: Registry): object {
  const hooks = hooksOf(registry).map(({ name }) => [
    name,
    entriesOf(registry, name).map(({ callback, settings }) => labelOf(sourceOf(name, callback, settings.id))),
  ]);
  const members = Object.fromEntries([...Object.entries(instance), ...hooks]) as object;
  // The instance's own prototype would have it inspected again.
  const Named = Object.defineProperty(class {}, "name", { value: instance.constructor.name });
  const summary = summaries.get(instance) ?? new Named();
  summaries.set(instance, summary);
  // It must not keep old fields alive, and not every runtime has `WeakRef`.
  void Promise.resolve().then(() => summaries.delete(instance));
  for (const key of Reflect.ownKeys(summary)) Reflect.deleteProperty(summary, key);
  return Object.defineProperties(summary, Object.getOwnPropertyDescriptors(members));
}
