import { checkFunction } from "../checks.js";
import { registryOf } from "../registry/access.js";
import type { Callback } from "../registry/model.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import { observerOf } from "./observer.js";
import { SUBSCRIBE } from "./state.js";

/**
 * Calls `listener` for each new subscription to a name, `waitFor` and `iterate` included. Throwing refuses
 * the subscription. A function that `listener` returns is called when it ends, however it ends.
 *
 * @example
 * onSubscribe(hooks, ({ name, id }) => {
 *   if (name === "legacy") console.warn(`${id} uses a deprecated hook`);
 * });
 */
export function onSubscribe<Def extends HookMap<Def>>(
  hooks: HooksOrEmitter<Def>,
  listener: (subscription: {
    readonly name: NoInfer<keyof Def>;
    readonly id: string | undefined;
  }) => (() => unknown) | void,
): Subscription;
export function onSubscribe(hooks: unknown, listener: unknown): Subscription {
  const subject = { call: "onSubscribe" };
  checkFunction(subject, listener, "listener");
  return createSubscription(
    observerOf(registryOf(hooks, subject)).addWatcher(SUBSCRIBE, listener as Callback),
  );
}
