// The synchronous modes. They take about half the time where V8 inlines them into their caller and forwards `args`
// on the stack. So each has a short loop of its own, spells `begin` out, and only ever spreads or applies `args`.
import { nextLive } from "../registry/entries.js";
import type { Entry, Guard, Hook, Mode, Registry } from "../registry/model.js";
import { routeOf, spend, unwatched } from "./call.js";
import { blamed, reportOrThrow, reportRejection, sourceOf } from "./failures.js";
import { REPORTING } from "./modes.js";

/** Most events have no subscriber. This test is short enough to be inlined even where `exec` is not. */
export function reachesNobody(registry: Registry, hook: Hook | undefined): boolean {
  return hook === undefined && registry.isAllWatched === false;
}

/** Returns whether the hook had a callback. The caller looks it up, and may skip this call if `reachesNobody`. */
export function exec(
  registry: Registry,
  hook: Hook | undefined,
  name: PropertyKey,
  self: unknown,
  ...args: unknown[]
): boolean {
  const route = routeOf(registry, REPORTING);
  const via = route?.via;
  const entries = unwatched(registry, hook) ?? registry.observer!.begin(name, REPORTING, self, ...args);
  const count = entries.length;
  for (let index = 0; index < count; index++) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    if (callback === undefined) {
      index = nextLive(entries, index) - 1;
      continue;
    }
    const blame = route?.blame;
    try {
      const result =
        via === undefined && entry.once === false
          ? callback.apply(self, args)
          : callAside(entry, via, name, REPORTING, self, ...args);
      if (result !== undefined) reportRejection(registry, result, blame, name, callback, settings);
    } catch (error) {
      reportOrThrow(registry, error, blame, sourceOf(name, callback, settings.id));
    }
  }
  return count > 0;
}

export function alter(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  self: unknown,
  value: unknown,
  ...rest: unknown[]
): unknown {
  const route = routeOf(registry, mode);
  const via = route?.via;
  const entries =
    unwatched(registry, registry.byName[name]) ?? registry.observer!.begin(name, mode, self, value, ...rest);
  for (let index = 0, count = entries.length; index < count; index++) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    if (callback === undefined) {
      index = nextLive(entries, index) - 1;
      continue;
    }
    const blame = route?.blame;
    try {
      let result: unknown;
      if (via !== undefined || entry.once === true)
        result = callAside(entry, via, name, mode, self, value, ...rest);
      // A spread behind another argument takes nearly twice as long.
      else if (rest.length === 0) result = callback.call(self, value);
      else if (rest.length === 1) result = callback.call(self, value, rest[0]);
      else result = callback.call(self, value, ...rest);
      value = mode.skipsNullish ? (result ?? value) : result;
    } catch (error) {
      throw blamed(error, blame, sourceOf(name, callback, settings.id));
    }
  }
  return value;
}

export function bail(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  self: unknown,
  ...args: unknown[]
): unknown {
  const route = routeOf(registry, mode);
  const via = route?.via;
  const entries =
    unwatched(registry, registry.byName[name]) ?? registry.observer!.begin(name, mode, self, ...args);
  for (let index = 0, count = entries.length; index < count; index++) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    if (callback === undefined) {
      index = nextLive(entries, index) - 1;
      continue;
    }
    const blame = route?.blame;
    try {
      const answer =
        via === undefined && entry.once === false
          ? callback.apply(self, args)
          : callAside(entry, via, name, mode, self, ...args);
      if (answer !== undefined && (answer !== null || !mode.skipsNullish)) return answer;
    } catch (error) {
      throw blamed(error, blame, sourceOf(name, callback, settings.id));
    }
  }
}

/** Calls a `once`, or through interceptors. A function of its own, or it would make the loops too long to inline. */
function callAside(
  entry: Entry,
  guard: Guard | undefined,
  name: PropertyKey,
  mode: Mode,
  self: unknown,
  ...args: unknown[]
): unknown {
  return guard === undefined ? spend(entry)!.apply(self, args) : guard.call(entry, name, mode, self, args);
}
