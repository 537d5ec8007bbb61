import { toHookError } from "./to-hook-error.js";
import { checkTimeout } from "../timer.js";
import { SupervisedCalls, type Timeout } from "./supervised-calls.js";
import { checkOptions, isThenable } from "../checks.js";
import { takeCallback } from "../dispatch/call.js";
import { reportSafely, createCallInfo, errorHandlerFor } from "../dispatch/failures.js";
import { addInterceptor, type PromiseHandling, promiseHandlingFor } from "../intercept/interceptors.js";
import { registryOf } from "../registry/access.js";
import type { Callback, InterceptorChain, CallStrategy, CallInfo } from "../registry/model.js";
import { whenRemoved } from "../registry/add-remove.js";
import { createSubscription } from "../create-subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import type { Subscription } from "../types/subscription.js";

/** The options of `supervise`, with one timeout for all calls. `supervise` also accepts a function as `timeout`. */
export interface SuperviseOptions {
  /**
   * How many milliseconds an awaited callback may take. There is no limit by default. A timeout rejects the dispatch,
   * but it cannot stop the callback's code from running. It also cannot stop endless recursion, in which a callback
   * fires its own hook again and again.
   */
  timeout?: number | undefined;
}

/**
 * Makes errors name the callback that caused them. From now on, the error of a callback that fails or exceeds the
 * `timeout` is a `HookError` with the hook's name and the subscription's `id`. Returns a function that stops
 * supervising.
 *
 * @example
 * supervise(hooks, { timeout: 10_000 });
 * await hooks.execSerial("build", null); // HookError: Hook "build": "sass" failed: disk full
 * supervise(others, { timeout: ({ name, id }) => (id === "upload" ? 60_000 : 10_000) });
 */
export function supervise<Def extends HookMap<Def>>(
  hooks: HooksOrEmitter<Def>,
  options?:
    | SuperviseOptions
    | {
        /**
         * A number of milliseconds, or a function that returns one for each awaited call (`undefined` for no
         * limit).
         */
        timeout?:
          | number
          | ((call: {
              readonly name: NoInfer<keyof Def>;
              readonly id: string | undefined;
            }) => number | undefined)
          | undefined;
      },
): Subscription;
export function supervise(hooks: unknown, options: { timeout?: unknown } = {}): Subscription {
  const subject = { call: "supervise" };
  const registry = registryOf(hooks, subject);
  checkOptions(subject, options);
  const { timeout } = options;
  if (typeof timeout !== "function") checkTimeout(subject, timeout);
  const timedCalls = timeout === undefined ? undefined : new SupervisedCalls(timeout as Timeout, reportLate);

  function reportLate(error: unknown, { name, callback, id }: CallInfo): void {
    const onError = registry.owner?.onLateFailure ?? errorHandlerFor(registry, name);
    const callInfo = createCallInfo(name, callback, id);
    if (onError) reportSafely(onError, toHookError(error, callInfo), callInfo);
  }

  function callSupervised(
    callInfo: CallInfo,
    promiseHandling: PromiseHandling,
    callback: Callback,
    thisArg?: unknown,
    args = NO_ARGS,
  ): unknown {
    if (timedCalls && promiseHandling === "awaited") return timedCalls.run(callInfo, callback, thisArg, args);
    try {
      const result = callback.apply(thisArg, args);
      return promiseHandling !== "ignored" && isThenable(result) ? wrapRejection(result, callInfo) : result;
    } catch (error) {
      throw toHookError(error, callInfo);
    }
  }

  let isActive = true;
  // While this is the only interceptor, the loops call the callbacks directly and only wrap the errors they catch.
  const wrapOnly: CallStrategy = { wrapError: toHookError };
  const soloChain: InterceptorChain = {
    call(entry, name, mode, thisArg, args) {
      if (!isActive) return takeCallback(entry)!.apply(thisArg, args);
      const callInfo = { name, callback: entry.callback, id: entry.settings.id } as CallInfo;
      return callSupervised(
        callInfo,
        promiseHandlingFor(registry, mode),
        takeCallback(entry)!,
        thisArg,
        args,
      );
    },
    syncStrategy: wrapOnly,
    asyncStrategy: timedCalls ? undefined : wrapOnly,
  };
  const entry = addInterceptor(
    registry,
    (callInfo, run, promiseHandling) => callSupervised(callInfo, promiseHandling, run),
    soloChain,
  );
  whenRemoved(entry, () => {
    // A dispatch that is in progress may still be using `soloChain` or `wrapOnly`, so both are switched off.
    isActive = false;
    wrapOnly.wrapError = undefined;
    timedCalls?.cancelTimeouts();
  });
  return createSubscription(entry);
}

const NO_ARGS: unknown[] = [];

function wrapRejection(result: unknown, callInfo: CallInfo): Promise<unknown> {
  return Promise.resolve(result).then(undefined, (error: unknown) => {
    throw toHookError(error, callInfo);
  });
}
