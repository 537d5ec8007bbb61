// The modes that start every callback at once.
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
import { beginDispatch, callEntry, callStrategyFor } from "./call.js";
import { ASYNC_COLLECT } from "./modes.js";
import { wrapIfSupervised, createCallInfo, raiseUnhandledRejection } from "./failures.js";
import { describeFailure, labelOf, listFailures } from "../messages.js";

/** What `execParallel` keeps of a call, in case it fails. */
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
  // It has no single result that a watcher could fail, and must not throw.
  const mode: DispatchMode = { awaits: true, onWatcherError: registry.onError ?? raiseUnhandledRejection };
  // Its caller gets each promise, so it takes no shortcut past a supervisor.
  const strategy: CallStrategy = { interceptors: registry.interceptors };
  return startAll(beginDispatch(registry, name, mode, thisArg, args), strategy, name, thisArg, args);
}

/** Not an async function, which takes up to a tenth longer. V8 follows `Promise.all` to the caller for a stack. */
export function execParallel(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown[]> {
  try {
    const strategy = callStrategyFor(registry, ASYNC_COLLECT);
    const entries = beginDispatch(registry, name, ASYNC_COLLECT, thisArg, args);
    const calls = new Array<StartedCall>(entries.length);
    const promises = startAll(entries, strategy, name, thisArg, args, calls);
    // Much faster than `allSettled`, which is therefore left for after a failure.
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

/** Calls every callback now, and returns one promise for each. Given `calls`, it notes each there. */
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
