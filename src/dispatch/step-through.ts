import { checkName } from "../checks.js";
import { registryOf } from "../registry/access.js";
import { isLive, nextLive } from "../registry/entries.js";
import type { GivenArgs, HookMap, HookResult, HooksOrEmitter } from "../types/definition.js";
import type { ArgumentsAfter, ThisArg } from "../types/this-arg.js";
import { beginDispatch, callEntry } from "./call.js";
import { ASYNC_COLLECT } from "./modes.js";

/** One callback's turn in `stepThrough`. */
export interface HookStep<Def extends HookMap<Def>, K extends keyof Def> {
  /** The subscription's `id` option. */
  readonly id: string | undefined;
  /** The function as it was subscribed. */
  readonly callback: Def[K] & {};
  /**
   * Calls the callback, with the dispatch's arguments or with those given. If the subscription has ended
   * by now, it calls nothing and returns `undefined`.
   */
  readonly run: (...args: GivenArgs<Def, K> | []) => HookResult<Def, K> | undefined;
}

/**
 * Begins a dispatch that you drive yourself: the way to build any other mode.
 *
 * @example
 * for (const { id, run } of stepThrough(hooks, "lint", this, file)) console.log(id, await run());
 */
export function stepThrough<
  Def extends HookMap<Def>,
  K extends keyof Def & {},
  This,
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
  // Not in the generator, whose body would wait for the first step.
  const { interceptors } = registry;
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
