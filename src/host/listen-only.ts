import { checkFunction } from "../checks.js";
import { type Target, targetOf, VIEW } from "../registry/access.js";
import { endCallback, endRef, isRef } from "../registry/ending.js";
import { nextLive } from "../registry/entries.js";
import { lookUp } from "../registry/group.js";
import { hasSubscriber } from "../registry/hook.js";
import type { Callback, Entry, Group, Hook, Index } from "../registry/model.js";
import { readSettings } from "../registry/settings.js";
import { add, end, isAborted } from "../registry/subscriptions.js";
import { subscriptionOf } from "../subscription.js";
import type { HookMap } from "../types/definition.js";
import type { SubscribeOptions } from "../types/options.js";
import type { HooksOrView, HooksView } from "../types/view.js";

/** Every subscription of a view points to it, so it is hidden as groups are, or each would be printed with all. */
class HiddenIndex implements Index {
  readonly #groups = new Map<unknown, Group>();

  get(key: unknown): Group | undefined {
    return this.#groups.get(key);
  }
  set(key: unknown, group: Group): void {
    this.#groups.set(key, group);
  }
  delete(key: unknown): void {
    this.#groups.delete(key);
  }
}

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
  const cameThrough = new HiddenIndex();
  const defaults = { ...readSettings(subject, options, inherited), views: [...inherited.views, cameThrough] };

  function unsubscribe(name: PropertyKey, callback: Callback): boolean {
    checkFunction(name, callback, "callback");
    if (isAborted(defaults)) return false;
    const own = earliestOn(registry.byName[name], lookUp(cameThrough, callback));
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

function earliestOn(hook: Hook | undefined, entries: Entry[]): Entry | undefined {
  let index = nextLive(entries, 0);
  while (index < entries.length && entries[index]!.hook !== hook) index = nextLive(entries, index + 1);
  return entries[index];
}
