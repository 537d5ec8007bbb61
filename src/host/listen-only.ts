import { checkFunction } from "../checks.js";
import { type Target, targetOf, VIEW } from "../registry/access.js";
import { endCallback, endRef, isRef } from "../registry/ending.js";
import { nextLive } from "../registry/entries.js";
import { hide, join, lookUp } from "../registry/group.js";
import { hasSubscriber } from "../registry/hook.js";
import type { Callback, Entry, Group, Hidden } from "../registry/model.js";
import { readSettings } from "../registry/settings.js";
import { add, end, isAborted } from "../registry/subscriptions.js";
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
  const cameThrough = createLedger();
  const defaults = {
    ...readSettings(subject, options, inherited),
    views: [...inherited.views, hide(cameThrough.note)],
  };

  function unsubscribe(name: PropertyKey, callback: Callback): boolean {
    checkFunction(name, callback, "callback");
    if (isAborted(defaults)) return false;
    const own = cameThrough.earliest(name, callback);
    end(own);
    return own !== undefined || endCallback(registry, name, callback);
  }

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
    off(this: void, target: unknown, callback?: unknown): object {
      if (!isRef(target, callback)) unsubscribe(target as PropertyKey, callback as Callback);
      else if (!isAborted(defaults)) endRef(registry, target);
      return view;
    },
    unsubscribe,
    hasSubscriber: (name: PropertyKey) => hasSubscriber(registry, name),
    [VIEW]: (): Target => ({ registry, defaults }),
  };
  // For Node's helpers, as on `Hooks`.
  return Object.defineProperty(view, "removeListener", {
    value: view.off,
    writable: true,
    configurable: true,
  });
}

/** The subscriptions that came through one view, by name and then by callback. */
function createLedger(): {
  note: (name: PropertyKey, entry: Entry) => void;
  earliest: (name: PropertyKey, callback: Callback) => Entry | undefined;
} {
  const byName = Object.create(null) as Record<PropertyKey, Map<unknown, Hidden<Group>> | undefined>;
  return {
    note(name, entry) {
      const byCallback = (byName[name] ??= new Map());
      join(byCallback, entry.callback, entry).onEmpty ??= () => byCallback.size || delete byName[name];
    },
    earliest(name, callback) {
      const entries = lookUp(byName[name], callback);
      return entries[nextLive(entries, 0)];
    },
  };
}
