import { checkFunction } from "../checks.js";
import { subscriptionTargetOf } from "../registry/access.js";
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
 * Subscribes the members of `instance` that `names` lists, each to the hook of the same name. A member may be an
 * own or inherited method, `{ callback, ...options }`, or missing. Without `names`, every method whose name starts
 * with `$` is subscribed. If one subscription fails, none is made. Returns a function that unsubscribes them all.
 *
 * The methods are called with `instance` as `this`, and `off(instance)` also unsubscribes them. The default `id` is
 * the name of the instance's class.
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
      // Accepts `subscribeMethods(hooks, plugin, { names })` while `Def` is a type parameter, whose members are
      // unknown.
      | NoInfer<IfKnown<Name, keyof Def extends never ? "no" : "yes", never, HookCallbacks<Def>>>
    ),
  options?:
    | Inferring<Options>
    | (SubscribeOptions & {
        /** The hooks to subscribe the instance's members to. The instance need not have a member for each. */
        names?: readonly Name[] | undefined;
      }),
): Subscription;
export function subscribeMethods(
  hooks: unknown,
  instance: object,
  options?: SubscribeOptions & { names?: unknown },
): Subscription {
  const subject = { call: "subscribeMethods" };
  const { registry, defaults } = subscriptionTargetOf(hooks, subject);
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
  // `off(instance)` must remove these subscriptions even if the options or a view gave them another `ref`.
  for (const entry of entries.filter(isLive)) {
    if (entry.settings.ref !== instance) addToGroup(registry.byRef!, instance, entry);
  }
  return createSubscriptionForAll(entries);
}
