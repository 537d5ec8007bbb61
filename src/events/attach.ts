// Creates an emitter's registry and attaches it to the emitter.
import { createRegistry, trackErrorListeners } from "../shared-bundle.js";
import { REGISTRY } from "./hot-path.js";
import type { ErrorHandler, Registry } from "../registry/model.js";
import { EmitterState, type Emitter } from "./emitter-state.js";

export type EmitterRegistry = Registry & { owner: EmitterState };

/** Where an emitter keeps a registry that it did not get from the constructor. */
const LATE_REGISTRY: unique symbol = /* @__PURE__ */ Symbol();

type MaybeAttached = { [REGISTRY]?: EmitterRegistry; [LATE_REGISTRY]?: EmitterRegistry };

/**
 * Returns an emitter's registry. An object that has the methods, but whose constructor never ran, gets one here.
 */
export function emitterRegistryOf(emitter: object): EmitterRegistry {
  return (emitter as MaybeAttached)[REGISTRY] ?? attachLate(emitter);
}

function attachLate(emitter: object): EmitterRegistry {
  const registry = createEmitterRegistry(emitter);
  // `emitter` may be the prototype of a class: tools that list a class's members read the `hooks` getter on the
  // prototype, and that getter asks for a registry. The registry must not be stored on such a prototype.
  if (emitter.constructor?.prototype !== emitter) {
    (emitter as MaybeAttached)[LATE_REGISTRY] = registry;
    Object.defineProperty(emitter, REGISTRY, lateRegistryAccessor);
  }
  return registry;
}

/**
 * An object whose constructor never ran may turn out to be a prototype, as `Old.prototype` is after
 * `Old.prototype = Object.create(EventEmitter.prototype)`. If that prototype has been subscribed to, its instances
 * share its registry, as they share its listeners in Node. Otherwise each instance gets a registry of its own, with
 * the prototype's `maxListeners`.
 */
const lateRegistryAccessor: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: MaybeAttached): EmitterRegistry {
    const found = this[LATE_REGISTRY]!;
    if (found.totalAdded > 0 || found.observer || Object.getOwnPropertyDescriptor(this, LATE_REGISTRY))
      return found;
    const own = attachLate(this);
    own.owner.maxListeners = found.owner.maxListeners;
    return own;
  },
  // For the constructor, if it does run on an object that inherits this accessor.
  set(this: object, value: unknown): void {
    Object.defineProperty(this, REGISTRY, { value, writable: true, enumerable: true, configurable: true });
  },
};

export function createEmitterRegistry(emitter: object, onError?: ErrorHandler): EmitterRegistry {
  const registry = createRegistry();
  registry.owner = new EmitterState(emitter as Emitter, registry);
  if (onError) registry.onError = trackErrorListeners(registry, onError);
  return registry as EmitterRegistry;
}
