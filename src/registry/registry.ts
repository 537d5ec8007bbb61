import type { Entry, ErrorHandler, Index, Observer } from "./model.js";

// Inherits nothing, so that `__proto__` and `constructor` are names like any other. Unlike
// `Object.create(null)`, an object made from it starts in V8's fast mode and is cheap to create.
const NO_NAMES = /* @__PURE__ */ Object.create(null) as object;

class RegistryState {
  /** Each name's first entry. */
  readonly byName = Object.create(NO_NAMES) as Record<PropertyKey, Entry | undefined>;
  /** Ticks at each change. */
  clock = 0;
  /**
   * Equals `clock` while the registry is plain: it has no `onError`, no observer and no ranking. So one
   * comparison tells `exec` both that it may walk a list, and that no callback has changed one.
   */
  plainAt = 0;
  /** Some entry has had a priority or a constraint, so a list may not be in call order. */
  ranked = false;
  /** The name that lost its last entry most recently. No other stays in `byName` without an entry. */
  emptied: PropertyKey = "";
  /** Unset while nothing observes. */
  observer: Observer | undefined;
  byRef: Index | undefined;
  /** What `getHooksMap` returns, once it has been called, and how to tell it of a change. */
  mirror: { readonly map: object; update(name: PropertyKey): void } | undefined;

  constructor(readonly onError?: ErrorHandler) {
    this.tick();
  }

  /** Notes a change of the subscriptions or of the observer. */
  tick(): void {
    this.clock++;
    const isPlain = this.onError === undefined && this.observer === undefined && !this.ranked;
    this.plainAt = isPlain ? this.clock : -1;
  }
}

/**
 * Keeps reactive stores from wrapping a class's instances in proxies, which would break all that is found
 * by identity. Vue passes over an unknown tag, Valtio over an iterable, and MobX over any class. These are
 * not members of the class, because webpack keeps an unused class that has a computed key.
 */
function unproxied<Class extends { prototype: object }>(type: Class): Class {
  Object.assign(type.prototype, { [Symbol.toStringTag]: "Registry", [Symbol.iterator]: () => [].values() });
  return type;
}

/** The subscriptions of one instance. */
export type Registry = RegistryState;
export const Registry = /* @__PURE__ */ unproxied(RegistryState);

/**
 * Where a `Hooks` keeps its registry. Not `#private`, which throws behind a Proxy; a symbol, so that it
 * meets no field of a subclass; and registered, so that all copies of the library with this layout work
 * together. A change to the class above, to model.ts or to the observer needs a new number, here and in `VIEW`.
 */
export const REGISTRY: unique symbol = /* @__PURE__ */ Symbol.for("hookfold@layout2");
