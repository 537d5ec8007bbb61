// Straight-line dispatch for handles. This is the one file that repeats itself, and on purpose: V8
// inlines a callback only from a call that it can see has one target, so each callback needs its own
// line and its own field. The lines stand in the handle's own functions, so that they are inlined
// even where the plan is no constant, as in a class with several instances.
//
// `e1.callback` is how a line sees that an earlier callback has just ended its subscription.
// With `f.apply` in place of `f.call`, V8 inlined no callback.
import { checkArguments } from "../checks.js";
import { BAIL, FOLD } from "../dispatch/modes.js";
import { alter, bail, exec } from "../dispatch/sync.js";
import type { Registry } from "../registry/model.js";
import type { Follower } from "./plan.js";

/** `follower` is a parameter, which makes it a constant that needs no check. */
// prettier-ignore
export function handleOver(registry: Registry, name: PropertyKey, follower: Follower, missed: () => void): object {
  function fold(self: unknown, value: unknown, ...rest: unknown[]): unknown {
    const { plan } = follower;
    if (plan.size === 0) return foldByName(self, value, ...rest);
    value = plan.f0.call(self, value, ...rest);
    if (plan.size === 1) return value;
    if (plan.e1.callback !== undefined) value = plan.f1.call(self, value, ...rest);
    if (plan.size === 2) return value;
    if (plan.e2.callback !== undefined) value = plan.f2.call(self, value, ...rest);
    if (plan.size === 3) return value;
    if (plan.e3.callback !== undefined) value = plan.f3.call(self, value, ...rest);
    if (plan.size === 4) return value;
    if (plan.e4.callback !== undefined) value = plan.f4.call(self, value, ...rest);
    if (plan.size === 5) return value;
    if (plan.e5.callback !== undefined) value = plan.f5.call(self, value, ...rest);
    if (plan.size === 6) return value;
    if (plan.e6.callback !== undefined) value = plan.f6.call(self, value, ...rest);
    if (plan.size === 7) return value;
    if (plan.e7.callback !== undefined) value = plan.f7.call(self, value, ...rest);
    return value;
  }

  // The three fallbacks are functions of their own. Written in place, they make the unrolled functions too long for
  // V8 to inline, or are inlined instead of the callbacks. On Node 26 that makes a fold many times slower.
  function execByName(self: unknown, ...args: unknown[]): void {
    missed();
    exec(registry, registry.byName[name], name, self, ...args);
  }

  function foldByName(self: unknown, value: unknown, ...rest: unknown[]): unknown {
    missed();
    return alter(registry, name, FOLD, self, value, ...rest);
  }

  function bailByName(self: unknown, ...args: unknown[]): unknown {
    missed();
    return bail(registry, name, BAIL, self, ...args);
  }

  return {
    exec(self: unknown, ...args: unknown[]): void {
      const { plan } = follower;
      if (!plan.servesExec) return execByName(self, ...args);
      plan.f0.call(self, ...args);
      if (plan.size === 1) return;
      if (plan.e1.callback !== undefined) plan.f1.call(self, ...args);
      if (plan.size === 2) return;
      if (plan.e2.callback !== undefined) plan.f2.call(self, ...args);
      if (plan.size === 3) return;
      if (plan.e3.callback !== undefined) plan.f3.call(self, ...args);
      if (plan.size === 4) return;
      if (plan.e4.callback !== undefined) plan.f4.call(self, ...args);
      if (plan.size === 5) return;
      if (plan.e5.callback !== undefined) plan.f5.call(self, ...args);
      if (plan.size === 6) return;
      if (plan.e6.callback !== undefined) plan.f6.call(self, ...args);
      if (plan.size === 7) return;
      if (plan.e7.callback !== undefined) plan.f7.call(self, ...args);
    },

    alter(value: unknown, rest?: unknown, self?: unknown): unknown {
      // Two calls and no default value, for the reason given in `Hooks.alter`.
      if (rest === undefined) return fold(self, value);
      checkArguments(name, rest);
      return fold(self, value, ...rest);
    },

    bail(self: unknown, ...args: unknown[]): unknown {
      const { plan } = follower;
      if (plan.size === 0) return bailByName(self, ...args);
      let answer = plan.f0.call(self, ...args);
      if (answer !== undefined || plan.size === 1) return answer;
      if (plan.e1.callback !== undefined) answer = plan.f1.call(self, ...args);
      if (answer !== undefined || plan.size === 2) return answer;
      if (plan.e2.callback !== undefined) answer = plan.f2.call(self, ...args);
      if (answer !== undefined || plan.size === 3) return answer;
      if (plan.e3.callback !== undefined) answer = plan.f3.call(self, ...args);
      if (answer !== undefined || plan.size === 4) return answer;
      if (plan.e4.callback !== undefined) answer = plan.f4.call(self, ...args);
      if (answer !== undefined || plan.size === 5) return answer;
      if (plan.e5.callback !== undefined) answer = plan.f5.call(self, ...args);
      if (answer !== undefined || plan.size === 6) return answer;
      if (plan.e6.callback !== undefined) answer = plan.f6.call(self, ...args);
      if (answer !== undefined || plan.size === 7) return answer;
      if (plan.e7.callback !== undefined) answer = plan.f7.call(self, ...args);
      return answer;
    },
  };
}
