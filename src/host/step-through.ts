import { checkName } from "../checks.js";
import { AWAITING, begin, entryOf, take } from "../dispatch/turns.js";
import { registryOf } from "../registry/access.js";
import type { Turn } from "../registry/model.js";
import type { HookMap, HookSource } from "../types/definition.js";
import type { ArgumentsAfter, ThisArg } from "../types/this-arg.js";

/** One callback's turn in `stepThrough`. */
export interface HookStep<Def extends HookMap<Def>, K extends keyof Def> {
  /** The subscription's `id` option. */
  readonly id: string | undefined;
  /** The function as it was subscribed. */
  readonly callback: Def[K];
  /**
   * Calls the callback, with the dispatch's arguments or with those given. If the subscription has ended
   * by now, it calls nothing and returns `undefined`.
   */
  readonly run: (...args: Parameters<Def[K]> | []) => ReturnType<Def[K]> | undefined;
}

/**
 * Begins a dispatch that you drive yourself: the way to build any other mode.
 *
 * @example
 * for (const step of stepThrough(hooks, "transform", this, code)) code = (await step.run(code)) ?? code;
 */
export function stepThrough<Def extends HookMap<Def>, K extends keyof Def & {}, This>(
  hooks: HookSource<Def>,
  name: K,
  thisArg: ThisArg<Def, K, This>,
  ...args: ArgumentsAfter<Def, K, This>
): IterableIterator<HookStep<Def, K>>;
export function stepThrough(hooks: unknown, name: PropertyKey, thisArg: unknown, ...args: unknown[]): object {
  checkName(name);
  // Not in the generator, whose body would wait for the first step.
  return stepsOf(begin(registryOf(hooks, name), name, AWAITING, thisArg, args), thisArg, args);
}

function* stepsOf(turns: Turn[], thisArg: unknown, args: unknown[]): Generator<object> {
  for (const turn of turns) {
    const { callback, settings } = entryOf(turn);
    const run = (...others: unknown[]): unknown => take(turn)?.apply(thisArg, others.length ? others : args);
    if (callback) yield { id: settings.id, callback, run };
  }
}
