// The modes that start every callback without waiting for the previous one: `execAsync` and `execParallel`.
import { describeSubject } from "../checks.js";
import { nextLive } from "../registry/entries.js";
import type {
  ErrorWrapper,
  Entry,
  DispatchMode,
  Registry,
  CallStrategy,
  CallInfo,
} from "../registry/model.js";
import { beginDispatch, callEntry, callStrategyFor, interceptorsFor } from "./call.js";
import { ASYNC_COLLECT } from "./modes.js";
import { wrapIfSupervised, createCallInfo, errorHandlerFor, raiseUnhandledRejection } from "./failures.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";

/** What `execParallel` remembers about each call, so that it can name the callback if the call fails. */
type StartedCall = Pick<CallInfo, "callback"> & {
  id: string | undefined;
  wrapError: ErrorWrapper | undefined;
};

export function execAsync(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown>[] {
  // `execAsync` must not throw, and has no single promise to reject. So the error of an `onAny` watcher goes to
  // `onError`, or becomes an unhandled rejection if there is no `onError`.
  const onError = errorHandlerFor(registry, name);
  const mode: DispatchMode = { awaits: true, onWatcherError: onError ?? raiseUnhandledRejection };
  // Each callback's promise goes straight to the caller, so this function never sees a rejection and cannot wrap it in
  // a `HookError`. The interceptors must do that, so every call goes through them, even if `supervise` is the only
  // interceptor.
  const strategy: CallStrategy = { interceptors: interceptorsFor(registry, name) };
  return startAll(beginDispatch(registry, name, mode, thisArg, args), strategy, name, thisArg, args);
}

/**
 * This is not an async function, because an async function would take up to 10% longer. Even without `await`, an
 * error's stack includes the caller, because V8's async stack traces follow `Promise.all`.
 */
export function execParallel(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown[]> {
  try {
    const strategy = callStrategyFor(registry, name, ASYNC_COLLECT);
    const entries = beginDispatch(registry, name, ASYNC_COLLECT, thisArg, args);
    const calls = new Array<StartedCall>(entries.length);
    const promises = startAll(entries, strategy, name, thisArg, args, calls);
    // `Promise.all` is much faster than `Promise.allSettled`, so `allSettled` is used only after a failure.
    return Promise.all(promises).catch(async () => {
      throw createAggregateError(name, calls, await Promise.allSettled(promises));
    });
  } catch (error) {
    return Promise.reject(error);
  }
}

function createAggregateError(
  name: PropertyKey,
  calls: StartedCall[],
  outcomes: PromiseSettledResult<unknown>[],
): Error {
  const errors: unknown[] = [];
  const descriptions: string[] = [];
  outcomes.forEach((outcome, index) => {
    if (outcome.status === "fulfilled") return;
    const { callback, id, wrapError } = calls[index]!;
    const callInfo = createCallInfo(name, callback, id);
    errors.push(wrapIfSupervised(outcome.reason, wrapError, callInfo));
    descriptions.push(describeFailure(name, labelOf(callInfo), errors.at(-1)));
  });
  return new AggregateError(errors, `${describeSubject(name)}: ${listFailures(descriptions)}`);
}

/** Calls every callback now, and returns one promise for each. If `calls` is given, records each call in it. */
function startAll(
  entries: Entry[],
  strategy: CallStrategy | undefined,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
  calls?: StartedCall[],
): Promise<unknown>[] {
  const count = entries.length;
  const promises = new Array<Promise<unknown>>(count);
  let started = 0;
  for (let index = nextLive(entries, 0); index < count; index = nextLive(entries, index + 1), started++) {
    const entry = entries[index]!;
    if (calls)
      calls[started] = { callback: entry.callback!, id: entry.settings.id, wrapError: strategy?.wrapError };
    try {
      promises[started] = Promise.resolve(
        callEntry(entry, strategy?.interceptors, name, ASYNC_COLLECT, thisArg, args),
      );
    } catch (error) {
      promises[started] = Promise.reject(error);
    }
  }
  if (started < count) promises.length = started;
  return promises;
}
