import { isObject, isPlainObject, throwTypeError } from "../checks.js";
import { subscriptionTargetOf } from "../registry/access.js";
import { addEntries, type SubscriptionRequest } from "../registry/batch.js";
import type { Callback, Settings } from "../registry/model.js";
import { readSettings } from "../registry/settings.js";
import { createSubscriptionForAll } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { CallbackFor } from "../types/call-checks.js";
import type { HookMap } from "../types/definition.js";
import type { SubscribeOptions } from "../types/options.js";
import type { HooksOrView } from "../types/view.js";

/**
 * An object with a callback for any of the hooks in `Def`. Each member is a function, or
 * `{ callback, ...options }`.
 *
 * @example
 * type Plugin = { name: string } & HookCallbacks<IHooksDef>;
 */
export type HookCallbacks<Def extends HookMap<Def>> = {
  [K in keyof Def]?: CallbackFor<Def, K> | ({ callback: CallbackFor<Def, K> } & SubscribeOptions) | undefined;
};

/**
 * Subscribes each callback in an object to the hook of the same name. If one subscription fails, none is made.
 * Returns a function that unsubscribes them all.
 *
 * @example
 * subscribeAll(hooks, { ready: greet, transform: { callback: minify, priority: -1 } }, { id: "minify" });
 */
export function subscribeAll<Def extends HookMap<Def>>(
  hooks: HooksOrView<Def>,
  callbacks: NoInfer<HookCallbacks<Def>>,
  options?: SubscribeOptions,
): Subscription;
export function subscribeAll(hooks: unknown, callbacks: unknown, options?: SubscribeOptions): Subscription {
  const subject = { call: "subscribeAll" };
  const { registry, defaults } = subscriptionTargetOf(hooks, subject);
  const shared = readSettings(subject, options, defaults);
  if (!isPlainObject(callbacks)) {
    throwTypeError(
      subject,
      "the callbacks must be in a plain object, since a class's methods would be missed",
      shared.id,
    );
  }

  const requests: SubscriptionRequest[] = [];
  for (const name of Reflect.ownKeys(callbacks)) {
    const member = callbacks[name];
    // A module namespace has `Symbol.toStringTag` or `__esModule` in addition to its exports.
    if (member === undefined || name === Symbol.toStringTag || name === "__esModule") continue;
    requests.push(readMember(name, member, shared, defaults));
  }
  return createSubscriptionForAll(addEntries(registry, requests));
}

/**
 * Reads a plugin's member, which is a callback or `{ callback, ...options }`. `shared` holds the options given for
 * the whole plugin, already merged with `viewDefaults`.
 */
export function readMember(
  name: PropertyKey,
  member: unknown,
  shared: Settings,
  viewDefaults: Settings,
): SubscriptionRequest {
  if (typeof member === "function" || !isObject(member))
    return { name, callback: member as Callback, settings: shared };
  const own = member as SubscribeOptions & { callback: Callback };
  // A member's own signal replaces the plugin's signal, but the view's signals still apply.
  const inherited = own.signal ? { ...shared, signals: viewDefaults.signals } : shared;
  return { name, callback: own.callback, settings: readSettings(name, own, inherited) };
}
