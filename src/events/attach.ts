// How an emitter gets its registry.
import { createRegistry } from "../core.js";
import { REGISTRY } from "./constants.js";
import type { ErrorHandler, Registry } from "../registry/model.js";
import { Announcer, type Emitter } from "./announcer.js";
import { trackFailedErrorListeners } from "./error-event.js";

export type EmitterRegistry = Registry & { owner: Announcer };

type Holder = { [REGISTRY]?: EmitterRegistry };

/** An object that has the methods, but whose constructor never ran, gets its own on first use. */
export function registryOf(emitter: object): EmitterRegistry {
  return (emitter as Holder)[REGISTRY] ?? attachLate(emitter);
}

function attachLate(emitter: object): EmitterRegistry {
  const registry = registryFor(emitter);
  // Not to a prototype, whose heirs would all share it. Tools that list a class's members read its `hooks`.
  if (emitter.constructor?.prototype !== emitter) (emitter as Holder)[REGISTRY] = registry;
  return registry;
}

export function registryFor(emitter: object, onError?: ErrorHandler): EmitterRegistry {
  const registry = createRegistry(onError && trackFailedErrorListeners(onError, () => registryOf(emitter)));
  registry.owner = new Announcer(emitter as Emitter, registry);
  return registry as EmitterRegistry;
}
