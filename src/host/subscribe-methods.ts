import { checkFunction } from "../checks.js";
import { targetOf } from "../registry/access.js";
import { join } from "../registry/group.js";
import { isLive } from "../registry/entries.js";
import { readSettings } from "../registry/settings.js";
import { subscriptionOfAll } from "../subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap } from "../types/definition.js";
import type { SubscribeOptions } from "../types/options.js";
import type { AnyPlugin, AnyProvider, WithHookMethods, WithListedMethods } from "../types/providers.js";
import type { HooksOrView } from "../types/view.js";
import { addMethods, membersOf, methodsOf } from "./methods.js";
import { requestFor } from "./subscribe-all.js";

/**
 * Subscribes the members of `plugin` that `names` lists, all or nothing. Each is a method, own or inherited, or
 * `{ callback, ...options }`, or absent. It is called with the plugin as `this`, and other members are left alone.
 *
 * @example
 * const stop = subscribeMethods(hooks, plugin, { id: plugin.name, names: ["transform", "ready"] });
 */
export function subscribeMethods<
  Def extends HookMap<Def>,
  Name extends keyof Def & {},
  Plugin extends AnyPlugin<Def, Name>,
>(
  hooks: HooksOrView<Def>,
  plugin: WithListedMethods<Def, Name, Plugin>,
  options: SubscribeOptions & {
    /** The hooks that the plugin may have a member for. */
    names: readonly Name[];
  },
): Subscription;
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
  options?: SubscribeOptions & { names?: undefined },
): Subscription;
export function subscribeMethods(
  hooks: unknown,
  instance: object,
  options?: SubscribeOptions & { names?: unknown },
): Subscription {
  const subject = { call: "subscribeMethods" };
  const { registry, defaults } = targetOf(hooks, subject);
  const given = readSettings(subject, options, defaults);
  const names = options?.names;
  const members: Map<PropertyKey, unknown> =
    names === undefined
      ? methodsOf(subject, instance, given.id)
      : membersOf(subject, instance, names, given.id);
  const entries = addMethods(registry, instance, given, (shared) =>
    Array.from(members, ([name, member]) => {
      const { callback, settings } = requestFor(name, member, shared, defaults);
      checkFunction(name, callback, "callback", settings.id);
      return { name, callback: callback.bind(instance), settings };
    }),
  );
  // `off(instance)` ends them, even where the options or a view name another owner.
  for (const entry of entries.filter(isLive)) {
    if (entry.settings.ref !== instance) join(registry.byRef!, instance, entry);
  }
  return subscriptionOfAll(entries);
}
