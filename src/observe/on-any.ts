import { checkFunction } from "../checks.js";
import { targetOf } from "../registry/access.js";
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
/** A dispatch of any hook: its name, then its arguments. Testing the name narrows the rest. */
export type AnyDispatch<Def extends HookMap<Def>> = {
  // Not `HookArgs`, with which `onAny(this, (name) => …)` does not compile in a generic emitter.
  [K in keyof Def]-?: [
    name: K,
    ...args: Def[K] & {} extends (...args: infer Args extends any[]) => any ? Args : never,
  ];
}[keyof Def];
/* eslint-enable @typescript-eslint/no-explicit-any */

/** The last argument of `onAny`. */
export interface OnAnyOptions {
  /** Ends the watcher when it aborts. */
  signal?: AbortSignalLike | undefined;
}

/** What any hook may have as its argument `N`, counted from 1. */
type ArgumentAt<Def extends HookMap<Def>, N extends number> = AnyDispatch<Def>[N];

/**
 * Sees every dispatch, before its callbacks, whether or not the hook has any. It only watches: what
 * it returns is ignored. Testing `name` narrows the parameters that you list after it. TypeScript
 * does not narrow a rest parameter, so to get all arguments, take the whole dispatch as one.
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
/** Sees every dispatch, before its callbacks. This form takes a watcher that lists only some arguments. */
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
  const { registry, defaults } = targetOf(hooks, subject);
  return createSubscription(
    observerOf(registry).addWatcher(ANY, watcher as Callback, readSettings(subject, options, defaults)),
  );
}
