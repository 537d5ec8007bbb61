import { checkArguments, checkName } from "./checks.js";
import { linkTo } from "./dispatch/plan.js";
import type { Runners } from "./dispatch/unrolled.js";
import { registryOf } from "./registry/access.js";
import type {
  EveryNameInTheUnionMustTakeTheSameArguments,
  HookThatReturnsNoPromise,
  IfOneSignature,
  RestAndThis,
  SyncHookThatReturnsItsFirstArgument,
} from "./types/checks.js";
import type { FoldableName, FoldRest, FoldValue, HookMap, HookSource, SyncName } from "./types/definition.js";

/** The `this` that the hooks `K` declare; for a union of names, one that fits them all. */
type ThisFor<Def, K extends keyof Def> = Def[K] extends (this: infer This, ...args: never) => unknown
  ? This
  : unknown;

/** `alter`'s last arguments, with `thisArg` required if the hook declares a `this`. */
type HandleRestAndThis<Def extends HookMap<Def>, K extends keyof Def> =
  undefined extends ThisFor<Def, K>
    ? RestAndThis<Def, K, ThisFor<Def, K>>
    : [rest: FoldRest<Def, K>, thisArg: ThisFor<Def, K>];

/** What `hookHandle` returns: the synchronous modes of one hook. Each works when destructured. */
export interface HookHandle<Def extends HookMap<Def>, K extends keyof Def> {
  /** Calls each callback now, as `Hooks.exec` does. */
  readonly exec: (thisArg: ThisFor<Def, K>, ...args: Parameters<Def[K]>) => void;
  /** Folds a value through the callbacks, as `Hooks.alter` does. */
  readonly alter: [K] extends [FoldableName<Def>]
    ? (value: FoldValue<Def, K>, ...more: HandleRestAndThis<Def, K>) => FoldValue<Def, K>
    : SyncHookThatReturnsItsFirstArgument;
  /** Returns the first result that is not `undefined`, as `Hooks.bail` does. */
  readonly bail: [K] extends [SyncName<Def>]
    ? (thisArg: ThisFor<Def, K>, ...args: Parameters<Def[K]>) => ReturnType<Def[K]> | undefined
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
  hooks: HookSource<Def>,
  name: K,
  ...check: IfOneSignature<Def, K, [], [EveryNameInTheUnionMustTakeTheSameArguments]>
): HookHandle<Def, K>;
export function hookHandle(hooks: unknown, name: PropertyKey): unknown {
  checkName(name);
  return handleOver(name, linkTo(registryOf(hooks, name), name));
}

// A function of its own, so that `link` is a parameter: a constant that needs no check.
function handleOver(name: PropertyKey, link: Runners): unknown {
  return {
    exec(thisArg: unknown, ...args: unknown[]): void {
      link.exec(thisArg, ...args);
    },
    alter(value: unknown, rest?: unknown, thisArg?: unknown): unknown {
      // Two calls and no default value, for the reason given in `Hooks.alter`.
      if (rest === undefined) return link.alter(thisArg, value);
      checkArguments(name, rest);
      return link.alter(thisArg, value, ...rest);
    },
    bail: (thisArg: unknown, ...args: unknown[]): unknown => link.bail(thisArg, ...args),
  };
}
