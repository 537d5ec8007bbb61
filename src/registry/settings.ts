import { isObject, refuse } from "../checks.js";
import type { SubscribeOptions } from "../types/options.js";
import type { Settings } from "./model.js";

/** Shared by every entry that has no options, and by every ended one. */
export const NO_SETTINGS: Settings = { priority: 0, before: [], after: [] };

export function readSettings(name: PropertyKey, options: SubscribeOptions | undefined): Settings {
  if (options === undefined) return NO_SETTINGS;
  if (!isObject(options)) refuse(name, "the options must be an object");
  const { ref, signal, priority = 0, id, before = [], after = [] } = options;
  if (ref !== undefined && !isObject(ref)) refuse(name, "the ref must be an object");
  if (signal !== undefined && !signal?.addEventListener) refuse(name, "the signal must be an AbortSignal");
  if (typeof priority !== "number" || isNaN(priority)) refuse(name, "the priority must be a number");
  if ([id ?? "", before, after].flat().some((each) => typeof each !== "string")) {
    refuse(name, "each id must be a string");
  }
  return { ref, signal, priority, id, before: [before].flat(), after: [after].flat() };
}
