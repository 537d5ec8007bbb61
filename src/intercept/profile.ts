import { isThenable } from "../checks.js";
import { labelOf } from "../messages.js";
import { registryOf } from "../registry/access.js";
import type { CallInfo } from "../registry/model.js";
import { createSubscription } from "../create-subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import { addInterceptor, type PromiseHandling } from "./interceptors.js";

declare const performance: { now(): number };

/** The time spent in the callbacks that have the same id on the same hook. */
export interface ProfileRow<Name = PropertyKey> {
  /** The name of the hook. */
  name: Name;
  /** The subscription's `id`, or else the function's name, or else `"(anonymous)"`. */
  id: string;
  /** How many calls have started. */
  calls: number;
  /** How many calls are still running. Their time so far is included in `totalMs` and `longestMs`. */
  pending: number;
  /** The total time of all calls, in milliseconds. It includes waiting for a promise, if the dispatch awaits it. */
  totalMs: number;
  /** The time of the longest call, in milliseconds. */
  longestMs: number;
}

/** A running profiler, as `profile` returns it. */
export interface Profile<Name = PropertyKey> {
  /** Returns the measurements so far, with the highest total first. Pass the result to `console.table`. */
  rows: () => ProfileRow<Name>[];
  /** Stops measuring. `rows` still returns what was measured. */
  stop: () => void;
}

/**
 * Measures the time of every callback, so that you can find a plugin that is slow or hangs.
 *
 * @example
 * const { rows, stop } = profile(hooks);
 * await build();
 * console.table(rows());
 */
export function profile<Def extends HookMap<Def>>(hooks: HooksOrEmitter<Def>): Profile<keyof Def>;
export function profile(hooks: unknown): Profile {
  const tallies: Tally[] = [];
  const byName = Object.create(null) as Record<PropertyKey, Map<string, Tally>>;

  function tallyFor(name: PropertyKey, id: string): Tally {
    const byId = (byName[name] ??= new Map());
    let tally = byId.get(id);
    if (!tally) {
      tally = { name, id, calls: 0, running: new Set(), totalMs: 0, longestMs: 0 };
      byId.set(id, tally);
      tallies.push(tally);
    }
    return tally;
  }

  function measure(callInfo: CallInfo, run: () => unknown, promiseHandling: PromiseHandling): unknown {
    const finish = startCall(tallyFor(callInfo.name, labelOf(callInfo)));
    let promise: Promise<unknown> | undefined;
    try {
      const result = run();
      // A promise that the dispatch ignores is not timed. Timing needs a `then` handler, which has side effects:
      // - Calling `then` starts the work of a lazy thenable.
      // - If the handler catches a rejection, it hides what should be an unhandled rejection.
      // - If the handler rethrows instead, it creates an unhandled rejection, even when the callback's author handles
      //   the original promise.
      if (promiseHandling !== "ignored" && isThenable(result))
        promise = Promise.resolve(result).finally(finish);
      return promise ?? result;
    } finally {
      if (!promise) finish();
    }
  }

  return {
    rows: () => tallies.map(rowOf).sort((a, b) => b.totalMs - a.totalMs),
    stop: createSubscription(addInterceptor(registryOf(hooks, { call: "profile" }), measure)),
  };
}

/** The running totals for one row. Its times cover only the calls that have finished. */
interface Tally extends Omit<ProfileRow, "pending"> {
  running: Set<{ start: number }>;
}

/** Records the start of a call, and returns the function that records its end. */
function startCall(tally: Tally): () => void {
  const call = { start: performance.now() };
  tally.calls++;
  tally.running.add(call);
  return () => {
    tally.running.delete(call);
    addTime(tally, call.start);
  };
}

function rowOf({ name, id, calls, running, totalMs, longestMs }: Tally): ProfileRow {
  const row = { name, id, calls, pending: running.size, totalMs, longestMs };
  for (const { start } of running) addTime(row, start);
  return row;
}

function addTime(figures: Tally | ProfileRow, start: number): void {
  const elapsed = performance.now() - start;
  figures.totalMs += elapsed;
  figures.longestMs = Math.max(figures.longestMs, elapsed);
}
