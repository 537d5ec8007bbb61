import { isObject, refuse } from "../checks.js";
import { targetOf } from "../registry/access.js";
import type { Callback, Entry } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { NO_SETTINGS } from "../registry/settings.js";
import { add } from "../registry/subscriptions.js";
import { type Subscription, subscriptionOfAll } from "../subscription.js";
import type { HookMap } from "../types/definition.js";
import type { HooksOrView } from "../types/view.js";

/** Appears in an error when a `$` method has a name that `Def` does not declare. */
type MethodThatIsNoDeclaredHook = { readonly "~error": never };

/** TypeScript compares parameters loosely against a hook declared as a method, so it is restated. */
type Strictly<Hook extends (...args: never) => unknown> = (...args: Parameters<Hook>) => ReturnType<Hook>;

/** What an instance must be for its `$` methods to fit the hooks of `Def`. */
type HookMethods<Def extends HookMap<Def>, Instance> = {
  [K in keyof Instance as K extends `$${string}` ? K : never]: NonNullable<Instance[K]> extends (
    ...args: never
  ) => unknown
    ? K extends keyof Def
      ? Strictly<Def[K]>
      : MethodThatIsNoDeclaredHook
    : unknown;
};

/**
 * An instance whose `$` methods fit `Def`. The second half is for a class that passes its own `this`,
 * whose members TypeScript will list only by inferring them one by one, as `Members`.
 */
export type WithHookMethods<Def extends HookMap<Def>, Instance, Members> =
  | (Instance & NoInfer<HookMethods<Def, Instance>>)
  | ((object | (object & { [K in keyof Members]: Members[K] })) & NoInfer<HookMethods<Def, Members>>);

/** An object's `$` methods, inherited ones too, read from descriptors so that no getter runs. */
export function methodsOf(source: unknown): Map<string, Callback> {
  if (!isObject(source)) refuse({ call: "subscribeMethods" }, "the methods must be on an object");
  const found = new Map<string, unknown>();
  for (let level: unknown = source; level; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) {
      if (name.startsWith("$") && !found.has(name))
        found.set(name, Object.getOwnPropertyDescriptor(level, name)!.value);
    }
  }
  return new Map([...found].filter((pair): pair is [string, Callback] => typeof pair[1] === "function"));
}

/** Subscribes one method of `owner`. */
export function addMethod(
  registry: Registry,
  owner: unknown,
  name: string,
  callback: Callback,
): Entry | undefined {
  return add(registry, name, callback, { ...NO_SETTINGS, ref: owner });
}

/**
 * Subscribes each method of `instance` whose name starts with `$` to the hook of that name, bound to
 * the instance and with it as `ref`. Inherited methods count, and getters are not run.
 *
 * @example
 * class Logger {
 *   $onRequest(url: string) {
 *     console.log(url);
 *   }
 * }
 * const stop = subscribeMethods(hooks, new Logger());
 */
export function subscribeMethods<Def extends HookMap<Def>, Instance extends object, Members>(
  hooks: HooksOrView<Def>,
  instance: WithHookMethods<Def, Instance, Members>,
): Subscription;
export function subscribeMethods(hooks: unknown, instance: unknown): Subscription {
  const { registry } = targetOf(hooks, { call: "subscribeMethods" });
  const entries = [...methodsOf(instance)].map(([name, method]) =>
    addMethod(registry, instance, name, method.bind(instance)),
  );
  return subscriptionOfAll(entries as Entry[]);
}
