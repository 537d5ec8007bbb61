import { checkOptions, isObject, refuse, type Subject } from "../checks.js";
import type { SubscribeOptions } from "../types/options.js";
import type { Settings } from "./model.js";

/** Shared by every entry that has no options, and by every ended one. */
export const NO_SETTINGS: Settings = { once: false, priority: 0, before: [], after: [], signals: [] };

/** Checks and copies options. They override `defaults`, except that all signals apply. */
export function readSettings(
  subject: Subject,
  options: SubscribeOptions | undefined,
  defaults = NO_SETTINGS,
): Settings {
  if (options === undefined) return defaults;
  checkOptions(subject, options);
  const {
    ref = defaults.ref,
    id = defaults.id,
    once = defaults.once,
    priority = defaults.priority,
    before = defaults.before,
    after = defaults.after,
    signal,
  } = options;
  if (ref !== undefined && !isObject(ref)) refuse(subject, "the ref must be an object");
  if (
    signal !== undefined &&
    !(isObject(signal) && "addEventListener" in signal && "removeEventListener" in signal)
  ) {
    refuse(subject, "the signal must be an AbortSignal");
  }
  if (typeof priority !== "number" || isNaN(priority)) refuse(subject, "the priority must be a number");
  const listOf = (ids: string | readonly string[]): string[] => {
    const list = ([] as string[]).concat(ids);
    if (list.some((each) => typeof each !== "string")) refuse(subject, "each id must be a string");
    return list;
  };
  listOf([id ?? ""]);
  return {
    ref,
    // Untyped code may say null for none.
    id: id ?? undefined,
    once: !!once,
    priority,
    before: listOf(before),
    after: listOf(after),
    signals: defaults.signals.concat(signal ?? []),
  };
}
