// The state of an observer. Watchers, replays and interceptors are stored as entries in separate registries, so
// that signals, refs, `unsubscribeAll` and `destroy` remove them with the same code that removes callbacks.
import type { Inheritance, InterceptorChain, Registry } from "../registry/model.js";

/** The reserved names under which `onAny`, `intercept` and `onSubscribe` are stored in `watchers`. */
export const ANY: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.any");
export const INTERCEPT: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.intercept");
export const SUBSCRIBE: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.subscribe");

export interface Dispatch {
  name: PropertyKey;
  thisArg: unknown;
  args: unknown[];
}

export interface ObserverState {
  /** The registry that is being observed. */
  readonly registry: Registry;
  /** `waitFor` and `iterate` are stored under the hook's name, and the others under the reserved names above. */
  readonly watchers: Registry;
  /** One entry for each call of `replay`. Its callback stores a dispatch in `lastDispatches`. */
  readonly replays: Registry;
  /** The stored dispatch of each replay. The key is its entry's `sequence`. */
  readonly lastDispatches: Map<number, Dispatch>;
  /** For each interceptor, the chain to use while it is the only one. The key is its entry's `sequence`. */
  readonly soloChains: Map<number, InterceptorChain>;
  /** Set while a `forward` link from the registry has the `inherit` option. */
  inheritance: Inheritance | undefined;
}
