// What `console.log` shows of an instance, in Node, Bun and Deno.
import { labelOf, whoIs } from "./dispatch/failures.js";
import { firstEntries } from "./registry/list.js";
import type { Registry } from "./registry/registry.js";
import { callOrder } from "./registry/order.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** An object of the instance's class name, with a subclass's fields and each hook's callbacks by id. */
export function summarise(instance: object, registry: Registry): object {
  const hooks = firstEntries(registry).map(({ name }) => [
    name,
    callOrder(registry, name).map(whoIs).map(labelOf),
  ]);
  const summary = Object.fromEntries([...Object.entries(instance), ...hooks]) as object;
  // The instance's own prototype would have it inspected again.
  const Named = Object.defineProperty(class {}, "name", { value: instance.constructor.name });
  return Object.setPrototypeOf(summary, Named.prototype) as object;
}
