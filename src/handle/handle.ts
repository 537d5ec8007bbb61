import { checkArguments, checkName } from "./checks.js";
import { linkTo } from "./dispatch/plan.js";
import type { Runners } from "./dispatch/unrolled.js";
import { registryOf } from "./registry/access.js";
import type {
  HookThatReturnsNoPromise,
  OneSignature,
  RestAndDeclaredThis,
  SyncHookThatReturnsItsFirstArgument,
  ThisFor,
} from "./types/checks.js";
import type { Fits, FoldableName, FoldValue, HookMap, HookSource, SyncName } from "./types/definition.js";

/** What `hookHandle` returns: the synchronous modes of one hook. Each works when destructured. */
export interface HookHandle<Def extends HookMap<Def>, K extends keyof Def> {
  /** Calls each callback now, as `Hooks.exec` does. */
  exec(this: void, thisArg: ThisFor<Def, K>, ...args: Parameters<Def[K]>): void;
  /** Folds a value through the callbacks, as `Hooks.alter` does. */
  readonly alter: Fits<K, FoldableName<Def>> extends true
    ? (value: FoldValue<Def, K>, ...more: RestAndDeclaredThis<Def, K>) => FoldValue<Def, K>
    : SyncHookThatReturnsItsFirstArgument;
  /** Returns the first result that is not `undefined`, as `Hooks.bail` does. */
  readonly bail: Fits<K, SyncName<Def>> extends true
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
  ...none: [] & OneSignature<Def, K>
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
