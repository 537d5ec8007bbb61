// Straight-line dispatch for handles. This is the one file that repeats itself, and on purpose: V8
// inlines a callback only from a call that it can see has one target, so each callback needs its own
// line and its own constant. They are parameters because those need no check for initialisation, and
// there are several sizes because V8 inlines only so much bytecode into one caller.
//
// `e1.callback` is how a line sees that an earlier callback has just ended its subscription.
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
  if (!e1) return {
    exec: (self, ...args) => f0.call(self, ...args),
    alter: (self, value, ...args) => f0.call(self, value, ...args),
    bail: (self, ...args) => f0.call(self, ...args),
  };
  const bail: Runners["bail"] = (self, ...args) => {
    let value = f0.call(self, ...args);
    if (value === undefined && e1?.callback) value = f1.call(self, ...args);
    if (value === undefined && e2?.callback) value = f2.call(self, ...args);
    if (value === undefined && e3?.callback) value = f3.call(self, ...args);
    if (value === undefined && e4?.callback) value = f4.call(self, ...args);
    if (value === undefined && e5?.callback) value = f5.call(self, ...args);
    if (value === undefined && e6?.callback) value = f6.call(self, ...args);
    if (value === undefined && e7?.callback) value = f7.call(self, ...args);
    return value;
  };
  if (!e4) return {
    exec(self, ...args) {
      f0.call(self, ...args);
      if (e1?.callback) f1.call(self, ...args);
      if (e2?.callback) f2.call(self, ...args);
      if (e3?.callback) f3.call(self, ...args);
    },
    alter(self, value, ...args) {
      value = f0.call(self, value, ...args);
      if (e1?.callback) value = f1.call(self, value, ...args);
      if (e2?.callback) value = f2.call(self, value, ...args);
      if (e3?.callback) value = f3.call(self, value, ...args);
      return value;
    },
    bail,
  };
  return {
    exec(self, ...args) {
      f0.call(self, ...args);
      if (e1?.callback) f1.call(self, ...args);
      if (e2?.callback) f2.call(self, ...args);
      if (e3?.callback) f3.call(self, ...args);
      if (e4?.callback) f4.call(self, ...args);
      if (e5?.callback) f5.call(self, ...args);
      if (e6?.callback) f6.call(self, ...args);
      if (e7?.callback) f7.call(self, ...args);
    },
    alter(self, value, ...args) {
      value = f0.call(self, value, ...args);
      if (e1?.callback) value = f1.call(self, value, ...args);
      if (e2?.callback) value = f2.call(self, value, ...args);
      if (e3?.callback) value = f3.call(self, value, ...args);
      if (e4?.callback) value = f4.call(self, value, ...args);
      if (e5?.callback) value = f5.call(self, value, ...args);
      if (e6?.callback) value = f6.call(self, value, ...args);
      if (e7?.callback) value = f7.call(self, value, ...args);
      return value;
    },
    bail,
  };
}
