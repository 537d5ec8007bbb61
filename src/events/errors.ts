// The errors that the emitter throws. They have the same classes and codes as those of Node's emitter.
import type { Subject } from "../checks.js";
import {
  checkNotSignal,
  describeSubject,
  isError,
  isObject,
  isPlainObject,
  NOT_A_CONTEXT,
  readSettings,
  createTypeError,
  throwTypeError,
  shorten,
  textOf,
} from "../shared-bundle.js";
import { NO_SETTINGS } from "./hot-path.js";
import type { Settings } from "../registry/model.js";
import type { SubscribeOptions } from "../types/options.js";

export function throwInvalidArgType(subject: Subject, hint: string, id?: string): never {
  throw Object.assign(createTypeError(subject, hint, id), { code: "ERR_INVALID_ARG_TYPE" });
}

export function checkListener(name: PropertyKey, listener: unknown, id?: string): void {
  if (typeof listener !== "function") throwInvalidArgType(name, "the listener must be a function", id);
}

export function readListenerOptions(name: PropertyKey, options: unknown): Settings {
  if (options === undefined) return NO_SETTINGS;
  if (isObject(options) && !isPlainObject(options)) {
    checkNotSignal(name, options);
    throwTypeError(name, NOT_A_CONTEXT);
  }
  return readSettings(name, options as SubscribeOptions);
}

export function checkMaxListeners(limit: unknown): void {
  const subject = { call: "setMaxListeners" };
  const hint = "the limit must be a number, 0 or more";
  if (typeof limit !== "number") throwInvalidArgType(subject, hint);
  if (limit >= 0) return;
  throw Object.assign(new RangeError(`${describeSubject(subject)}: ${hint}`), { code: "ERR_OUT_OF_RANGE" });
}

/** Returns the error to throw for an `"error"` event that nobody handles. */
export function unhandledError(value: unknown): Error {
  if (isError(value)) return value;
  const error = new Error(`Unhandled error. (${describeValue(value)})`);
  return Object.assign(error, { code: "ERR_UNHANDLED_ERROR", context: value });
}

/**
 * As in Node, shows an object's fields if it has no `message` and `String` gives only a text like "[object Object]".
 */
function describeValue(value: unknown): string {
  if (typeof value === "string") return `'${shorten(value)}'`;
  try {
    return shorten(textOf(value) ?? JSON.stringify(value));
  } catch {
    return typeof value;
  }
}
