import type { Callback, Registry } from "../registry/model.js";
import { liveEntries } from "../registry/order.js";
import type { Observer } from "./observer.js";
import { ANY } from "./state.js";

/**
 * Returns the callbacks and `onAny` watchers that firing a hook would call, on this instance and on those that the
 * hook is forwarded to.
 */
export function callbacksReachedBy(source: Registry, firedName: PropertyKey): Callback[] {
  const links = (source.observer as Observer | undefined)?.links;
  const destinations = links?.destinationsOf(firedName) ?? [{ registry: source, name: firedName }];
  return destinations.flatMap(({ registry, name }) => {
    const observer = registry.observer as Observer | undefined;
    const entries = liveEntries(registry, name).concat(observer ? liveEntries(observer.watchers, ANY) : []);
    return entries.map((entry) => entry.callback!);
  });
}
