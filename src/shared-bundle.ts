// The entry point of dist/core.js, which holds the code that `hookfold` and `hookfold/events` share. Both import
// that file, so a program that uses both has one copy of the code. Files in events/ must import run-time values
// from here.
export * from "./index.js";

import * as sync from "./dispatch/sync.js";
import * as registry from "./registry/registry.js";
import * as settings from "./registry/settings.js";
import * as subscriptions from "./registry/add-remove.js";

export {
  checkFunction,
  checkNotSignal,
  describeSubject,
  isError,
  isObject,
  isPlainObject,
  createTypeError,
  throwTypeError,
} from "./checks.js";
export { INSPECT, summarise } from "./inspect.js";
export { trackErrorListeners } from "./dispatch/error-listeners.js";
export { shorten, textOf } from "./messages.js";
export { indexedEntriesOf } from "./registry/unsubscribe.js";
export { isLive } from "./registry/entries.js";
export { hasCallback, hooksWithCallbacks, isUsed } from "./registry/hook.js";
export { callbacksOf, liveEntries } from "./registry/order.js";
export { createRegistry } from "./registry/registry.js";
export { NOT_A_CONTEXT, readSettings } from "./registry/settings.js";
export { removeEntries } from "./registry/add-remove.js";

// V8 does not treat an exported binding as a constant, even inside the module that exports it. So the values on the
// hot path are not exported directly. Each is assigned to a new constant below, and that constant is exported. In
// dist/core.js, the rest of the code uses the original binding, which is not exported, so V8 still treats it as a
// constant.
export const exec = sync.exec;
export const reachesNobody = sync.reachesNobody;
export const REGISTRY: typeof registry.REGISTRY = registry.REGISTRY;
export const NO_SETTINGS = settings.NO_SETTINGS;
export const addEntry = subscriptions.addEntry;
export const removeEntry = subscriptions.removeEntry;
