// Follows the links that `forward` makes. links.ts stores them.
import type { Observer } from "../observe/observer.js";
import type { Registry } from "../registry/model.js";

/** A hook that a dispatch reaches: the one that was fired, or one that it is forwarded to. */
export interface Destination {
  readonly registry: Registry;
  readonly name: PropertyKey;
}

/** The hook that a link leads to. */
export interface Link extends Destination {
  /** Identifies the link. Behind a Proxy, objects cannot be compared by identity, but symbols can. */
  readonly token: symbol;
  /** The `inherit` option. A link that was made by version 0.5 does not have this field. */
  inherits?: boolean;
}

/**
 * Returns `start`, followed by every hook that it is forwarded to, in call order. This is a depth-first traversal with
 * an explicit stack, so a long chain cannot overflow the call stack.
 */
export function destinationsFrom(start: Destination, shouldFollow?: (link: Link) => unknown): Destination[] {
  const destinations: Destination[] = [];
  const stack = [start];
  while (stack.length) {
    const destination = stack.pop()!;
    destinations.push(destination);
    for (const link of linksFrom(destination).reverse()) {
      if (!shouldFollow || shouldFollow(link)) stack.push(link);
    }
  }
  return destinations;
}

/** Whether following links from `start` leads back to that link. */
export function isInCycle(start: Link): boolean {
  // Most targets forward nothing, and that case needs no search.
  if (!(start.registry.observer as Observer | undefined)?.links) return false;
  const visited = new Set<symbol>();
  const stack = [start];
  while (stack.length) {
    for (const link of linksFrom(stack.pop()!)) {
      if (link.token === start.token) return true;
      if (!visited.has(link.token)) stack.push(link);
      visited.add(link.token);
    }
  }
  return false;
}

function linksFrom({ registry, name }: Destination): Link[] {
  return (registry.observer as Observer | undefined)?.links?.linksOf(name) ?? [];
}
