// Builds the text of error messages about failed callbacks.
import { describeSubject, isError, isObject, type Subject } from "./checks.js";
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
 * Returns the value's `message` if that is a non-empty string, or else the value's own text. Returns `undefined` if it
 * has neither. An object's other fields are never included, because they may hold secrets and messages end up in logs.
 * `describeMessage` can supply text for a `message` of another type.
 */
export function textOf(
  value: unknown,
  describeMessage?: (message: unknown) => string | undefined,
): string | undefined {
  try {
    const message = (value as Partial<Error> | undefined)?.message;
    if (message && typeof message === "string") return message;
    const text = String(value);
    // An object with no text of its own gives "[object Object]", "[object Map]" and so on. So does the first item in a
    // list of such objects.
    const hasNoText = isObject(value) && /^\[object [^\]]+\](,|$)/.test(text);
    return hasNoText ? describeMessage?.(message) : text;
  } catch {
    // Anything can be thrown, even an object that cannot be converted to a string.
    return undefined;
  }
}

/** Some clients put a status code or an `Error` in `message`, and validation libraries put a list of strings there. */
function describeMessage(message: unknown): string | undefined {
  if (typeof message === "number" || Array.isArray(message) || isError(message)) return textOf(message);
}

export function shorten(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}...` : text;
}

/** The part of a message that follows "failed". */
export function reasonSuffix(error: unknown): string {
  const text = textOf(error, describeMessage);
  if (!isError(error)) return `: ${shorten(text || "it threw a value that is not an Error")}`;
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
