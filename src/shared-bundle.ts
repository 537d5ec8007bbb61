// What the main entry and `hookfold/events` share. It is built as one file, which both import, so that a program
// which uses both has one copy.
export * from "./index.js";

import * as sync from "./dispatch/sync.js";
import * as registry from "./registry/registry.js";
import * as settings from "./registry/settings.js";
import * as subscriptions from "./registry/add-remove.js";

export {
  checkFunction,
  describeSubject,
  isError,
  isObject,
  isPlainObject,
  createTypeError,
  throwTypeError,
} from "./checks.js";
export { INSPECT, summarise } from "./inspect.js";
export { shorten, textOf } from "./messages.js";
export { indexedEntriesOf } from "./registry/unsubscribe.js";
export { isLive } from "./registry/entries.js";
export { hasCallback, hooksWithCallbacks, isUsed } from "./registry/hook.js";
export { callbacksOf, liveEntries } from "./registry/order.js";
export { createRegistry } from "./registry/registry.js";
export { NOT_A_CONTEXT, readSettings } from "./registry/settings.js";
export { removeEntries } from "./registry/add-remove.js";

// V8 takes no exported binding for a constant, even in its own file. So what every call uses goes out as a copy.
export const exec = sync.exec;
export const reachesNobody = sync.reachesNobody;
export const REGISTRY: typeof registry.REGISTRY = registry.REGISTRY;
export const NO_SETTINGS = settings.NO_SETTINGS;
export const addEntry = subscriptions.addEntry;
export const removeEntry = subscriptions.removeEntry;
