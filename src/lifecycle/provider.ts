import { isPlainObject, throwTypeError } from "../checks.js";
import type { Callback, Entry, Registry } from "../registry/model.js";
import { NO_SETTINGS } from "../registry/settings.js";
import { addMethods, dollarMethodsOf } from "../host/methods.js";
import { isPhase } from "../lifecycle-phases.js";

const ADD = { call: "add" };

/**
 * Subscribes a provider's own `$` methods. If `hooks` is given, subscribes those instead, and passes them the
 * provider as their first argument. If the provider's `$onInit` finishes after the teardown has skipped its
 * `$onDestroy`, `destroyLate` is called with the entry of that `$onDestroy`.
 */
export function addProvider(
  registry: Registry,
  provider: unknown,
  hooks: { id?: unknown } | undefined,
  destroyLate: (entry: Entry) => void,
): void {
  const id = typeof hooks?.id === "string" ? hooks.id : undefined;
  const methods = dollarMethodsOf(ADD, hooks ?? provider, id);
  if (hooks) checkMembers(hooks, methods, id);

  const callbacks = new Map<string, Callback>();
  for (const [name, method] of methods) {
    callbacks.set(name, hooks ? method.bind(hooks, provider) : method.bind(provider));
  }
  skipDestroyUntilInit(callbacks, () => {
    entries.filter(({ hook }) => hook?.name === "$onDestroy").forEach(destroyLate);
  });
  const entries = addMethods(registry, provider, { ...NO_SETTINGS, id }, (settings) =>
    Array.from(callbacks, ([name, callback]) => ({ name, callback, settings })),
  );
}

/**
 * Throws for a member that was clearly meant as a hook but would never run. If `hooks` is an instance of a class,
 * only the members that are named after a lifecycle hook are checked.
 */
function checkMembers(hooks: object, methods: Map<string, Callback>, id: string | undefined): void {
  if (typeof hooks === "function" && !methods.size)
    throwTypeError(ADD, "this function has no static $ method; pass an object of hooks");
  const isLiteral: boolean = isPlainObject(hooks);
  for (const [name, member] of Object.entries(hooks)) {
    if (member === undefined || methods.has(name)) continue;
    if (isLiteral && name === "id" && typeof member !== "string")
      throwTypeError(ADD, "the id must be a string");
    if (isPhase(name) || (isLiteral && (name.startsWith("$") || typeof member === "function"))) {
      throwTypeError(name, "a provider's hook must be a function with a $ name", id);
    }
  }
}

/** Makes `$onDestroy` do nothing until `$onInit` has finished, because there is nothing to release before then. */
function skipDestroyUntilInit(callbacks: Map<string, Callback>, onLateInit: () => void): void {
  const init = callbacks.get("$onInit");
  const destroy = callbacks.get("$onDestroy");
  if (!init || !destroy) return;
  let status: "not ready" | "destroy skipped" | "ready" = "not ready";
  callbacks.set("$onInit", async (...args) => {
    await init(...args);
    const isLate = status === "destroy skipped";
    status = "ready";
    if (isLate) onLateInit();
  });
  callbacks.set("$onDestroy", (...args) => {
    if (status === "ready") return destroy(...args);
    status = "destroy skipped";
  });
}
