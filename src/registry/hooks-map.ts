// The live `Map` that `getHooksMap` returns. Its keys are updated at every change. If a hook has few callbacks, they
// are also copied into the map at every change. For a hook with many callbacks that would take quadratic time, so its
// callbacks are copied only when they are read.
import { throwTypeError } from "../checks.js";
import { hasCallback, hooksWithCallbacks } from "./hook.js";
import type { Callback, Registry } from "./model.js";
import { callbacksOf } from "./order.js";

const EAGER_COPY_LIMIT = 32;

export function createHooksMap(registry: Registry): NonNullable<Registry["hooksMap"]> {
  const map = new Map<PropertyKey, Callback[] | undefined>();
  const read = map.get.bind(map);
  const write = map.set.bind(map);
  const remove = map.delete.bind(map);

  function update(name: PropertyKey): void {
    // A name whose value is `undefined` has many callbacks, which have not been copied since the last change.
    const copied = read(name);
    const isShort = !map.has(name) || (copied !== undefined && copied.length < EAGER_COPY_LIMIT);
    if (hasCallback(registry, name)) write(name, isShort ? callbacksOf(registry, name) : undefined);
    else remove(name);
  }
  function get(name: PropertyKey): Callback[] | undefined {
    if (map.has(name) && !read(name)) write(name, callbacksOf(registry, name));
    return read(name);
  }
  function* entries(): Generator<[PropertyKey, unknown]> {
    for (const name of map.keys()) yield [name, get(name)];
  }
  // The methods are overridden on the instance, and not in a subclass, so that the map equals a plain `Map` in
  // tests.
  const define = (key: PropertyKey, value: unknown): unknown => Object.defineProperty(map, key, { value });

  define("get", get);
  define("entries", entries);
  define(Symbol.iterator, entries);
  define("values", function* () {
    for (const name of map.keys()) yield get(name);
  });
  define("forEach", (callback: Callback, thisArg: unknown) => {
    for (const name of map.keys()) callback.call(thisArg, get(name), name, map);
  });
  for (const key of ["set", "delete", "clear", "getOrInsert", "getOrInsertComputed"]) {
    define(key, () =>
      throwTypeError(
        { call: "getHooksMap" },
        "the map is read-only; use on(), off(), unsubscribeAll() or destroy()",
      ),
    );
  }
  for (const { name } of hooksWithCallbacks(registry)) update(name);
  return { map, update };
}
