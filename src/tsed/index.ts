import { Hooks } from "./hooks.js";

export { Hooks };
export type { HookListener, HookRef } from "./types.js";

/**
 * Add your events here, and the shared instance and the `$` functions are typed for them. Other
 * names stay untyped.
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

/** The shared instance. It is one for the whole program, whichever builds of this module are loaded. */
export const hooks: Shared = ((globalThis as Record<symbol, Shared | undefined>)[
  Symbol.for("hookfold.tsed.hooks")
] ??= new Hooks());

/** `on`, bound to the shared instance. */
export const $on: Shared["on"] = hooks.on.bind(hooks);

/** `once`, bound to the shared instance. */
export const $once: Shared["once"] = hooks.once.bind(hooks);

/** `off`, bound to the shared instance. */
export const $off: Shared["off"] = hooks.off.bind(hooks);

/** `emit`, bound to the shared instance. */
export const $emit: Shared["emit"] = hooks.emit.bind(hooks);

/** `asyncEmit`, bound to the shared instance. */
export const $asyncEmit: Shared["asyncEmit"] = hooks.asyncEmit.bind(hooks);

/** `alter`, bound to the shared instance. */
export const $alter: Shared["alter"] = hooks.alter.bind(hooks);

/** `asyncAlter`, bound to the shared instance. */
export const $asyncAlter: Shared["asyncAlter"] = hooks.asyncAlter.bind(hooks);

/** Another name for `$asyncAlter`. */
export const $alterAsync: Shared["asyncAlter"] = $asyncAlter;
