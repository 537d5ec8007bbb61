import { isThenable } from "../checks.js";
import { labelOf } from "../messages.js";
import { registryOf } from "../registry/access.js";
import type { CallInfo } from "../registry/model.js";
import { createSubscription } from "../create-subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import { addInterceptor, type PromiseHandling } from "./interceptors.js";

declare const performance: { now(): number };

/** The time that the callbacks with one id have taken on one hook. */
export interface ProfileRow<Name = PropertyKey> {
  /** The hook. */
  name: Name;
  /** The subscription's `id`, or else the function's name, or else `"(anonymous)"`. */
  id: string;
  /** Calls started. */
  calls: number;
  /** Calls that have not settled yet. Their time so far counts in the next two. */
  pending: number;
  /** The time of all calls, in milliseconds. It includes the wait for a promise, if the dispatch waits. */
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
 * Times every callback, to answer "which plugin is slow, or hangs?".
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
      // A promise that the dispatch ignores is left alone. To watch it would start a lazy thenable's
      // work, and either hide an unhandled rejection or make one of a rejection that its owner handles.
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

/** A row's figures, whose times are those of the finished calls alone. */
interface Tally extends Omit<ProfileRow, "pending"> {
  running: Set<{ start: number }>;
}

/** Counts a call, and returns the function that finishes it. */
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
