// What the main entry and `hookfold/events` share. It is built as one file, which both import, so that a program
// which uses both has one copy.
export * from "./index.js";

import * as sync from "./dispatch/sync.js";
import * as registry from "./registry/registry.js";
import * as settings from "./registry/settings.js";
import * as subscriptions from "./registry/subscriptions.js";

export { checkFunction, describe, isError, isObject, isPlainObject, refusal, refuse } from "./checks.js";
export { INSPECT, summarise } from "./inspect.js";
export { shorten, textOf } from "./messages.js";
export { indexedUnder } from "./registry/ending.js";
export { isLive } from "./registry/entries.js";
export { hasCallback, hooksOf, isUsed } from "./registry/hook.js";
export { callbacksOf, entriesOf } from "./registry/order.js";
export { createRegistry } from "./registry/registry.js";
export { NOT_A_CONTEXT, readSettings } from "./registry/settings.js";
export { endAll } from "./registry/subscriptions.js";

// V8 takes no exported binding for a constant, even in its own file. So what every call uses goes out as a copy.
export const exec = sync.exec;
export const reachesNobody = sync.reachesNobody;
export const REGISTRY: typeof registry.REGISTRY = registry.REGISTRY;
export const NO_SETTINGS = settings.NO_SETTINGS;
export const add = subscriptions.add;
export const end = subscriptions.end;
