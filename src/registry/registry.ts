import type { ErrorHandler, Registry } from "./model.js";

// The prototype of `byName`. It has no properties, so `__proto__` and `constructor` are ordinary hook names. An
// object that inherits from it starts in V8's fast mode and is cheap to create, unlike `Object.create(null)`.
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

  constructor(public onError: ErrorHandler | undefined) {}
}

/**
 * Stops reactive stores from wrapping instances of a class in proxies, which would break lookups by identity. Vue
 * skips an object with an unknown `toStringTag`, Valtio skips an iterable, and MobX skips any class instance.
 * `Symbol.toStringTag` and `Symbol.iterator` are not declared in the class, because webpack cannot drop an unused
 * class that has a computed key.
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
 * The key under which a `Hooks` keeps its registry. A `#private` field would throw behind a Proxy, and a string key
 * could clash with a field of a subclass.
 *
 * The symbol is registered, so copies of the library can use each other's instances. A host and its plugins often
 * install different versions, so the layout number in the symbol must stay at 5, here and in `VIEW`. You may add a
 * field to the records in model.ts or to the observer if an older copy can ignore the field, and if the new code works
 * on a record that lacks it.
 */
export const REGISTRY: unique symbol = /* @__PURE__ */ Symbol.for("hookfold@layout5");
