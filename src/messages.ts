// How a failure is put into words.
import { describe, type Subject } from "./checks.js";
import type { Callback } from "./registry/model.js";

/** How many failures a message spells out. */
const LISTED = 3;

/** Marks a `HookError`, whichever copy of the library made it. */
export const HOOK_ERROR: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.HookError");

/** What a message or a profile calls a subscription. */
export function labelOf({ id, callback }: { id?: string | undefined; callback: Callback }): string {
  return id ?? (callback.name || "(anonymous)");
}

/** A value as text, or its fields where it has no text of its own. It may throw. */
export function textOf(value: unknown): string {
  const text = String(value);
  return text === "[object Object]" ? JSON.stringify(value) : text;
}

/** What follows "failed" in a message. Anything at all can be thrown, even a value that has no text. */
export function reasonOf(error: unknown): string {
  try {
    return `: ${textOf((error as Partial<Error> | undefined)?.message || error)}`;
  } catch {
    return "";
  }
}

/** Says who failed, and why. A `HookError` says who itself. */
export function describeFailure(subject: Subject, label: string, error: unknown): string {
  if (!(HOOK_ERROR in Object(error))) return `"${label}" failed${reasonOf(error)}`;
  return (error as Error).message.replace(`${describe(subject)}: `, "");
}

/** Joins descriptions: the first few, if there are many. */
export function listFailures(descriptions: string[], separator = "; "): string {
  const more = descriptions.length - LISTED;
  return descriptions.slice(0, LISTED).join(separator) + (more > 0 ? `${separator}and ${more} more` : "");
}
