import { refuse } from "../checks.js";
import { REGISTRY, type Registry } from "./model.js";

/** The registry behind what a user passed as `hooks`. */
export function registryOf(hooks: unknown, name: unknown = "*"): Registry {
  return (
    (hooks as { [REGISTRY]?: Registry } | undefined)?.[REGISTRY] ??
    refuse(name, "pass a Hooks instance first")
  );
}
