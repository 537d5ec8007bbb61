// How the functions beside `Hooks` get from what a user passed to its registry.
import { isObject, refuse, type Subject } from "../checks.js";
import { REGISTRY, type Registry } from "./registry.js";

/** The registry of a `Hooks`. */
export function registryOf(hooks: unknown, subject: Subject): Registry {
  return (hooks as { [REGISTRY]?: Registry } | undefined)?.[REGISTRY] ?? refuse(subject, cureFor(hooks));
}

function cureFor(hooks: unknown): string {
  const keys = isObject(hooks) ? Object.getOwnPropertySymbols(hooks) : [];
  return keys.some((key) => Symbol.keyFor(key)?.startsWith("hookfold@"))
    ? "two versions of hookfold are loaded, and this instance comes from the other; install only one"
    : "pass a Hooks instance first";
}
