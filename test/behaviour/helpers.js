/** A log, and a maker of callbacks that write their label to it and then do something more. */
export function recorder() {
  const log = [];
  const note =
    (label, then) =>
    (...args) => {
      log.push(label);
      return then?.(...args);
    };
  return { log, note };
}

/** As `note`'s second argument: does something, and returns nothing, so that no bail stops there. */
export const quietly = (action) => () => void action();

export const throwing = (error) => () => {
  throw error;
};

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** What an action throws or rejects with, in a box, since that may be `undefined`. */
export async function failureOf(action) {
  try {
    await action();
  } catch (error) {
    return { error };
  }
  throw new Error("Expected a failure");
}

/** An AbortController whose signal counts its listeners. */
export function countingController() {
  const controller = new AbortController();
  const { signal } = controller;
  const listeners = new Set();
  for (const [method, change] of [
    ["addEventListener", "add"],
    ["removeEventListener", "delete"],
  ]) {
    const original = signal[method];
    signal[method] = (type, listener) => {
      if (type === "abort") listeners[change](listener);
      original.call(signal, type, listener);
    };
  }
  return { signal, listeners, abort: (reason) => controller.abort(reason) };
}

export const hanging = () => new Promise(() => {});

/** Wraps every object that it reads, anew each time, but for maps. integration/ runs the real stores. */
export function deepProxy(target) {
  if (typeof target !== "object" || target === null || target instanceof Map) return target;
  return new Proxy(target, { get: (...access) => deepProxy(Reflect.get(...access)) });
}

/** Reads an iterator to its end: the first arguments that it yields, and then any error. */
export async function drain(iterator) {
  const seen = [];
  try {
    for await (const [first] of iterator) seen.push(first);
  } catch (error) {
    seen.push({ error });
  }
  return seen;
}
