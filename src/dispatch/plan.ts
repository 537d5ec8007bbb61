// How a handle stays both constant and current.
//
// V8 inlines callbacks at the user's call site only if the way to them is made of constants. But a
// handle's functions must follow changes, and let go of ended callbacks, even when destructured. The
// one link that V8 treats as a constant although it can change is an object's prototype: it compiles
// for the present one, and throws that code away if it changes. So a handle reads its runners from an
// object whose prototype is the hook's plan, and a change to the hook empties the plan.
import type { Registry } from "../registry/model.js";
import { isLive } from "../registry/group.js";
import { callOrder } from "../registry/order.js";
import { alter, bail, exec } from "./sync.js";
import { MAX_UNROLLED, type Runners, unroll } from "./unrolled.js";

export type Plan = { [Mode in keyof Runners]?: Runners[Mode] | undefined };

/** Each new plan makes V8 recompile the caller, so each waits longer than the last, up to this many calls. */
const MAX_PATIENCE = 2 ** 20;

/** The hook's plan, shared by its handles, or `undefined` when a dispatch is more than plain calls. */
function planOf(registry: Registry, name: PropertyKey): Plan | undefined {
  const hook = registry.hooks[name];
  if (!hook || hook.live > MAX_UNROLLED || registry.observer?.affects(name)) return;
  const entries = callOrder(hook).filter(isLive);
  if (!hook.plan && !entries.some((entry) => entry.claim)) {
    const plan: Plan & { discard(): void } = {
      ...unroll(...(entries.flatMap((entry) => [entry, entry.callback]) as Parameters<typeof unroll>)),
      discard(): void {
        hook.plan = plan.exec = plan.alter = plan.bail = undefined;
      },
    };
    if (registry.onError) plan.exec = undefined;
    hook.plan = plan;
  }
  return hook.plan as Plan | undefined;
}

/** Dispatch by name, for when `link` has no plan. Now and then it gives `link` one. */
export function fallbackFor(registry: Registry, name: PropertyKey, link: Plan): Runners {
  let patience = 1;
  let calls = 0;
  const tick = (): void => {
    if (++calls < patience) return;
    calls = 0;
    patience = Math.min(patience * 4, MAX_PATIENCE);
    const plan = planOf(registry, name);
    if (plan) Object.setPrototypeOf(link, plan);
  };
  return {
    exec: (self, ...args) => (tick(), exec(registry, name, self, ...args)),
    alter: (self, value, ...args) => (tick(), alter(registry, name, self, value, ...args)),
    bail: (self, ...args) => (tick(), bail(registry, name, self, ...args)),
  };
}
