import { checkName, isName, isPlainObject, throwTypeError } from "../checks.js";
import { createSubscriptionForAll } from "../create-subscription.js";
import { registryOf, subscriptionTargetOf } from "../registry/access.js";
import { removeEntries } from "../registry/add-remove.js";
import type { Entry } from "../registry/model.js";
import { NO_SETTINGS, readSettings } from "../registry/settings.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import type { ForwardedNames, TargetFor } from "../types/forwarding.js";
import type { AbortSignalLike } from "../types/options.js";
import type { Subscription } from "../types/subscription.js";
import type { HooksOrView } from "../types/view.js";
import { isInCycle } from "./destinations.js";
import { inheritThrough } from "./inherit.js";
import { ensureLinks, linkIn } from "./links.js";

const FORWARD = { call: "forward" };

type NamePair = [sourceName: PropertyKey, targetName: PropertyKey];

/**
 * Makes hooks that are fired on `source` also reach the callbacks of `target`. The target's callbacks run after the
 * source's, as part of the same dispatch, so a fold's value passes through both and the async modes wait for both.
 *
 * `names` is a list of hook names, or an object that maps the source's names to the target's. The target does not keep
 * the source alive. Pass `{ inherit: true }` so that the target's `supervise` and `onError` apply too. Returns a
 * function that removes the links.
 *
 * @example
 * forward(collection.hooks, database.hooks, ["beforeSave", "saved"], { inherit: true });
 * forward(socket.events, client.hooks, { close: "socket:close" }, { signal });
 */
export function forward<
  From extends HookMap<From>,
  To extends HookMap<To>,
  K extends keyof From & {} = never,
  Renames = unknown,
>(
  source: HooksOrView<From>,
  target: HooksOrEmitter<To> & NoInfer<TargetFor<From, To, K>>,
  names: ForwardedNames<NoInfer<From>, NoInfer<To>, K, Renames>,
  options?: {
    /** Removes the links when the signal aborts. */
    signal?: AbortSignalLike | undefined;
    /**
     * Also runs each dispatch of a linked hook under the target's `supervise`, `intercept` and `profile`. If the source
     * has no `onError`, the target's is used. The default is false.
     */
    inherit?: boolean | undefined;
  },
): Subscription;
export function forward(
  source: unknown,
  target: unknown,
  names: unknown,
  options?: { signal?: AbortSignalLike | undefined; inherit?: unknown },
): Subscription {
  const { registry, defaults } = subscriptionTargetOf(source, FORWARD);
  const targetRegistry = registryOf(target, FORWARD, "as the target");
  const pairs = readNames(names);
  // If `source` is a `listenOnly` view, the links take its default signals and `ref`, so that an abort or `off(ref)`
  // removes them. The view's other defaults, such as a priority, apply only to callbacks.
  const { signals, ref } = readSettings(FORWARD, options, defaults);
  const settings = signals.length || ref ? { ...NO_SETTINGS, signals, ref } : NO_SETTINGS;
  const inherit = options?.inherit;
  if (inherit !== undefined && typeof inherit !== "boolean")
    throwTypeError(FORWARD, "the inherit option must be true or false");

  const entries: Entry[] = [];
  try {
    for (const [from, to] of pairs) {
      const entry = ensureLinks(registry).add(from, { registry: targetRegistry, name: to }, settings);
      if (!entry) continue;
      entries.push(entry);
      // The link is added before this check, and is removed below if it forms a cycle. That is safe: adding a link
      // runs no user code, so no hook can be fired while the cycle exists.
      if (isInCycle(linkIn(entry)))
        throwTypeError(from, `forwarding it to "${String(to)}" would create a cycle`);
      if (inherit) inheritThrough(registry, entry);
    }
  } catch (error) {
    removeEntries(entries);
    throw error;
  }
  return createSubscriptionForAll(entries);
}

function readNames(names: unknown): NamePair[] {
  if (Array.isArray(names)) {
    const unique = Array.from(new Set<PropertyKey>(names));
    for (const name of unique) checkName(name);
    return unique.map((name) => [name, name]);
  }
  if (!isPlainObject(names)) {
    throwTypeError(
      FORWARD,
      "the names must be an array, or an object that maps the source's names to the target's",
    );
  }
  const pairs: NamePair[] = [];
  for (const from of Reflect.ownKeys(names)) {
    const to = names[from];
    if (to === undefined) continue;
    if (!isName(to)) throwTypeError(from, "the name to forward it to must be a string, number or symbol");
    pairs.push([from, to]);
  }
  return pairs;
}
