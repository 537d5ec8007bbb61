import { checkFunction } from "../checks.js";
import { subscriptionTargetOf } from "../registry/access.js";
import type { Callback } from "../registry/model.js";
import { readSettings } from "../registry/settings.js";
import { createSubscription } from "../create-subscription.js";
import type { Subscription } from "../types/subscription.js";
import type { HookMap } from "../types/definition.js";
import type { HooksOrView } from "../types/view.js";
import type { AbortSignalLike } from "../types/options.js";
import { observerOf } from "./observer.js";
import { ANY } from "./state.js";

/* eslint-disable @typescript-eslint/no-explicit-any -- see below */
/** A dispatch of any hook, as a tuple of its name and its arguments. Checking the name narrows the arguments. */
export type AnyDispatch<Def extends HookMap<Def>> = {
  // With `HookArgs` here, `onAny(this, (name) => …)` would not compile in a generic emitter.
  [K in keyof Def]-?: [
    name: K,
    ...args: Def[K] & {} extends (...args: infer Args extends any[]) => any ? Args : never,
  ];
}[keyof Def];
/* eslint-enable @typescript-eslint/no-explicit-any */

/** The options of `onAny`. */
export interface OnAnyOptions {
  /** Unsubscribes the watcher when the signal aborts. */
  signal?: AbortSignalLike | undefined;
}

/** The union of the types that the hooks have for argument `N`, counted from 1. */
type ArgumentAt<Def extends HookMap<Def>, N extends number> = AnyDispatch<Def>[N];

/**
 * Calls `watcher` for every dispatch of every hook, before the hook's callbacks and even if it has none. The
 * watcher's result is ignored. Returns a function that unsubscribes.
 *
 * Checking `name` narrows the parameters that you list after it. With `(name, ...args)`, TypeScript does not narrow
 * `args`. To get all the arguments, write `(...dispatch)` and check `dispatch[0]`, which is the name.
 *
 * @example
 * onAny(hooks, (name, first) => name === "title" && console.log(first.trim()));
 * onAny(hooks, (...dispatch) => dispatch[0] === "row" && console.log(dispatch[1], dispatch[2]));
 */
export function onAny<Def extends HookMap<Def>>(
  hooks: HooksOrView<Def>,
  watcher: NoInfer<(...dispatch: AnyDispatch<Def>) => unknown>,
  options?: OnAnyOptions,
): Subscription;
/**
 * Calls `watcher` for every dispatch of every hook. This overload accepts a watcher that lists only some arguments.
 */
export function onAny<Def extends HookMap<Def>>(
  hooks: HooksOrView<Def>,
  watcher: NoInfer<
    (
      name: keyof Def,
      a: ArgumentAt<Def, 1>,
      b: ArgumentAt<Def, 2>,
      c: ArgumentAt<Def, 3>,
      d: ArgumentAt<Def, 4>,
      ...more: unknown[]
    ) => unknown
  >,
  options?: OnAnyOptions,
): Subscription;
export function onAny(hooks: unknown, watcher: unknown, options?: OnAnyOptions): Subscription {
  const subject = { call: "onAny" };
  checkFunction(subject, watcher, "watcher");
  const { registry, defaults } = subscriptionTargetOf(hooks, subject);
  return createSubscription(
    observerOf(registry).addWatcher(ANY, watcher as Callback, readSettings(subject, options, defaults)),
  );
}
