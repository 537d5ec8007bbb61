import type { ErrorHandler, Registry } from "./model.js";

// Inherits nothing, so that `__proto__` and `constructor` are names like any other. Unlike
// `Object.create(null)`, an object made from it starts in V8's fast mode and is cheap to create.
const NO_NAMES = /* @__PURE__ */ Object.create(null) as object;

class RegistryState implements Registry {
  readonly byName = Object.create(NO_NAMES) as Registry["byName"];
  totalAdded = 0;
  lastEmptiedName: Registry["lastEmptiedName"];
  byRef: Registry["byRef"];
  observer: Registry["observer"];
  watchesAllNames = false;
  interceptors: Registry["interceptors"];
  hooksMap: Registry["hooksMap"];
  owner: Registry["owner"];

  constructor(readonly onError: ErrorHandler | undefined) {}
}

/**
 * Keeps reactive stores from wrapping a class's instances in proxies, which would break all that is found
 * by identity. Vue passes over an unknown tag, Valtio over an iterable, and MobX over any class. These are
 * not members of the class, because webpack keeps an unused class that has a computed key.
 */
function hideFromReactiveStores<Class extends { prototype: object }>(type: Class): Class {
  Object.assign(type.prototype, { [Symbol.toStringTag]: "Registry", [Symbol.iterator]: () => [].values() });
  return type;
}

const NonReactiveRegistry = /* @__PURE__ */ hideFromReactiveStores(RegistryState);

export function createRegistry(onError?: ErrorHandler): Registry {
  return new NonReactiveRegistry(onError);
}

/**
 * Where a `Hooks` keeps its registry. Not `#private`, which throws behind a Proxy; a symbol, so that it
 * meets no field of a subclass; and registered, so that all copies of the library with this layout work
 * together. A change to model.ts or to the observer needs a new number, here and in `VIEW`.
 */
export const REGISTRY: unique symbol = /* @__PURE__ */ Symbol.for("hookfold@layout5");
