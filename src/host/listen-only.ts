import { checkFunction } from "../checks.js";
import { type SubscriptionTarget, subscriptionTargetOf, VIEW } from "../registry/access.js";
import { removeByCallback, removeByRef, isRef } from "../registry/unsubscribe.js";
import { nextLive } from "../registry/entries.js";
import { hide, addToGroup, entriesInGroup } from "../registry/group.js";
import { hasSubscriber } from "../registry/hook.js";
import type { Callback, Entry, Group, Hidden } from "../registry/model.js";
import { readSettings } from "../registry/settings.js";
import { addEntry, removeEntry, isAborted } from "../registry/add-remove.js";
import { createSubscription } from "../create-subscription.js";
import type { HookMap } from "../types/definition.js";
import type { SubscribeOptions } from "../types/options.js";
import type { HooksOrView, HooksView } from "../types/view.js";

/**
 * Returns a view of `hooks` that can subscribe and unsubscribe, but cannot fire hooks. Expose it from a class, or
 * give it to a plugin. `defaults` are the default options for every subscription made through the view. Options given
 * to a call override the defaults. `signal` is the exception: if both the view and the call have one, the
 * subscription is removed when either signal aborts.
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
  const { registry, defaults: inherited } = subscriptionTargetOf(hooks, subject);
  const tracker = createTracker();
  const defaults = {
    ...readSettings(subject, options, inherited),
    viewTrackers: [...inherited.viewTrackers, hide(tracker.track)],
  };

  function unsubscribe(name: PropertyKey, callback: Callback): boolean {
    checkFunction(name, callback, "callback");
    if (isAborted(defaults)) return false;
    const own = tracker.earliest(name, callback);
    removeEntry(own);
    return own !== undefined || removeByCallback(registry, name, callback);
  }

  const view = {
    on(name: PropertyKey, callback: Callback, own?: SubscribeOptions): object {
      addEntry(registry, name, callback, readSettings(name, own, defaults));
      return view;
    },
    once(name: PropertyKey, callback: Callback, own?: SubscribeOptions): object {
      addEntry(registry, name, callback, readSettings(name, own, defaults), true);
      return view;
    },
    subscribe: (name: PropertyKey, callback: Callback, own?: SubscribeOptions) =>
      createSubscription(addEntry(registry, name, callback, readSettings(name, own, defaults))),
    off(this: void, target: unknown, callback?: unknown): object {
      if (!isRef(target, callback)) unsubscribe(target as PropertyKey, callback as Callback);
      else if (!isAborted(defaults)) removeByRef(registry, target);
      return view;
    },
    unsubscribe,
    hasSubscriber: (name: PropertyKey) => hasSubscriber(registry, name),
    [VIEW]: (): SubscriptionTarget => ({ registry, defaults }),
  };
  // Node's helpers, such as `events.once`, call `removeListener` to unsubscribe.
  return Object.defineProperty(view, "removeListener", {
    value: view.off,
    writable: true,
    configurable: true,
  });
}

/** Tracks the subscriptions made through one view, by name and by callback, so that its `off` can prefer them. */
function createTracker(): {
  track: (name: PropertyKey, entry: Entry) => void;
  earliest: (name: PropertyKey, callback: Callback) => Entry | undefined;
} {
  const byName = Object.create(null) as Record<PropertyKey, Map<unknown, Hidden<Group>> | undefined>;
  return {
    track(name, entry) {
      const byCallback = (byName[name] ??= new Map());
      const group = addToGroup(byCallback, entry.callback, entry);
      group.onEmpty ??= () => {
        if (byCallback.size === 0) delete byName[name];
      };
    },
    earliest(name, callback) {
      const entries = entriesInGroup(byName[name], callback);
      return entries[nextLive(entries, 0)];
    },
  };
}
