import { checkName } from "../checks.js";
import { registryOf } from "../registry/access.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import { observerOf } from "./observer.js";

/**
 * From now on, keeps a hook's last dispatch and gives it to each later subscriber, inside the call
 * that subscribes. So nobody waits for ever for an event that has passed.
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
