// Finds the registry behind the `Hooks`, emitter or view that a user passes to a function such as `waitFor`. A view
// is the subscribe-only object that `listenOnly` returns.
import { isObject, throwTypeError, type Subject } from "../checks.js";
import type { Registry, Settings } from "./model.js";
import { REGISTRY } from "./registry.js";
import { NO_SETTINGS } from "./settings.js";

/** The registry to subscribe to, and the default options of the view through which it was reached. */
export interface SubscriptionTarget {
  registry: Registry;
  defaults: Settings;
}

/**
 * The key of the method that returns a view's `SubscriptionTarget`. A view provides its target through a method,
 * because a reactive store would wrap an object field in a proxy, but does not wrap a function.
 */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol.for("hookfold@layout5.view");

type MaybeHooks =
  { [REGISTRY]?: Registry; [VIEW]?: () => SubscriptionTarget; getMaxListeners?(): unknown } | undefined;

/**
 * Returns the registry of a `Hooks` or an emitter. Throws a `TypeError` for anything else, including a view. In that
 * error, `position` says which argument should be the instance.
 */
export function registryOf(hooks: unknown, subject: Subject, position = "first"): Registry {
  const candidate = hooks as MaybeHooks;
  // An emitter whose constructor never ran creates its registry when any of its methods is first called.
  if (!candidate?.[REGISTRY]) candidate?.getMaxListeners?.();
  return candidate?.[REGISTRY] ?? throwTypeError(subject, hintFor(hooks, position));
}

/** Like `registryOf`, but also accepts a view. The functions that only listen use it. */
export function subscriptionTargetOf(hooks: unknown, subject: Subject): SubscriptionTarget {
  return (hooks as MaybeHooks)?.[VIEW]?.() ?? { registry: registryOf(hooks, subject), defaults: NO_SETTINGS };
}

function hintFor(hooks: unknown, position: string): string {
  const keys = isObject(hooks) ? Object.getOwnPropertySymbols(hooks) : [];
  if (keys.includes(VIEW)) return "a listenOnly view can only listen; pass the Hooks instance";
  if (keys.includes(Symbol.for("hookfold/mini")))
    return 'this instance is from hookfold/mini; import Hooks from "hookfold"';
  return keys.some((key) => Symbol.keyFor(key)?.startsWith("hookfold@"))
    ? "two versions of hookfold are loaded, and this instance comes from the other; install only one"
    : `pass a Hooks instance ${position}`;
}
