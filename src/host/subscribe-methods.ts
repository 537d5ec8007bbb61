import { targetOf } from "../registry/access.js";
import { join } from "../registry/group.js";
import { isLive } from "../registry/entries.js";
import { readSettings } from "../registry/settings.js";
import { subscriptionOfAll } from "../subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap } from "../types/definition.js";
import type { SubscribeOptions } from "../types/options.js";
import type { AnyProvider, WithHookMethods } from "../types/providers.js";
import type { HooksOrView } from "../types/view.js";
import { addMethods, methodsOf } from "./methods.js";

/**
 * Subscribes each method of `instance` whose name starts with `$` to the hook of that name, bound to
 * the instance and with it as `ref`. Inherited methods count. The default `id` is the class's name.
 *
 * @example
 * class Logger {
 *   $onRequest(url: string) {
 *     console.log(url);
 *   }
 * }
 * const stop = subscribeMethods(hooks, new Logger(), { priority: 10 });
 */
export function subscribeMethods<Def extends HookMap<Def>, Instance extends AnyProvider<Def>, Members>(
  hooks: HooksOrView<Def>,
  instance: WithHookMethods<Def, Instance, Members>,
  options?: SubscribeOptions,
): Subscription;
export function subscribeMethods(hooks: unknown, instance: object, options?: SubscribeOptions): Subscription {
  const subject = { call: "subscribeMethods" };
  const { registry, defaults } = targetOf(hooks, subject);
  const given = readSettings(subject, options, defaults);
  const methods = methodsOf(subject, instance);
  for (const [name, method] of methods) methods.set(name, method.bind(instance));
  const entries = addMethods(registry, instance, methods, given);
  // `off(instance)` ends them, even where the options or a view name another owner.
  if (given.ref) for (const entry of entries.filter(isLive)) join(registry.byRef!, instance, entry);
  return subscriptionOfAll(entries);
}
