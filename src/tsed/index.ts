import { Hooks } from "./hooks.js";

export { Hooks };
export type { HookListener, HookRef } from "./types.js";

/**
 * Add your events to this interface to type them on the shared instance and the `$` functions. Other names stay
 * untyped.
 *
 * @example
 * declare module "hookfold/tsed" {
 *   interface GlobalHooks {
 *     $onOrder: (id: number) => void;
 *   }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users fill it
export interface GlobalHooks {}

type Shared = Hooks<GlobalHooks, string>;

/** The shared instance. The whole program has only one, even if several builds of this module are loaded. */
export const hooks: Shared = ((globalThis as Record<symbol, Shared | undefined>)[
  Symbol.for("hookfold.tsed.hooks")
] ??= new Hooks());

/** Adds a listener to the shared instance. See `Hooks.on`. */
export const $on: Shared["on"] = hooks.on.bind(hooks);

/** Adds a listener to the shared instance for one call. See `Hooks.once`. */
export const $once: Shared["once"] = hooks.once.bind(hooks);

/** Removes listeners from the shared instance. See `Hooks.off`. */
export const $off: Shared["off"] = hooks.off.bind(hooks);

/** Calls the shared instance's listeners synchronously. See `Hooks.emit`. */
export const $emit: Shared["emit"] = hooks.emit.bind(hooks);

/** Calls the shared instance's listeners and waits for all of them. See `Hooks.asyncEmit`. */
export const $asyncEmit: Shared["asyncEmit"] = hooks.asyncEmit.bind(hooks);

/** Passes a value through the shared instance's listeners. See `Hooks.alter`. */
export const $alter: Shared["alter"] = hooks.alter.bind(hooks);

/** Passes a value through the shared instance's listeners, awaiting each. See `Hooks.asyncAlter`. */
export const $asyncAlter: Shared["asyncAlter"] = hooks.asyncAlter.bind(hooks);

/** An alias of `$asyncAlter`. */
export const $alterAsync: Shared["asyncAlter"] = $asyncAlter;
