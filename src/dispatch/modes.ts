// The dispatch modes. A mode describes what a dispatch does with each callback's result. The loops, watchers and
// interceptors read a mode's fields and never compare modes by identity, so other files can define their own.
import type { DispatchMode } from "../registry/model.js";

/** The mode of `exec`, which ignores results. */
export const EVENT: DispatchMode = { reportsErrors: true };

export const FOLD: DispatchMode = { folds: true };
export const BAIL: DispatchMode = { bails: true };

/** The mode of `execSerial` and `execParallel`, which await each result and return them all. */
export const ASYNC_COLLECT: DispatchMode = { awaits: true };

export const ASYNC_FOLD: DispatchMode = { awaits: true, folds: true };
export const ASYNC_BAIL: DispatchMode = { awaits: true, bails: true };

// The modes of `skipNullish`, in which a result of `null` or `undefined` is ignored.
export const NULLISH_FOLD: DispatchMode = { folds: true, skipsNullish: true };
export const NULLISH_BAIL: DispatchMode = { bails: true, skipsNullish: true };
export const NULLISH_ASYNC_FOLD: DispatchMode = { awaits: true, folds: true, skipsNullish: true };
export const NULLISH_ASYNC_BAIL: DispatchMode = { awaits: true, bails: true, skipsNullish: true };
