import { checkFunction } from "../checks.js";
import { registryOf } from "../registry/access.js";
import type { Callback } from "../registry/model.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookArgs, HookMap, HooksOrEmitter } from "../types/definition.js";
import { addInterceptor } from "./interceptors.js";

/** One call of one callback, as an interceptor sees it. Testing `name` narrows the rest. */
export type InterceptedCall<Def extends HookMap<Def>> = {
  [K in keyof Def]-?: {
    /** The hook being dispatched. */
    readonly name: K;
    /** What the callback is about to get. */
    readonly args: Readonly<HookArgs<Def, K>>;
    /** The function as it was subscribed. */
    readonly callback: Def[K] & {};
    /** The subscription's `id` option. */
    readonly id: string | undefined;
  };
}[keyof Def];

/**
 * Wraps each callback's call, in every mode. `run()` makes the call, and what the interceptor
 * returns counts as the callback's result. Interceptors nest, the earliest outermost. A `run()`
 * that comes after the subscription has ended calls nothing.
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
  // What becomes of a promise comes as a third argument, which is for the library's own interceptors alone.
  return createSubscription(
    addInterceptor(registryOf(hooks, subject), (call, run) => (interceptor as Callback)(call, run)),
  );
}
