import { checkName } from "../checks.js";
import { registryOf } from "../registry/access.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import { observerOf } from "./observer.js";

/**
 * Stores the last dispatch of a hook from now on, and passes it to each later subscriber at the moment it subscribes.
 * Use it for events such as "ready", which a late subscriber would otherwise miss. Returns a function that stops
 * replaying.
 *
 * @example
 * replay(hooks, "ready");
 * hooks.exec("ready", null, 8080);
 * const [port] = await waitFor(hooks, "ready");
 */
export function replay<Def extends HookMap<Def>>(
  hooks: HooksOrEmitter<Def>,
  name: NoInfer<keyof Def> & {},
): Subscription;
export function replay(hooks: unknown, name: PropertyKey): Subscription {
  checkName(name);
  return createSubscription(observerOf(registryOf(hooks, name)).addReplay(name));
}
