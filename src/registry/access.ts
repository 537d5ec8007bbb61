// How the functions beside `Hooks` get from what a user passed to its registry.
import { isObject, refuse, type Subject } from "../checks.js";
import type { Registry, Settings } from "./model.js";
import { REGISTRY } from "./registry.js";
import { NO_SETTINGS } from "./settings.js";

/** Where to subscribe, and with which options by default. */
export interface Target {
  registry: Registry;
  defaults: Settings;
}

/**
 * Where a view keeps the function that returns its target: a function, since no reactive store wraps one.
 */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol.for("hookfold@layout5.view");

type Holder = { [REGISTRY]?: Registry; [VIEW]?: () => Target; getMaxListeners?(): unknown } | undefined;

/** The registry of a `Hooks`. A view is refused. */
export function registryOf(hooks: unknown, subject: Subject): Registry {
  const holder = hooks as Holder;
  // An emitter whose constructor never ran gets its registry from any of its methods.
  if (!holder?.[REGISTRY]) holder?.getMaxListeners?.();
  return holder?.[REGISTRY] ?? refuse(subject, cureFor(hooks));
}

/** For the functions that only listen, and so take a `Hooks` or a view. */
export function targetOf(hooks: unknown, subject: Subject): Target {
  return (hooks as Holder)?.[VIEW]?.() ?? { registry: registryOf(hooks, subject), defaults: NO_SETTINGS };
}

function cureFor(hooks: unknown): string {
  const keys = isObject(hooks) ? Object.getOwnPropertySymbols(hooks) : [];
  if (keys.includes(VIEW)) return "a listenOnly view can only listen; pass the Hooks instance";
  return keys.some((key) => Symbol.keyFor(key)?.startsWith("hookfold@"))
    ? "two versions of hookfold are loaded, and this instance comes from the other; install only one"
    : "pass a Hooks instance first";
}
