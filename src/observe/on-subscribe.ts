import { checkFunction } from "../checks.js";
import { registryOf } from "../registry/access.js";
import type { Callback } from "../registry/model.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import { observerOf } from "./observer.js";
import { SUBSCRIBE } from "./state.js";

/**
 * Calls `listener` for each new subscription to any hook, including `waitFor` and `iterate`. If the listener
 * throws, the subscription is cancelled. If it returns a function, that function is called when the subscription is
 * removed.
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
