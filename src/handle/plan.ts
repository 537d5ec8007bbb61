// How a handle stays both constant and current.
//
// V8 inlines callbacks at the user's call site only if the way to them is made of constants. But a
// handle's functions must follow changes, and let go of ended callbacks, even when destructured. The
// one link that V8 treats as a constant although it can change is an object's prototype: it compiles
// for the present one, and throws that code away if it changes. So a handle reads its runners from an
// object whose prototype is the hook's plan, and a change to the hook resets the plan to dispatch by name.
import { isLive } from "../registry/group.js";
import type { Registry } from "../registry/model.js";
import { callOrder } from "../registry/order.js";
import { alter, bail, exec } from "./sync.js";
import { MAX_UNROLLED, type Runners, unroll } from "./unrolled.js";

/** Each new plan makes V8 recompile the caller, so each waits longer than the last, up to this many calls. */
const MAX_PATIENCE = 2 ** 20;

/** The hook's plan, which its handles share; `undefined` if it is too long, or is being observed. */
function planOf(registry: Registry, name: PropertyKey, fallback: Runners): object | undefined {
  const hook = registry.byName[name];
  if (!hook || hook.live > MAX_UNROLLED || registry.observer?.affects(name)) return;
  if (!hook.plan) {
    const entries = callOrder(registry, name).filter(isLive);
    const plan = {
      ...unroll(...(entries.flatMap((entry) => [entry, entry.run]) as Parameters<typeof unroll>)),
      discard(): void {
        hook.plan = undefined;
        Object.assign(plan, fallback);
      },
    };
    if (registry.onError) plan.exec = fallback.exec;
    hook.plan = plan;
  }
  return hook.plan;
}

/** Runners that always dispatch the hook's current callbacks. Call them as methods of the result. */
export function linkTo(registry: Registry, name: PropertyKey): Runners {
  let patience = 1;
  let calls = 0;
  // The link is passed in and not kept, so the registry never holds on to a handle.
  const tick = (link: Runners): void => {
    if (++calls < patience) return;
    calls = 0;
    patience = Math.min(patience * 4, MAX_PATIENCE);
    Object.setPrototypeOf(link, planOf(registry, name, fallback) ?? fallback);
  };
  const fallback: Runners = {
    exec(self, ...args) {
      tick(this);
      exec(registry, name, self, ...args);
    },
    alter(self, value, ...args) {
      tick(this);
      return alter(registry, name, self, value, ...args);
    },
    bail(self, ...args) {
      tick(this);
      return bail(registry, name, self, ...args);
    },
  };
  return Object.create(planOf(registry, name, fallback) ?? fallback) as Runners;
}
