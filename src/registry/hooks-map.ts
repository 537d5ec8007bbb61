// The `Map` that `getHooksMap` returns. Its names are always current. So are a short hook's callbacks, but
// copying a long one's at each change would take quadratic time, so those are left out until they are read.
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
    const isShort = !map.has(name) || (read(name)?.length ?? EAGER_COPY_LIMIT) < EAGER_COPY_LIMIT;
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
  // Own members and not a subclass, so that it still equals a plain Map in a user's tests.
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
