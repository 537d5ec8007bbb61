// Straight-line dispatch for handles. This is the one file that repeats itself, and on purpose: V8
// inlines a callback only from a call that it can see has one target, so each callback needs its own
// line and its own constant. They are parameters because those need no check for initialisation, and
// there are several sizes because V8 inlines only so much bytecode into one caller.
//
// `e1.run` is how a line sees that an earlier callback has just ended its subscription.
// `f.call(self, ...args)` measured faster than `f.apply` and `Reflect.apply`.
import type { Callback, Entry } from "../registry/model.js";

export const MAX_UNROLLED = 8;

type E = Entry | undefined;
type F = Callback;

export interface Runners {
  exec: (self: unknown, ...args: unknown[]) => void;
  alter: (self: unknown, value: unknown, ...rest: unknown[]) => unknown;
  bail: (self: unknown, ...args: unknown[]) => unknown;
}

/** Takes up to eight entries, each followed by its callback. */
// prettier-ignore
export function unroll(
  _: E, f0: F, e1: E, f1: F, e2: E, f2: F, e3: E, f3: F, e4: E, f4: F, e5: E, f5: F, e6: E, f6: F, e7: E, f7: F,
): Runners {
  const bail: Runners["bail"] = (self, ...args) => {
    let value = f0.call(self, ...args);
    if (value === undefined && e1?.run !== undefined) value = f1.call(self, ...args);
    if (value === undefined && e2?.run !== undefined) value = f2.call(self, ...args);
    if (value === undefined && e3?.run !== undefined) value = f3.call(self, ...args);
    if (value === undefined && e4?.run !== undefined) value = f4.call(self, ...args);
    if (value === undefined && e5?.run !== undefined) value = f5.call(self, ...args);
    if (value === undefined && e6?.run !== undefined) value = f6.call(self, ...args);
    if (value === undefined && e7?.run !== undefined) value = f7.call(self, ...args);
    return value;
  };
  if (!e1) return {
    exec: (self, ...args) => f0.call(self, ...args),
    alter: (self, value, ...args) => f0.call(self, value, ...args),
    bail,
  };
  if (!e4) return {
    exec(self, ...args) {
      f0.call(self, ...args);
      if (e1.run !== undefined) f1.call(self, ...args);
      if (e2?.run !== undefined) f2.call(self, ...args);
      if (e3?.run !== undefined) f3.call(self, ...args);
    },
    alter(self, value, ...args) {
      value = f0.call(self, value, ...args);
      if (e1.run !== undefined) value = f1.call(self, value, ...args);
      if (e2?.run !== undefined) value = f2.call(self, value, ...args);
      if (e3?.run !== undefined) value = f3.call(self, value, ...args);
      return value;
    },
    bail,
  };
  return {
    exec(self, ...args) {
      f0.call(self, ...args);
      if (e1.run !== undefined) f1.call(self, ...args);
      if (e2!.run !== undefined) f2.call(self, ...args);
      if (e3!.run !== undefined) f3.call(self, ...args);
      if (e4.run !== undefined) f4.call(self, ...args);
      if (e5?.run !== undefined) f5.call(self, ...args);
      if (e6?.run !== undefined) f6.call(self, ...args);
      if (e7?.run !== undefined) f7.call(self, ...args);
    },
    alter(self, value, ...args) {
      value = f0.call(self, value, ...args);
      if (e1.run !== undefined) value = f1.call(self, value, ...args);
      if (e2!.run !== undefined) value = f2.call(self, value, ...args);
      if (e3!.run !== undefined) value = f3.call(self, value, ...args);
      if (e4.run !== undefined) value = f4.call(self, value, ...args);
      if (e5?.run !== undefined) value = f5.call(self, value, ...args);
      if (e6?.run !== undefined) value = f6.call(self, value, ...args);
      if (e7?.run !== undefined) value = f7.call(self, value, ...args);
      return value;
    },
    bail,
  };
}
