// How the functions beside `Hooks` get from what a user passed to its registry.
import { isObject, throwTypeError, type Subject } from "../checks.js";
import type { Registry, Settings } from "./model.js";
import { REGISTRY } from "./registry.js";
import { NO_SETTINGS } from "./settings.js";

/** Where to subscribe, and with which options by default. */
export interface SubscriptionTarget {
  registry: Registry;
  defaults: Settings;
}

/**
 * Where a view keeps the function that returns its target: a function, since no reactive store wraps one.
 */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol.for("hookfold@layout5.view");

type MaybeHooks =
  { [REGISTRY]?: Registry; [VIEW]?: () => SubscriptionTarget; getMaxListeners?(): unknown } | undefined;

/** The registry of a `Hooks`. A view is refused. */
export function registryOf(hooks: unknown, subject: Subject): Registry {
  const candidate = hooks as MaybeHooks;
  // An emitter whose constructor never ran gets its registry from any of its methods.
  if (!candidate?.[REGISTRY]) candidate?.getMaxListeners?.();
  return candidate?.[REGISTRY] ?? throwTypeError(subject, hintFor(hooks));
}

/** For the functions that only listen, and so take a `Hooks` or a view. */
export function targetOf(hooks: unknown, subject: Subject): SubscriptionTarget {
  return (hooks as MaybeHooks)?.[VIEW]?.() ?? { registry: registryOf(hooks, subject), defaults: NO_SETTINGS };
}

function hintFor(hooks: unknown): string {
  const keys = isObject(hooks) ? Object.getOwnPropertySymbols(hooks) : [];
  if (keys.includes(VIEW)) return "a listenOnly view can only listen; pass the Hooks instance";
  return keys.some((key) => Symbol.keyFor(key)?.startsWith("hookfold@"))
    ? "two versions of hookfold are loaded, and this instance comes from the other; install only one"
    : "pass a Hooks instance first";
}
