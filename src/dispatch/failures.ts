// What becomes of a failure that no caller gets as it is: how it is reported, and how it is put into words.
import { describe, isThenable, type Subject } from "../checks.js";
import type { Callback, Entry, ErrorHandler, Source, Turn } from "../registry/model.js";
import { entryOf, take } from "./turns.js";

/** How many failures a message spells out. */
const LISTED = 3;

/** Marks a `HookError`, whichever copy of the library made it. */
export const HOOK_ERROR: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.HookError");

export function sourceOf(name: PropertyKey, callback: Callback | undefined, id: string | undefined): Source {
  return id === undefined ? { name, callback: callback! } : { name, callback: callback!, id };
}

/** A subscription's `id`, or else its callback. */
export type Who = string | Callback;

export function whoIs({ settings, callback }: Entry): Who {
  return settings.id ?? callback!;
}

/** What a message or a profile calls a subscription. */
export function labelOf(who: Who): string {
  return typeof who === "string" ? who : who.name || "(anonymous)";
}

export function labelOfSource({ id, callback }: Source): string {
  return labelOf(id ?? callback);
}

/** Says who failed, and why. Anything at all can be thrown, even a value that has no text. */
export function describeFailure(subject: Subject, label: string, error: unknown): string {
  try {
    const reason = String((error as Partial<Error> | undefined)?.message || error);
    // A HookError says who failed itself.
    if ((error as { [HOOK_ERROR]?: true } | undefined)?.[HOOK_ERROR]) {
      return reason.replace(`${describe(subject)}: `, "");
    }
    return `"${label}" failed: ${reason}`;
  } catch {
    return `"${label}" failed`;
  }
}

/** Joins the descriptions of failures: the first few, if there are many. */
export function listFailures(descriptions: string[]): string {
  const more = descriptions.length - LISTED;
  return descriptions.slice(0, LISTED).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** Takes a turn. A throw, or the rejection of what the callback returns, goes to `onError`. */
export function takeReporting(
  onError: ErrorHandler,
  name: PropertyKey,
  turn: Turn,
  thisArg: unknown,
  ...args: unknown[]
): void {
  const { callback, settings } = entryOf(turn);
  callCatching(
    () => take(turn)?.apply(thisArg, args),
    (error) => onError(error, sourceOf(name, callback, settings.id)),
  );
}

/** Calls `action`, and gives `onFailure` what it throws, or the rejection of what it returns. */
export function callCatching(action: () => unknown, onFailure: (error: unknown) => unknown): void {
  try {
    const result = action();
    if (isThenable(result)) Promise.resolve(result).catch(onFailure);
  } catch (error) {
    onFailure(error);
  }
}

/** Reports a failure where nothing may throw. */
export function reportSafely(onError: ErrorHandler, error: unknown, source: Source): void {
  callCatching(() => onError(error, source), surface);
}

/** Where a failure goes that has no caller and no `onError`: it becomes an unhandled rejection. */
export function surface(error: unknown): void {
  void Promise.reject(error);
}
