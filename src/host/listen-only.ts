import { type Target, targetOf, VIEW } from "../registry/access.js";
import { endCallback, endRefOrCallback } from "../registry/ending.js";
import { hasSubscriber } from "../registry/list.js";
import type { Callback } from "../registry/model.js";
import { readSettings } from "../registry/settings.js";
import { add } from "../registry/subscriptions.js";
import { subscriptionOf } from "../subscription.js";
import type { HookMap } from "../types/definition.js";
import type { SubscribeOptions } from "../types/options.js";
import type { HooksOrView, HooksView } from "../types/view.js";

/**
 * A view that can subscribe, but neither fire nor clear: what a class exposes, or a host hands to a plugin.
 * `defaults` are options for all that comes through it. A call's own override them, but both signals apply.
 *
 * @example
 * plugin.setup(listenOnly(hooks, { id: plugin.name, signal }));
 */
export function listenOnly<Def extends HookMap<Def>>(
  hooks: HooksOrView<Def>,
  defaults?: SubscribeOptions,
): HooksView<Def>;
export function listenOnly(hooks: unknown, options?: SubscribeOptions): object {
  const subject = { call: "listenOnly" };
  const { registry, defaults: inherited } = targetOf(hooks, subject);
  const defaults = readSettings(subject, options, inherited);
  const view = {
    on(name: PropertyKey, callback: Callback, own?: SubscribeOptions): object {
      add(registry, name, callback, readSettings(name, own, defaults));
      return view;
    },
    once(name: PropertyKey, callback: Callback, own?: SubscribeOptions): object {
      add(registry, name, callback, readSettings(name, own, defaults), true);
      return view;
    },
    subscribe: (name: PropertyKey, callback: Callback, own?: SubscribeOptions) =>
      subscriptionOf(add(registry, name, callback, readSettings(name, own, defaults))),
    off(target: unknown, callback?: unknown): object {
      endRefOrCallback(registry, target, callback);
      return view;
    },
    unsubscribe: (name: PropertyKey, callback: Callback) => endCallback(registry, name, callback),
    hasSubscriber: (name: PropertyKey) => hasSubscriber(registry, name),
    [VIEW]: (): Target => ({ registry, defaults }),
  };
  return view;
}
