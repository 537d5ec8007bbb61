// How a handle (the result of `hookHandle`) lets V8 inline a hook's callbacks, and still sees subscription changes.
//
// A handle calls the callbacks from a "plan", which is a snapshot of the hook. V8 inlines the callbacks at the user's
// call site only if every reference that leads to them is a constant. But a handle's functions must see changes to
// the hook and release unsubscribed callbacks, even when the user has destructured those functions.
//
// An object's prototype is the only reference that can change and that V8 still treats as a constant. V8 compiles
// code for the current prototype, and discards that code if the prototype changes. So a handle inherits its plan from
// a prototype, called the "holder", that belongs to the hook. A change to the hook empties the holder.
import { interceptorsFor } from "../dispatch/call.js";
import { ensureExtras } from "../registry/hook.js";
import type { Callback, Entry, Registry } from "../registry/model.js";
import { liveEntries } from "../registry/order.js";

type Position = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7;
const MAX_PLAN_SIZE = 8;

/**
 * Each new plan makes V8 recompile the caller. So a handle that has no plan waits for some dispatches before it asks
 * for a new plan. Each wait is longer than the last (an exponential back-off). This constant is the longest wait,
 * counted in dispatches.
 */
const MAX_BACKOFF = 1_048_576;

/**
 * A snapshot of a hook in call order: `f0` to `f7` are the callbacks, and `e1` to `e7` are their entries. The
 * fields never change, and only the first `size` positions are set.
 */
type Plan = Record<`e${Exclude<Position, 0>}`, Entry> &
  Record<`f${Position}`, Callback> & {
    /** The number of callbacks. 0 means that there is no plan, and the handle must fire the hook by name. */
    size: number;
    /** Whether `exec` may use the plan. It may not if `size` is 0, or if failures must be reported to `onError`. */
    canExec: boolean;
  };

/** A handle's reference to the current plan. It inherits `plan` from the hook's holder. */
export interface PlanRef {
  readonly plan: Plan;
}

// prettier-ignore
function createPlan(entries: Entry[], canExec: boolean): Plan {
  const [, e1, e2, e3, e4, e5, e6, e7] = entries;
  const [f0, f1, f2, f3, f4, f5, f6, f7] = entries.map(({ callback }) => callback);
  return { size: entries.length, canExec, f0, e1, f1, e2, f2, e3, f3, e4, f4, e5, f5, e6, f6, e7, f7 } as Plan;
}

const NO_PLAN = /* @__PURE__ */ createPlan([], false);
const EMPTY_HOLDER: PlanRef = { plan: NO_PLAN };

/**
 * Returns the holder that all handles of a hook share. The holder is empty if the hook cannot have a plan, because
 * it is observed or intercepted, has too many callbacks, or has a `once` callback.
 */
function planHolderFor(registry: Registry, name: PropertyKey): object {
  const hook = registry.byName[name];
  if (!hook?.liveCount || hook.liveCount > MAX_PLAN_SIZE) return EMPTY_HOLDER;
  if (registry.watchesAllNames || hook.extras?.observerCount) return EMPTY_HOLDER;
  if (interceptorsFor(registry, name)) return EMPTY_HOLDER;
  const extras = ensureExtras(hook);
  if (extras.planHolder) return extras.planHolder;
  const entries = liveEntries(registry, name);
  if (entries.some(({ once }) => once)) return EMPTY_HOLDER;
  const holder = {
    plan: createPlan(entries, !registry.onError),
    invalidate(): void {
      extras.planHolder = undefined;
      holder.plan = NO_PLAN;
    },
  };
  extras.planHolder = holder;
  return holder;
}

/**
 * Creates a reference to a hook's plan. The handle calls `onMiss` for each dispatch that finds no plan. After
 * enough misses, `onMiss` points the reference at a new plan.
 */
export function createPlanRef(
  registry: Registry,
  name: PropertyKey,
): { planRef: PlanRef; onMiss: () => void } {
  const planRef = Object.create(planHolderFor(registry, name)) as PlanRef;
  let backoff = 1;
  let misses = 0;
  function onMiss(): void {
    misses++;
    if (misses < backoff) return;
    misses = 0;
    backoff = Math.min(backoff * 4, MAX_BACKOFF);
    Object.setPrototypeOf(planRef, planHolderFor(registry, name));
  }
  return { planRef, onMiss };
}
