// What each mode does with a result. The loops, watchers and interceptors go by these fields, never by identity.
import type { DispatchMode } from "../registry/model.js";

export const EVENT: DispatchMode = { reportsErrors: true };
export const FOLD: DispatchMode = { folds: true };
export const BAIL: DispatchMode = { bails: true };

/** Of all that give their caller every result. */
export const ASYNC_COLLECT: DispatchMode = { awaits: true };
export const ASYNC_FOLD: DispatchMode = { awaits: true, folds: true };
export const ASYNC_BAIL: DispatchMode = { awaits: true, bails: true };

// Those of `skipNullish`.
export const NULLISH_FOLD: DispatchMode = { folds: true, skipsNullish: true };
export const NULLISH_BAIL: DispatchMode = { bails: true, skipsNullish: true };
export const NULLISH_ASYNC_FOLD: DispatchMode = { awaits: true, folds: true, skipsNullish: true };
export const NULLISH_ASYNC_BAIL: DispatchMode = { awaits: true, bails: true, skipsNullish: true };
