import { checkName } from "../checks.js";
import { createPlanRef } from "./plan.js";
import { createHandle } from "./unrolled.js";
import { registryOf } from "../registry/access.js";
import type {
  HookThatReturnsNoPromise,
  OneSignature,
  SyncHookThatReturnsItsFirstArgument,
} from "../types/call-checks.js";
import type {
  FoldableAmong,
  FoldValue,
  HookMap,
  HookResult,
  HooksOrEmitter,
  SyncAmong,
} from "../types/definition.js";
import type { IsAssignable } from "../types/generics.js";
import type { HandleDispatch, RestAndThis } from "../types/this-arg.js";

/** Treats a name of type `any` as every name, so that `hookHandle(hooks, name).alter(1)` compiles. */
type AllIfAny<Def, K extends keyof Def> = 0 extends 1 & K ? keyof Def : K;

/** The synchronous ways to fire one hook, as `hookHandle` returns them. They can be destructured. */
export interface HookHandle<Def extends HookMap<Def>, K extends keyof Def> {
  /** Calls each callback of the hook synchronously, like `Hooks.exec` without the name. */
  exec: HandleDispatch<Def, K, void>;
  /** Passes a value through the callbacks and returns the final value, like `Hooks.alter` without the name. */
  // Makes `hookHandle(hooks, "row").alter(row)` a compile error if "row" is not a fold.
  readonly alter: IsAssignable<K, FoldableAmong<Def, AllIfAny<Def, K>>> extends true
    ? (value: FoldValue<Def, K>, ...more: RestAndThis<Def, K>) => FoldValue<Def, K>
    : SyncHookThatReturnsItsFirstArgument;
  /** Returns the first result that is not `undefined`, like `Hooks.bail` without the name. */
  // Makes `hookHandle(hooks, "load").bail(null)` a compile error if "load" may return a promise.
  readonly bail: IsAssignable<K, SyncAmong<Def, K>> extends true
    ? HandleDispatch<Def, K, HookResult<Def, K> | undefined>
    : HookThatReturnsNoPromise;
}

/**
 * Returns `exec`, `alter` and `bail` for one hook, for use in a hot loop. They behave like the methods of `Hooks`,
 * and they see later subscriptions. Create the handle once and keep it. It is faster than firing by name only while
 * the hook's subscriptions rarely change.
 *
 * @example
 * const row = hookHandle(hooks, "row");
 * for (const [index, line] of lines.entries()) row.exec(null, line, index);
 */
export function hookHandle<Def extends HookMap<Def>, K extends keyof Def & {}>(
  hooks: HooksOrEmitter<Def>,
  name: K,
  ...none: [] & OneSignature<Def, K>
): HookHandle<Def, K>;
export function hookHandle(hooks: unknown, name: PropertyKey): unknown {
  checkName(name);
  const registry = registryOf(hooks, name);
  const { planRef, onMiss } = createPlanRef(registry, name);
  return createHandle(registry, name, planRef, onMiss);
}
