// Helpers shared by the tests. They must work in every runtime, so they import nothing.

/**
 * Returns a `log` array and a `note` function. `note(label, then)` creates a callback that pushes `label`
 * to the log, and then calls the optional `then` with its arguments and returns the result.
 */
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

/** Wraps `action` to discard its result. Pass it to `note`, so that a bail does not stop at that callback. */
export const quietly = (action) => () => void action();

/** Creates a function that throws `error`. */
export const throwing = (error) => () => {
  throw error;
};

/** Returns a `promise` with its `resolve` and `reject` functions. */
export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** Resolves after `ms` milliseconds. */
export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Resolves to `{ error }` with the value that `action` throws or rejects with, and rejects if `action` succeeds.
 * The value is wrapped in an object because it may be `undefined`.
 */
export async function failureOf(action) {
  try {
    await action();
  } catch (error) {
    return { error };
  }
  throw new Error("Expected a failure");
}

/** Returns a `signal`, its `abort` function, and the live set of the signal's abort `listeners`. */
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

/** A callback whose promise never settles. */
export const hanging = () => new Promise(() => {});

/**
 * Imitates a reactive store: every object that is read through the proxy, except a Map, gets a new proxy.
 * integration/ tests the real store libraries.
 */
export function deepProxy(target) {
  if (typeof target !== "object" || target === null || target instanceof Map) return target;
  return new Proxy(target, { get: (...access) => deepProxy(Reflect.get(...access)) });
}

/** Reads an iterator to its end. Returns the first argument of each dispatch, then `{ error }` if it threw. */
export async function drain(iterator) {
  const seen = [];
  try {
    for await (const [first] of iterator) seen.push(first);
  } catch (error) {
    seen.push({ error });
  }
  return seen;
}
