import { checkNotSignal, checkOptions, isObject, throwTypeError, type Subject } from "../checks.js";
import type { SubscribeOptions } from "../types/options.js";
import type { Settings } from "./model.js";

/** The default settings, shared by every entry that has no options and by every removed entry. */
export const NO_SETTINGS: Settings = {
  once: false,
  replay: true,
  priority: 0,
  before: [],
  after: [],
  signals: [],
  viewTrackers: [],
};

export const NOT_A_CONTEXT = "the third argument is options, not a context; bind the callback instead";

/**
 * Checks and copies options. Each option overrides its value in `defaults`. The exception is `signal`, which applies
 * in addition to the signals in `defaults`.
 */
export function readSettings(
  subject: Subject,
  options: SubscribeOptions | undefined,
  defaults = NO_SETTINGS,
): Settings {
  return options === undefined ? defaults : readOptions(subject, options, defaults);
}

function readOptions(subject: Subject, options: SubscribeOptions, defaults: Settings): Settings {
  checkOptions(subject, options, defaults.id);
  checkNotSignal(subject, options, defaults.id);
  const {
    ref = defaults.ref,
    id = defaults.id,
    once = defaults.once,
    replay = defaults.replay,
    priority = defaults.priority,
    before = defaults.before,
    after = defaults.after,
    signal,
  } = options;
  // In eventemitter3, the third argument of `on` is a context (the callback's `this`). If `options` has a `once`
  // method, the caller has passed an emitter as such a context.
  if (typeof once === "function") throwTypeError(subject, NOT_A_CONTEXT, id);
  if (ref !== undefined && !isObject(ref)) throwTypeError(subject, "the ref must be an object", id);
  if (
    signal !== undefined &&
    !(isObject(signal) && "addEventListener" in signal && "removeEventListener" in signal)
  ) {
    throwTypeError(subject, "the signal must be an AbortSignal", id);
  }
  if (typeof priority !== "number" || isNaN(priority))
    throwTypeError(subject, "the priority must be a number", id);
  const checkId = (value: unknown): string =>
    typeof value === "string" ? value : throwTypeError(subject, "each id must be a string", id);
  const readIds = (ids: string | readonly string[]): string[] => ([] as string[]).concat(ids).map(checkId);
  // An untyped caller may pass `null` for no id.
  if (id !== undefined && id !== null) checkId(id);
  return {
    ref,
    id: id ?? undefined,
    once: !!once,
    replay: !!replay,
    priority,
    before: readIds(before),
    after: readIds(after),
    signals: defaults.signals.concat(signal ?? []),
    viewTrackers: defaults.viewTrackers,
  };
}
