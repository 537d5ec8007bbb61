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
import type { Fits } from "../types/generics.js";
import type { Firing, RestAndThis } from "../types/this-arg.js";

/** For `hookHandle(hooks, name).alter(1)`, where `name` is `any`. */
type AllIfAny<Def, K extends keyof Def> = 0 extends 1 & K ? keyof Def : K;

/** What `hookHandle` returns: the synchronous modes of one hook. Each works when destructured. */
export interface HookHandle<Def extends HookMap<Def>, K extends keyof Def> {
  /** Calls each callback now, as `Hooks.exec` does. */
  exec: Firing<Def, K, void>;
  /** Folds a value through the callbacks, as `Hooks.alter` does. */
  // Refuses `hookHandle(hooks, "row").alter(row)`.
  readonly alter: Fits<K, FoldableAmong<Def, AllIfAny<Def, K>>> extends true
    ? (value: FoldValue<Def, K>, ...more: RestAndThis<Def, K>) => FoldValue<Def, K>
    : SyncHookThatReturnsItsFirstArgument;
  /** Returns the first result that is not `undefined`, as `Hooks.bail` does. */
  // Refuses `hookHandle(hooks, "load").bail(null)`.
  readonly bail: Fits<K, SyncAmong<Def, K>> extends true
    ? Firing<Def, K, HookResult<Def, K> | undefined>
    : HookThatReturnsNoPromise;
}

/**
 * The fast path for a hook that fires in a hot loop. A handle keeps every rule and follows later
 * subscriptions. Make it once and keep it: it pays while the hook's subscriptions stay as they are.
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
