import { refuse } from "../checks.js";
import type { Callback } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { addMethod, methodsOf } from "./methods.js";

/** Subscribes a provider's own `$` methods, or else the `hooks` given beside it, which get it as first argument. */
export function addProvider(registry: Registry, provider: unknown, hooks: object | undefined): void {
  const methods = methodsOf(hooks ?? provider);
  for (const name of Object.keys(hooks ?? {})) {
    if ((hooks as Record<string, unknown>)[name] !== undefined && !methods.has(name))
      refuse(name, "a provider's hook must be a function with a $ name");
  }
  // A provider whose $onInit has not finished has nothing to tear down.
  let initialised = !methods.has("$onInit");
  for (const [name, method] of methods) {
    const bound: Callback = hooks ? method.bind(hooks, provider) : method.bind(provider);
    const tracked: Record<string, Callback> = {
      async $onInit(...args) {
        await bound(...args);
        initialised = true;
      },
      $onDestroy: (...args) => initialised && bound(...args),
    };
    addMethod(registry, provider, name, tracked[name] ?? bound);
  }
}
