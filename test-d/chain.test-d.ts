// The middleware chains of createHook.
import { type ChainHandler, createHook, type HookMap, type SyncChainKey } from "hookfold";
import { expectError, expectType } from "tsd";

interface Def {
  price: (cents: number) => number;
  tax: (cents: number) => number;
  render: (id: number) => string;
  pair: (a: string, b: number) => boolean;
  maybe: (a: string, b?: number) => boolean;
  none: () => string;
  fetch: (url: URL) => Promise<string>;
  either: (id: number) => number | Promise<number>;
  log: (line: string) => void;
  own: (this: { app: true }, id: number) => number;
}
const hook = createHook<Def>();

// After the last handler, `next` returns its arguments, so their types are part of the result
expectType<number>(hook.syncExec("price", 1));
expectType<number>(hook.syncExec("price" as "price" | "tax", 1));
expectType<string | number>(hook.syncExec("render", 1));
expectType<boolean | [a: string, b: number]>(hook.syncExec("pair", "a", 1));
expectType<boolean | string | [a: string, b?: number | undefined]>(hook.syncExec("maybe", "a"));
expectType<string | undefined>(hook.syncExec("none"));
expectType<Promise<string | URL>>(hook.asyncExec("fetch", new URL("")));
expectType<Promise<number>>(hook.asyncExec("either", 1));
expectType<number | Promise<number>>(hook.syncExec("either", 1));
hook.asyncExec("log", "a");

expectType<() => void>(hook.register("price", (next) => (cents) => next(cents) * 2));
hook.register("render", (next) => (id) => (expectType<string | number>(next(id)), next(id)));
hook.register("fetch", (next) => (url) => (expectType<Promise<string | URL>>(next(url)), "cached"));
hook.register("fetch", (next) => async (url) => await next(url));
hook.register("either", (next) => async (id) => (await next(id)) + 1);
hook.register("log", (next) => async (line) => void (await next(line)));
hook.register(
  "own",
  (next) =>
    function (id) {
      expectType<{ app: true }>(this);
      return next(id);
    },
);
expectType<number>(Object.assign({ app: true as const }, hook).syncExec("own", 1));

expectError(hook.syncExec("own", 1));
expectError(hook.syncExec("prize", 1));
expectError(hook.syncExec("price", "1"));
expectError(hook.syncExec("price"));
expectError(hook.syncExec("price" as "price" | "pair", 1));
expectError(hook.register("price", (next) => () => next("1")));
expectError(hook.register("price", () => () => "free"));
expectError(hook.register("price", (next) => async (cents) => next(cents)));
expectError(hook.isRegistered("prize"));

// asyncExec rejects a sync chain and syncExec an async chain, because `next` would not return its declared type
expectError(hook.asyncExec("price", 1));
expectError(hook.syncExec("fetch", new URL("")));

const untyped = createHook();
untyped.register("any", (next) => async (a: number, b: string) => (await next(a + 1, b)) + 1);
untyped.syncExec("any", 1, "two");
untyped.asyncExec(Symbol());

export function use<D extends HookMap<D>, K extends keyof D>(key: K, handler: ChainHandler<D, K>) {
  return createHook<D>().register(key, handler);
}
type Plain = Omit<Def, "own">;
export function forward<K extends SyncChainKey<Plain>>(key: K, ...args: Parameters<Plain[K]>) {
  return createHook<Plain>().syncExec(key, ...args);
}
expectType<string | number>(forward("render", 1));
export function pass<Payload>(payload: Payload) {
  const own = createHook<{ map: (value: Payload) => Payload }>();
  own.register("map", (next) => (value) => next(value));
  expectType<Payload>(own.syncExec("map", payload));
}

// If the handlers may be async, the arguments that the last `next` returns may be wrapped in a promise
const mixed = createHook<{ page: (id: number) => string | Promise<string> }>();
expectType<string | number | Promise<string | number>>(mixed.syncExec("page", 1));

// With end functions, the last `next` does not return its arguments, so their types are not part of the result
const ended = createHook({
  render: (id: number) => `page ${id}`,
  request: async (url: URL, retries = 0) => ({ status: 404 }),
  either: (id: number): string | Promise<string> => "",
});
expectType<string>(ended.syncExec("render", 1));
expectType<Promise<{ status: number }>>(ended.asyncExec("request", new URL("")));
expectType<string | Promise<string>>(ended.syncExec("either", 1));
ended.register("render", (next) => (id) => (expectType<string>(next(id)), "cached"));
ended.register(
  "request",
  (next) => (url) => (expectType<Promise<{ status: number }>>(next(url)), next(url, 1)),
);
expectType<string>(createHook<Pick<Def, "render">>({ render: (id) => id.toFixed() }).syncExec("render", 1));
expectError(ended.register("render", () => (id) => id));
expectError(ended.register("rendre", () => () => ""));
expectError(createHook({ render: 404 }));
expectError(createHook<Pick<Def, "render" | "price">>({ render: () => "" }));
export function endWith<Payload>(payload: Payload) {
  const own = createHook({ find: (id: number) => payload, load: async (id: number) => payload });
  own.register("find", (next) => (id) => next(id));
  own.register("load", (next) => (id) => next(id));
  expectType<Payload>(own.syncExec("find", 1));
}
