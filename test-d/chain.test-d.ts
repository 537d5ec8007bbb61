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

// The echo past the last handler is part of the result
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

// The other exec would make `next` return what its type denies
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
