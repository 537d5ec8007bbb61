import { checkFunction } from "../checks.js";
import { targetOf } from "../registry/access.js";
import { addToGroup } from "../registry/group.js";
import { isLive } from "../registry/entries.js";
import { readSettings } from "../registry/settings.js";
import { createSubscriptionForAll } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap } from "../types/definition.js";
import type { IfKnown } from "../types/generics.js";
import type { SubscribeOptions } from "../types/options.js";
import type {
  AnyPlugin,
  AnyProvider,
  Inferring,
  WithHookMethods,
  WithListedMethods,
  WithoutNames,
} from "../types/providers.js";
import type { HooksOrView } from "../types/view.js";
import { addMethods, listedMembersOf, dollarMethodsOf } from "./methods.js";
import { type HookCallbacks, readMember } from "./subscribe-all.js";

/**
 * Subscribes the members of `instance` that `names` lists, all or nothing. Each is a method, own or inherited, or
 * `{ callback, ...options }`, or absent. Without `names`, it takes each method whose name starts with `$`. The
 * instance is their `this` and their `ref`, and the default `id` is its class's name.
 *
 * @example
 * const stop = subscribeMethods(hooks, plugin, { id: plugin.name, names: ["transform", "ready"] });
 * subscribeMethods(hooks, { $onRequest: (url) => console.log(url) }, { priority: 10 });
 */
export function subscribeMethods<
  Def extends HookMap<Def>,
  Instance extends AnyProvider<Def> | AnyPlugin<Def, Name>,
  Members,
  Name extends keyof Def & {} = never,
  Options = object,
>(
  hooks: HooksOrView<Def>,
  instance: Instance &
    // Without `names`, as in `subscribeMethods(hooks, new Cache())`, the `$` methods are checked.
    (
      | ([Name] extends [never]
          ? WithHookMethods<Def, Instance, Members> & NoInfer<WithoutNames<Def, Name, Instance, Options>>
          : WithListedMethods<Def, Name, Instance>)
      // Takes `subscribeMethods(hooks, plugin, { names })` while `Def` is a type parameter, and has no members to check.
      | NoInfer<IfKnown<Name, keyof Def extends never ? "no" : "yes", never, HookCallbacks<Def>>>
    ),
  options?:
    | Inferring<Options>
    | (SubscribeOptions & {
        /** The hooks that the instance may have a member for. */
        names?: readonly Name[] | undefined;
      }),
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
      ? dollarMethodsOf(subject, instance, given.id)
      : listedMembersOf(subject, instance, names, given.id);
  const entries = addMethods(registry, instance, given, (shared) =>
    Array.from(members, ([name, member]) => {
      const { callback, settings } = readMember(name, member, shared, defaults);
      checkFunction(name, callback, "callback", settings.id);
      return { name, callback: callback.bind(instance), settings };
    }),
  );
  // `off(instance)` ends them, even where the options or a view name another owner.
  for (const entry of entries.filter(isLive)) {
    if (entry.settings.ref !== instance) addToGroup(registry.byRef!, instance, entry);
  }
  return createSubscriptionForAll(entries);
}
