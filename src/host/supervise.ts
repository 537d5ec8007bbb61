import { checkOptions, describe, isThenable } from "../checks.js";
import { describeFailure, labelOfSource, reportSafely, sourceOf } from "../dispatch/failures.js";
import { INTERCEPT, observe } from "../observe/observer.js";
import { registryOf } from "../registry/access.js";
import type { Callback, Mode, Source } from "../registry/model.js";
import { whenEnded } from "../registry/subscriptions.js";
import { type Subscription, subscriptionOf } from "../subscription.js";
import type { HookMap, HookSource } from "../types/definition.js";
import { checkTimeout, Deadline } from "./deadline.js";
import { HookError } from "./hook-error.js";

/** The last argument of `supervise`. */
export interface SuperviseOptions {
  /** How many milliseconds an awaited callback may take. There is no limit by default. */
  timeout?: number | undefined;
}

/**
 * From now on, a callback that fails or misses the `timeout` gives a `HookError` that names it.
 *
 * @example
 * supervise(hooks, { timeout: 10_000 });
 * await hooks.execSerial("build", null); // HookError: Hook "build": "sass" failed: disk full
 */
export function supervise<Def extends HookMap<Def>>(
  hooks: HookSource<Def>,
  options?: SuperviseOptions,
): Subscription;
export function supervise(hooks: unknown, options: SuperviseOptions = {}): Subscription {
  const subject = { call: "supervise" };
  const registry = registryOf(hooks, subject);
  checkOptions(subject, options);
  const { timeout } = options;
  checkTimeout(subject, timeout);
  const deadlines = new Set<Deadline>();

  function guard(call: Source, run: () => unknown, mode: Mode): unknown {
    try {
      const result = run();
      if (mode.promises === "ignored" || !isThenable(result)) return result;
      // The callback may have ended the supervision.
      const isTimed = mode.promises === "awaited" && entry!.callback !== undefined;
      return settle(call, result, new Deadline(isTimed ? timeout : undefined));
    } catch (error) {
      throw blame(call, error);
    }
  }

  async function settle(call: Source, result: unknown, deadline: Deadline): Promise<unknown> {
    const { name, callback, id } = call;
    const reportLate = (error: unknown): void => {
      if (registry.onError) reportSafely(registry.onError, blame(call, error), sourceOf(name, callback, id));
    };
    deadlines.add(deadline);
    try {
      return await deadline.wait(result, name, call, reportLate);
    } catch (error) {
      throw blame(call, error);
    } finally {
      deadlines.delete(deadline);
    }
  }

  const entry = observe(registry, INTERCEPT, guard as Callback);
  whenEnded(entry, () => deadlines.forEach((deadline) => deadline.reset()));
  return subscriptionOf(entry);
}

function blame(call: Source, error: unknown): HookError {
  // It comes from a nested dispatch, and names the callback that threw.
  if (error instanceof HookError) return error;
  const { name, id } = call;
  const message = `${describe(name)}: ${describeFailure(name, labelOfSource(call), error)}`;
  return new HookError(message, { hook: name, id, cause: error });
}
