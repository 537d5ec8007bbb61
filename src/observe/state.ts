// What observes one registry. Each observer is a subscription in a registry of its own, so it ends as callbacks do.
import type { InterceptorChain, Registry } from "../registry/model.js";

/** The names under which `onAny`, `intercept` and `onSubscribe` subscribe. */
export const ANY: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.any");
export const INTERCEPT: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.intercept");
export const SUBSCRIBE: unique symbol = /* @__PURE__ */ Symbol.for("hookfold.subscribe");

export interface Dispatch {
  name: PropertyKey;
  thisArg: unknown;
  args: unknown[];
}

export interface ObserverState {
  readonly registry: Registry;
  /** Watchers of one name, under that name, and the rest under the names above. */
  readonly watchers: Registry;
  /** An entry for each call of `replay`, whose callback keeps a dispatch in `kept`. */
  readonly replays: Registry;
  readonly lastDispatches: Map<number, Dispatch>;
  /** Each interceptor's guard for when it is the only one. */
  readonly soloChains: Map<number, InterceptorChain>;
}
