// How a handle stays both constant and current.
//
// V8 inlines callbacks at the user's call site only if the way to them is made of constants. But a
// handle's functions must follow changes, and let go of ended callbacks, even when destructured. The
// one reference that V8 treats as a constant although it can change is an object's prototype: it compiles
// for the present one, and throws that code away if it changes. So a handle inherits its plan from a
// holder that belongs to the hook, and a change to the hook empties the holder.
import { extrasOf } from "../registry/hook.js";
import type { Callback, Entry, Registry } from "../registry/model.js";
import { entriesOf } from "../registry/order.js";

type Position = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
const MAX_SIZE = 8;

/** Each new plan makes V8 recompile the caller, so each waits longer than the last, up to this many calls. */
const MAX_PATIENCE = 1_048_576;

/** A hook's entries and their callbacks, in call order, in fields that never change. Read only the first `size`. */
type Plan = Record<`e${Exclude<Position, 0>}`, Entry> &
  Record<`f${Position}`, Callback> & {
    /** 0 means that there is no plan, and the handle must dispatch by name. */
    size: number;
    /** False with `onError` too. */
    servesExec: boolean;
  };

/** Has the current plan. */
export interface Follower {
  readonly plan: Plan;
}

// prettier-ignore
function planFor(entries: Entry[], servesExec: boolean): Plan {
  const [, e1, e2, e3, e4, e5, e6, e7] = entries;
  const [f0, f1, f2, f3, f4, f5, f6, f7] = entries.map(({ callback }) => callback);
  return { size: entries.length, servesExec, f0, e1, f1, e2, f2, e3, f3, e4, f4, e5, f5, e6, f6, e7, f7 } as Plan;
}

const NO_PLAN = /* @__PURE__ */ planFor([], false);
const EMPTY_HOLDER: Follower = { plan: NO_PLAN };

/** The holder that a hook's handles share. It is empty if the hook is observed, too long, or has a `once`. */
function holderOf(registry: Registry, name: PropertyKey): object {
  const hook = registry.byName[name];
  if (!hook?.live || hook.live > MAX_SIZE) return EMPTY_HOLDER;
  if (registry.guard || registry.isAllWatched || hook.extras?.watchers) return EMPTY_HOLDER;
  const extras = extrasOf(hook);
  if (extras.planHolder) return extras.planHolder;
  const entries = entriesOf(registry, name);
  if (entries.some(({ once }) => once)) return EMPTY_HOLDER;
  const holder = {
    plan: planFor(entries, !registry.onError),
    empty(): void {
      extras.planHolder = undefined;
      holder.plan = NO_PLAN;
    },
  };
  return (extras.planHolder = holder);
}

/** Follows a hook. Call `missed` for each dispatch that found no plan: in time, it looks for a new one. */
export function follow(registry: Registry, name: PropertyKey): { follower: Follower; missed: () => void } {
  const follower = Object.create(holderOf(registry, name)) as Follower;
  let patience = 1;
  let misses = 0;
  function missed(): void {
    if (++misses < patience) return;
    misses = 0;
    patience = Math.min(patience * 4, MAX_PATIENCE);
    Object.setPrototypeOf(follower, holderOf(registry, name));
  }
  return { follower, missed };
}
