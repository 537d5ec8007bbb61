import { checkFunction } from "../checks.js";
import { registryOf } from "../registry/access.js";
import type { Callback } from "../registry/model.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookArgs, HookMap, HooksOrEmitter } from "../types/definition.js";
import { addInterceptor } from "./interceptors.js";

/** One call of one callback, as an interceptor receives it. Checking `name` narrows the other fields. */
export type InterceptedCall<Def extends HookMap<Def>> = {
  [K in keyof Def]-?: {
    /** The name of the hook that is being fired. */
    readonly name: K;
    /** The arguments that the callback is about to receive. */
    readonly args: Readonly<HookArgs<Def, K>>;
    /** The function as it was subscribed. */
    readonly callback: Def[K] & {};
    /** The subscription's `id` option. */
    readonly id: string | undefined;
  };
}[keyof Def];

/**
 * Wraps every call of a callback, in every dispatch mode. The interceptor calls `run()` to call the callback, and
 * its own result is used as the callback's result. If there are several interceptors, the earliest is the
 * outermost. `run()` does nothing if the callback has been unsubscribed in the meantime. Returns a function that
 * stops intercepting.
 *
 * @example
 * intercept(hooks, ({ name, id }, run) => {
 *   console.log("calling", id, "for", name);
 *   return run();
 * });
 */
export function intercept<Def extends HookMap<Def>>(
  hooks: HooksOrEmitter<Def>,
  interceptor: <Result>(call: NoInfer<InterceptedCall<Def>>, run: () => Result) => Result | undefined,
): Subscription;
export function intercept(hooks: unknown, interceptor: unknown): Subscription {
  const subject = { call: "intercept" };
  checkFunction(subject, interceptor, "interceptor");
  // The wrapper drops the third argument, `promiseHandling`, which is only for the library's own interceptors.
  return createSubscription(
    addInterceptor(registryOf(hooks, subject), (call, run) => (interceptor as Callback)(call, run)),
  );
}
