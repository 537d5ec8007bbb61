import { checkArguments } from "../checks.js";
import { registryOf } from "../registry/access.js";
import type { ForOneSignature, HookThatReturnsNoPromise, NameAmong } from "../types/call-checks.js";
import type {
  FoldValue,
  HookMap,
  HookResult,
  HooksOrEmitter,
  SyncAmong,
  SyncName,
} from "../types/definition.js";
import type {
  NonNullish,
  AsyncNullishFoldableAmong,
  HookThatReturnsItsFirstArgumentOrNothing,
  NullishFoldableAmong,
  SyncHookThatReturnsItsFirstArgumentOrNothing,
} from "../types/nullish.js";
import type { ArgumentsAfter, RestAndThis, ThisArg } from "../types/this-arg.js";
import { NULLISH_ASYNC_BAIL, NULLISH_ASYNC_FOLD, NULLISH_BAIL, NULLISH_FOLD } from "./modes.js";
import { alterAsync, runInSeries } from "./series.js";
import { alter, bail } from "./sync.js";

/** The methods that `skipNullish` returns. They can be destructured. */
export interface NullishModes<Def extends HookMap<Def>> {
  /** Passes a value through the callbacks. A callback that returns `null` or `undefined` leaves it unchanged. */
  readonly alter: <K extends keyof Def & {}, This = undefined>(
    name: NameAmong<
      Def,
      K,
      NullishFoldableAmong<Def, keyof Def>,
      NullishFoldableAmong<Def, K>,
      SyncHookThatReturnsItsFirstArgumentOrNothing
    >,
    value: NoInfer<ForOneSignature<Def, K, FoldValue<Def, K>>>,
    ...more: RestAndThis<Def, K, This>
  ) => FoldValue<Def, K>;
  /**
   * Passes a value through the callbacks, awaiting each result. A result of `null` or `undefined` leaves the value
   * unchanged.
   */
  readonly alterAsync: <K extends keyof Def & {}, This = undefined>(
    name: NameAmong<
      Def,
      K,
      AsyncNullishFoldableAmong<Def, keyof Def>,
      AsyncNullishFoldableAmong<Def, K>,
      HookThatReturnsItsFirstArgumentOrNothing
    >,
    value: NoInfer<ForOneSignature<Def, K, FoldValue<Def, K>>>,
    ...more: RestAndThis<Def, K, This>
  ) => Promise<Awaited<FoldValue<Def, K>>>;
  /** Calls the callbacks until one returns something other than `null` or `undefined`, and returns that result. */
  readonly bail: <K extends keyof Def & {}, This = never, Count extends number = number>(
    name: NameAmong<Def, K, SyncName<Def>, SyncAmong<Def, K>, HookThatReturnsNoPromise>,
    thisArg: ThisArg<Def, K, This>,
    ...args: ArgumentsAfter<Def, K, This, Count>
  ) => NonNullish<HookResult<Def, K>> | undefined;
  /**
   * Calls the callbacks one at a time, awaiting each, until a result is neither `null` nor `undefined`. Resolves to
   * that result.
   */
  readonly bailAsync: <K extends keyof Def & {}, This = never, Count extends number = number>(
    name: K,
    thisArg: ThisArg<Def, K, This>,
    ...args: ArgumentsAfter<Def, K, This, Count>
  ) => Promise<NonNullish<Awaited<HookResult<Def, K>>> | undefined>;
}

/**
 * Returns versions of `alter`, `alterAsync`, `bail` and `bailAsync` that ignore a result of `null` or `undefined`.
 * A plugin can then return `null` to leave the value unchanged or to let the next plugin answer, as in Rollup. `0`,
 * `false` and `""` count as results.
 *
 * @example
 * const plugins = skipNullish(hooks);
 * const file = (await plugins.bailAsync("resolve", this, path)) ?? path;
 * const code = await plugins.alterAsync("transform", source, [file]);
 */
export function skipNullish<Def extends HookMap<Def>>(hooks: HooksOrEmitter<Def>): NullishModes<Def>;
export function skipNullish(hooks: unknown): object {
  const registry = registryOf(hooks, { call: "skipNullish" });
  return {
    alter(name: PropertyKey, value: unknown, rest: unknown = [], thisArg?: unknown): unknown {
      checkArguments(name, rest);
      return alter(registry, name, NULLISH_FOLD, thisArg, value, ...rest);
    },
    alterAsync: (name: PropertyKey, value: unknown, rest: unknown = [], thisArg?: unknown) =>
      alterAsync(registry, name, NULLISH_ASYNC_FOLD, thisArg, value, rest),
    bail: (name: PropertyKey, thisArg: unknown, ...args: unknown[]) =>
      bail(registry, name, NULLISH_BAIL, thisArg, ...args),
    bailAsync: (name: PropertyKey, thisArg: unknown, ...args: unknown[]) =>
      runInSeries(registry, name, NULLISH_ASYNC_BAIL, thisArg, args),
  };
}
