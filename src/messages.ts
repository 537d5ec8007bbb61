// Builds the text of error messages about failed callbacks.
import { describeSubject, isError, type Subject } from "./checks.js";
import type { Callback } from "./registry/model.js";

/** How many failures a message lists before it says "and N more". */
const MAX_LISTED_FAILURES = 3;

/** How many characters a message shows of a thrown value that is not an `Error`. */
const MAX_TEXT_LENGTH = 200;

/** Marks a `HookError`. The symbol is registered, so every copy of the library recognises the mark. */
export const HOOK_ERROR: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.HookError");

/** The name of a subscription in a message or a profile: its `id`, or else the name of its function. */
export function labelOf({ id, callback }: { id?: string | undefined; callback: Callback }): string {
  return id ?? (callback.name || "(anonymous)");
}

/**
 * Returns the value's `message` as text, or else the value itself as text. Returns `undefined` if neither gives useful
 * text. An object's other fields are never included, because they may hold secrets and messages end up in logs.
 */
export function textOf(value: unknown): string | undefined {
  try {
    // A `message` need not be a string. Validation libraries put a list there, and some clients put a status code.
    const message = (value as Partial<Error> | undefined)?.message ?? "";
    const messageText = typeof message === "function" ? undefined : stringify(message);
    return messageText || stringify(value);
  } catch {
    // Reading `message` can run a getter that throws.
    return undefined;
  }
}

/** What `String` gives for an object with no text of its own, such as "[object Map]", or for a list of such objects. */
const DEFAULT_OBJECT_TEXT = /^(\[object [^\]]*\],?)+$/;

function stringify(value: unknown): string | undefined {
  try {
    const text = String(value);
    return typeof value === "object" && DEFAULT_OBJECT_TEXT.test(text) ? undefined : text;
  } catch {
    // Anything can be thrown, even an object that cannot be converted to a string.
    return undefined;
  }
}

export function shorten(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}...` : text;
}

/** The part of a message that follows "failed". */
export function reasonSuffix(error: unknown): string {
  const text = textOf(error);
  if (!isError(error)) return `: ${shorten(text ?? "it threw a value that is not an Error")}`;
  return text ? `: ${text}` : "";
}

/**
 * Returns text such as `"sass" failed: disk full`. A `HookError` already names its callback, so its own message is
 * used, without the prefix that names the hook.
 */
export function describeFailure(subject: Subject, label: string, error: unknown): string {
  if (!(HOOK_ERROR in Object(error))) return `"${label}" failed${reasonSuffix(error)}`;
  return (error as Error).message.replace(`${describeSubject(subject)}: `, "");
}

/** Joins descriptions into one text. If there are many, it lists the first few and counts the rest. */
export function listFailures(descriptions: string[], separator = "; "): string {
  const more = descriptions.length - MAX_LISTED_FAILURES;
  return (
    descriptions.slice(0, MAX_LISTED_FAILURES).join(separator) +
    (more > 0 ? `${separator}and ${more} more` : "")
  );
}
