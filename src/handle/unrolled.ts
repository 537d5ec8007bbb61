// The unrolled loops of a handle. This file repeats itself on purpose. V8 inlines a callback only at a call site that
// has a single target, so each callback needs its own line and its own field in the plan (see plan.ts). The calls are
// written inside the handle's own functions, so that V8 inlines them even if it cannot treat the plan as a constant.
// That happens, for example, when each of several instances of a class has its own handle.
//
// Each line checks `plan.eN.callback`, because an earlier callback may have unsubscribed this one. The lines use
// `call` because V8 does not inline the callbacks with `apply`.
import { checkArguments } from "../checks.js";
import { BAIL, FOLD } from "../dispatch/modes.js";
import { alter, bail, exec } from "../dispatch/sync.js";
import type { Registry } from "../registry/model.js";
import type { PlanRef } from "./plan.js";

/**
 * Creates the object that `hookHandle` returns. `planRef` is a parameter, and not a local variable, so that V8 treats
 * it as a constant and adds no check that it has been initialised.
 */
// prettier-ignore
export function createHandle(registry: Registry, name: PropertyKey, planRef: PlanRef, onMiss: () => void): object {
  function fold(thisArg: unknown, value: unknown, ...rest: unknown[]): unknown {
    const { plan } = planRef;
    if (plan.size === 0) return foldByName(thisArg, value, ...rest);
    value = plan.f0.call(thisArg, value, ...rest);
    if (plan.size === 1) return value;
    if (plan.e1.callback !== undefined) value = plan.f1.call(thisArg, value, ...rest);
    if (plan.size === 2) return value;
    if (plan.e2.callback !== undefined) value = plan.f2.call(thisArg, value, ...rest);
    if (plan.size === 3) return value;
    if (plan.e3.callback !== undefined) value = plan.f3.call(thisArg, value, ...rest);
    if (plan.size === 4) return value;
    if (plan.e4.callback !== undefined) value = plan.f4.call(thisArg, value, ...rest);
    if (plan.size === 5) return value;
    if (plan.e5.callback !== undefined) value = plan.f5.call(thisArg, value, ...rest);
    if (plan.size === 6) return value;
    if (plan.e6.callback !== undefined) value = plan.f6.call(thisArg, value, ...rest);
    if (plan.size === 7) return value;
    if (plan.e7.callback !== undefined) value = plan.f7.call(thisArg, value, ...rest);
    return value;
  }

  // The three fallbacks below are separate functions. If their code were inside the unrolled functions, either those
  // functions would be too long for V8 to inline, or V8 would inline the fallback code instead of the callbacks. On
  // Node 26 that makes `alter` many times slower.
  function execByName(thisArg: unknown, ...args: unknown[]): void {
    onMiss();
    exec(registry, registry.byName[name], name, thisArg, ...args);
  }

  function foldByName(thisArg: unknown, value: unknown, ...rest: unknown[]): unknown {
    onMiss();
    return alter(registry, name, FOLD, thisArg, value, ...rest);
  }

  function bailByName(thisArg: unknown, ...args: unknown[]): unknown {
    onMiss();
    return bail(registry, name, BAIL, thisArg, ...args);
  }

  return {
    exec(thisArg: unknown, ...args: unknown[]): void {
      const { plan } = planRef;
      if (!plan.canExec) return execByName(thisArg, ...args);
      plan.f0.call(thisArg, ...args);
      if (plan.size === 1) return;
      if (plan.e1.callback !== undefined) plan.f1.call(thisArg, ...args);
      if (plan.size === 2) return;
      if (plan.e2.callback !== undefined) plan.f2.call(thisArg, ...args);
      if (plan.size === 3) return;
      if (plan.e3.callback !== undefined) plan.f3.call(thisArg, ...args);
      if (plan.size === 4) return;
      if (plan.e4.callback !== undefined) plan.f4.call(thisArg, ...args);
      if (plan.size === 5) return;
      if (plan.e5.callback !== undefined) plan.f5.call(thisArg, ...args);
      if (plan.size === 6) return;
      if (plan.e6.callback !== undefined) plan.f6.call(thisArg, ...args);
      if (plan.size === 7) return;
      if (plan.e7.callback !== undefined) plan.f7.call(thisArg, ...args);
    },

    alter(value: unknown, rest?: unknown, thisArg?: unknown): unknown {
      // Giving `rest` a default value would stop V8 from optimising away the caller's array literal.
      if (rest === undefined) return fold(thisArg, value);
      checkArguments(name, rest);
      return fold(thisArg, value, ...rest);
    },

    bail(thisArg: unknown, ...args: unknown[]): unknown {
      const { plan } = planRef;
      if (plan.size === 0) return bailByName(thisArg, ...args);
      let answer = plan.f0.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 1) return answer;
      if (plan.e1.callback !== undefined) answer = plan.f1.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 2) return answer;
      if (plan.e2.callback !== undefined) answer = plan.f2.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 3) return answer;
      if (plan.e3.callback !== undefined) answer = plan.f3.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 4) return answer;
      if (plan.e4.callback !== undefined) answer = plan.f4.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 5) return answer;
      if (plan.e5.callback !== undefined) answer = plan.f5.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 6) return answer;
      if (plan.e6.callback !== undefined) answer = plan.f6.call(thisArg, ...args);
      if (answer !== undefined || plan.size === 7) return answer;
      if (plan.e7.callback !== undefined) answer = plan.f7.call(thisArg, ...args);
      return answer;
    },
  };
}
