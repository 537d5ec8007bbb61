import { blame } from "../blame/blame.js";
import { checkTimeout } from "../blame/deadline.js";
import { TimedCalls, type Timeout } from "../blame/timed-calls.js";
import { checkOptions, isThenable } from "../checks.js";
import { spend } from "../dispatch/call.js";
import { reportSafely, sourceOf } from "../dispatch/failures.js";
import { addInterceptor, type Promises, promisesIn } from "../intercept/interceptors.js";
import { registryOf } from "../registry/access.js";
import type { Callback, Guard, Route, Source } from "../registry/model.js";
import { whenEnded } from "../registry/subscriptions.js";
import { subscriptionOf } from "../subscription.js";
import type { HookMap, HooksOrEmitter } from "../types/definition.js";
import type { Subscription } from "../types/subscription.js";

/** The last argument of `supervise`, with one limit for all calls. There, `timeout` may also be a function. */
export interface SuperviseOptions {
  /**
   * How many milliseconds an awaited callback may take. There is no limit by default. It cannot stop a callback, nor a
   * hook that fires itself without end.
   */
  timeout?: number | undefined;
}

/**
 * From now on, a callback that fails or misses the `timeout` gives a `HookError` that names it.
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
        /** Asked for each awaited call: how many milliseconds it may take, or `undefined` for no limit. */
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
  const timed = timeout === undefined ? undefined : new TimedCalls(timeout as Timeout, reportLate);

  function reportLate(error: unknown, { name, callback, id }: Source): void {
    const onError = registry.owner?.onLateFailure ?? registry.onError;
    const source = sourceOf(name, callback, id);
    if (onError) reportSafely(onError, blame(error, source), source);
  }

  function supervised(
    source: Source,
    promises: Promises,
    callback: Callback,
    self?: unknown,
    args = NO_ARGS,
  ): unknown {
    if (timed && promises === "awaited") return timed.run(source, callback, self, args);
    try {
      const result = callback.apply(self, args);
      return promises !== "ignored" && isThenable(result) ? blameRejection(result, source) : result;
    } catch (error) {
      throw blame(error, source);
    }
  }

  let isOn = true;
  const shortcut: Route = { blame };
  const alone: Guard = {
    call(entry, name, mode, self, args) {
      if (!isOn) return spend(entry)!.apply(self, args);
      const source = { name, callback: entry.callback, id: entry.settings.id } as Source;
      return supervised(source, promisesIn(registry, mode), spend(entry)!, self, args);
    },
    shortcut,
    awaitedShortcut: timed ? undefined : shortcut,
  };
  const entry = addInterceptor(registry, (source, run, promises) => supervised(source, promises, run), alone);
  whenEnded(entry, () => {
    // A dispatch under way may still hold the guard, or its shortcut.
    isOn = false;
    shortcut.blame = undefined;
    timed?.end();
  });
  return subscriptionOf(entry);
}

const NO_ARGS: unknown[] = [];

function blameRejection(result: unknown, source: Source): Promise<unknown> {
  return Promise.resolve(result).then(undefined, (error: unknown) => {
    throw blame(error, source);
  });
}
