// What each mode does with a result. The loops, watchers and interceptors go by these fields, never by identity.
import type { Mode } from "../registry/model.js";

export const REPORTING: Mode = { reports: true };
export const FOLD: Mode = { folds: true };
export const BAIL: Mode = { bails: true };

/** Of all that give their caller every result. */
export const AWAITING: Mode = { awaits: true };
export const ASYNC_FOLD: Mode = { awaits: true, folds: true };
export const ASYNC_BAIL: Mode = { awaits: true, bails: true };

// Those of `skipNullish`.
export const SKIPPING_FOLD: Mode = { folds: true, skipsNullish: true };
export const SKIPPING_BAIL: Mode = { bails: true, skipsNullish: true };
export const SKIPPING_ASYNC_FOLD: Mode = { awaits: true, folds: true, skipsNullish: true };
export const SKIPPING_ASYNC_BAIL: Mode = { awaits: true, bails: true, skipsNullish: true };
