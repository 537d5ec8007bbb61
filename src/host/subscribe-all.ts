import { isObject, isPlainObject, throwTypeError } from "../checks.js";
import { targetOf } from "../registry/access.js";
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
 * An object with callbacks for any of the hooks of `Def`, each bare or with options of its own.
 *
 * @example
 * type Plugin = { name: string } & HookCallbacks<IHooksDef>;
 */
export type HookCallbacks<Def extends HookMap<Def>> = {
  [K in keyof Def]?: CallbackFor<Def, K> | ({ callback: CallbackFor<Def, K> } & SubscribeOptions) | undefined;
};

/**
 * Subscribes an object of callbacks, all or nothing, and returns one function that ends them all.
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
  const { registry, defaults } = targetOf(hooks, subject);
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
    // A module's namespace has those two beside its exports.
    if (member === undefined || name === Symbol.toStringTag || name === "__esModule") continue;
    requests.push(readMember(name, member, shared, defaults));
  }
  return createSubscriptionForAll(addEntries(registry, requests));
}

/** Reads a plugin's member: a callback, or `{ callback, ...options }`. `ofView` is what `shared` was laid over. */
export function readMember(
  name: PropertyKey,
  member: unknown,
  shared: Settings,
  viewDefaults: Settings,
): SubscriptionRequest {
  if (typeof member === "function" || !isObject(member))
    return { name, callback: member as Callback, settings: shared };
  const own = member as SubscribeOptions & { callback: Callback };
  // Its own signal replaces the shared one, but not a view's.
  const inherited = own.signal ? { ...shared, signals: viewDefaults.signals } : shared;
  return { name, callback: own.callback, settings: readSettings(name, own, inherited) };
}
