import { checkFunction } from "../checks.js";
import { registryOf } from "../registry/access.js";
import type { Callback } from "../registry/model.js";
import { type Subscription, subscriptionOf } from "../subscription.js";
import type { HookMap, HookSource } from "../types/definition.js";
import { ANY, observe } from "./observer.js";

/** A dispatch of any hook: its name, then its arguments. Testing the name narrows the rest. */
export type AnyDispatch<Def extends HookMap<Def>> = {
  [K in keyof Def]: [name: K, ...args: Parameters<Def[K]>];
}[keyof Def];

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
  hooks: HookSource<Def>,
  watcher: NoInfer<(...dispatch: AnyDispatch<Def>) => unknown>,
): Subscription;
/** Sees every dispatch, before its callbacks. This form takes a watcher that lists only some arguments. */
export function onAny<Def extends HookMap<Def>>(
  hooks: HookSource<Def>,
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
): Subscription;
export function onAny(hooks: unknown, watcher: unknown): Subscription {
  checkFunction("*", watcher, "watcher");
  return subscriptionOf(observe(registryOf(hooks), ANY, watcher as Callback));
}
