import { checkName } from "../checks.js";
import { registryOf } from "../registry/access.js";
import { isLive, nextLive } from "../registry/entries.js";
import type { AcceptedArgs, HookMap, HookResult, HooksOrEmitter } from "../types/definition.js";
import type { ArgumentsAfter, ThisArg } from "../types/this-arg.js";
import { beginDispatch, callEntry, interceptorsFor } from "./call.js";
import { ASYNC_COLLECT } from "./modes.js";

/** One callback of a dispatch, as `stepThrough` yields it. */
export interface HookStep<Def extends HookMap<Def>, K extends keyof Def> {
  /** The subscription's `id` option. */
  readonly id: string | undefined;
  /** The function as it was subscribed. */
  readonly callback: Def[K] & {};
  /**
   * Calls the callback with the arguments given here, or with the dispatch's arguments if none are given. If the
   * callback has been unsubscribed in the meantime, it is not called and the result is `undefined`.
   */
  readonly run: (...args: AcceptedArgs<Def, K> | []) => HookResult<Def, K> | undefined;
}

/**
 * Starts a dispatch in which you call each callback yourself. Use it to build a dispatch mode that `Hooks` lacks.
 *
 * @example
 * for (const { id, run } of stepThrough(hooks, "lint", this, file)) console.log(id, await run());
 */
export function stepThrough<
  Def extends HookMap<Def>,
  K extends keyof Def & {},
  This = never,
  Count extends number = number,
>(
  hooks: HooksOrEmitter<Def>,
  name: K,
  thisArg: ThisArg<Def, K, This>,
  ...args: ArgumentsAfter<Def, K, This, Count>
): IterableIterator<HookStep<Def, K>>;
export function stepThrough(hooks: unknown, name: PropertyKey, thisArg: unknown, ...args: unknown[]): object {
  checkName(name);
  const registry = registryOf(hooks, name);
  // The dispatch begins outside the generator, because a generator's body does not run until the first `next()`.
  const interceptors = interceptorsFor(registry, name);
  const entries = beginDispatch(registry, name, ASYNC_COLLECT, thisArg, args);
  const count = entries.length;

  function* steps(): Generator<object> {
    for (let index = nextLive(entries, 0); index < count; index = nextLive(entries, index + 1)) {
      const entry = entries[index]!;
      const run = (...others: unknown[]): unknown =>
        isLive(entry)
          ? callEntry(entry, interceptors, name, ASYNC_COLLECT, thisArg, others.length ? others : args)
          : undefined;
      yield { id: entry.settings.id, callback: entry.callback, run };
    }
  }
  return steps();
}
