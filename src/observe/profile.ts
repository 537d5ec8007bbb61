import { isThenable } from "../dispatch/outcomes.js";
import { registryOf } from "../registry/access.js";
import type { Callback, Mode } from "../registry/model.js";
import { end } from "../registry/subscriptions.js";
import type { HookMap, HookSource, UntypedHooks } from "../types/definition.js";
import type { InterceptedCall } from "./intercept.js";
import { INTERCEPT, observe } from "./observer.js";

declare const performance: { now(): number };

/** The time that one callback has taken on one hook. */
export interface ProfileRow<Name = PropertyKey> {
  /** The hook. */
  name: Name;
  /** The subscription's `id`, or else the function's name, or else `"(anonymous)"`. */
  id: string;
  /** Calls started. One that has not settled yet adds its time when it does. */
  calls: number;
  /** The time of all calls, in milliseconds, each up to the settling of its promise. */
  totalMs: number;
  /** The time of the longest call, in milliseconds. */
  longestMs: number;
}

/** What `profile` returns. */
export interface Profile<Name = PropertyKey> {
  /** A copy of the figures so far, the highest total first, ready for `console.table`. */
  rows: () => ProfileRow<Name>[];
  /** Stops measuring. `rows` keeps working. */
  stop: () => void;
}

/**
 * Times every callback, to answer "which plugin is slow?".
 *
 * @example
 * const { rows, stop } = profile(hooks);
 * await build();
 * console.table(rows());
 */
export function profile<Def extends HookMap<Def>>(hooks: HookSource<Def>): Profile<keyof Def>;
export function profile(hooks: unknown): Profile {
  const rows: ProfileRow[] = [];
  // Weak, so that a profile does not keep ended callbacks alive.
  const byCallback = new WeakMap<Callback, ProfileRow[]>();

  function rowFor({
    name,
    callback,
    id = callback.name || "(anonymous)",
  }: InterceptedCall<UntypedHooks>): ProfileRow {
    const own = byCallback.get(callback) ?? [];
    let row = own.find((each) => each.name === name && each.id === id);
    if (!row) {
      rows.push((row = { name, id, calls: 0, totalMs: 0, longestMs: 0 }));
      byCallback.set(callback, [...own, row]);
    }
    return row;
  }

  function measure(call: InterceptedCall<UntypedHooks>, run: () => unknown, mode: Mode): unknown {
    const row = rowFor(call);
    row.calls++;
    const start = performance.now();
    const record = (): void => {
      const elapsed = performance.now() - start;
      row.totalMs += elapsed;
      row.longestMs = Math.max(row.longestMs, elapsed);
    };
    let pending: Promise<unknown> | undefined;
    try {
      const result = run();
      // A fold or a bail passes its values on untouched. And calling `then` may start a lazy thenable's
      // work, so that is done only where the dispatch would do it too.
      if (
        mode === "exec"
          ? result instanceof Promise
          : mode !== "alter" && mode !== "bail" && isThenable(result)
      ) {
        // The derived promise is passed on, so that a rejection that nobody handles is still reported.
        pending = Promise.resolve(result).finally(record);
      }
      return pending ?? result;
    } finally {
      if (!pending) record();
    }
  }

  const entry = observe(registryOf(hooks), INTERCEPT, measure as Callback);
  return {
    rows: () => rows.map((row) => ({ ...row })).sort((a, b) => b.totalMs - a.totalMs),
    stop: () => end(entry),
  };
}
