// What the main entry and `hookfold/events` share. It is built as one file, which both import, so that a program
// which uses both has one copy.
export * from "./index.js";

export { checkFunction, describe, isInstance, isObject, isPlainObject, refusal, refuse } from "./checks.js";
export { exec, reachesNobody } from "./dispatch/sync.js";
export { INSPECT, summarise } from "./inspect.js";
export { textOf } from "./messages.js";
export { indexedUnder } from "./registry/ending.js";
export { isLive } from "./registry/entries.js";
export { hooksOf, isUsed } from "./registry/hook.js";
export { callbacksOf, entriesOf } from "./registry/order.js";
export { createRegistry, REGISTRY } from "./registry/registry.js";
export { NO_SETTINGS, NOT_A_CONTEXT, readSettings } from "./registry/settings.js";
export { add, end, endAll } from "./registry/subscriptions.js";
