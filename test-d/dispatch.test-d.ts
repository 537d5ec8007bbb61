// The same checks for each dispatch method. The lines repeat because a type test cannot loop over methods.
import { type HookArgs, Hooks, type UntypedHooks } from "hookfold";
import { expectError, expectType } from "tsd";
import { type Def, type Row, row } from "./def.js";

declare const hooks: Hooks<Def>;
declare const alike: "title" | "label";
declare const unlike: "title" | "find";
declare const anything: any;

// Results, also for a union of names whose hooks take the same arguments
expectType<Hooks<Def>>(hooks.exec("title", null, "a", "en"));
expectType<Hooks<Def>>(hooks.exec(alike, null, "a", "en"));
expectType<Hooks<Def>>(hooks.emit("title", null, "a", "en"));
expectType<Hooks<Def>>(hooks.emit(alike, null, "a", "en"));
expectType<Promise<string>[]>(hooks.execAsync("title", null, "a", "en"));
expectType<Promise<string>[]>(hooks.execAsync(alike, null, "a", "en"));
expectType<Promise<string>[]>(hooks.emitAsync("title", null, "a", "en"));
expectType<Promise<string>[]>(hooks.emitAsync(alike, null, "a", "en"));
expectType<Promise<string[]>>(hooks.execSerial("title", null, "a", "en"));
expectType<Promise<string[]>>(hooks.execSerial(alike, null, "a", "en"));
expectType<Promise<string[]>>(hooks.execParallel("title", null, "a", "en"));
expectType<Promise<string[]>>(hooks.execParallel(alike, null, "a", "en"));
expectType<string | undefined>(hooks.bail("title", null, "a", "en"));
expectType<string | undefined>(hooks.bail(alike, null, "a", "en"));
expectType<Promise<string | undefined>>(hooks.bailAsync("title", null, "a", "en"));
expectType<Promise<string | undefined>>(hooks.bailAsync(alike, null, "a", "en"));

// Promises are unwrapped
expectType<Promise<Row>[]>(hooks.execAsync("load", null, row));
expectType<Promise<Row>[]>(hooks.emitAsync("load", null, row));
expectType<Promise<Row[]>>(hooks.execSerial("load", null, row));
expectType<Promise<void[]>>(hooks.execParallel("saved", null, 1));
expectType<Promise<Row | undefined>>(hooks.bailAsync("load", null, row));

// Optional and rest parameters, and a declared this
hooks.exec("map", null, row);
hooks.exec("log", null, 1, "a", "b");
hooks.exec("click", new Date(), 1);
hooks.emit("map", null, row);
hooks.emit("log", null, 1, "a", "b");
hooks.emit("click", new Date(), 1);
hooks.execAsync("map", null, row);
hooks.execAsync("log", null, 1, "a", "b");
hooks.execAsync("click", new Date(), 1);
hooks.emitAsync("map", null, row);
hooks.emitAsync("log", null, 1, "a", "b");
hooks.emitAsync("click", new Date(), 1);
hooks.execSerial("map", null, row);
hooks.execSerial("log", null, 1, "a", "b");
hooks.execSerial("click", new Date(), 1);
hooks.execParallel("map", null, row);
hooks.execParallel("log", null, 1, "a", "b");
hooks.execParallel("click", new Date(), 1);
hooks.bail("map", null, row);
hooks.bail("log", null, 1, "a", "b");
hooks.bail("click", new Date(), 1);
hooks.bailAsync("map", null, row);
hooks.bailAsync("log", null, 1, "a", "b");
hooks.bailAsync("click", new Date(), 1);

// With no Def: any name, any arguments
new Hooks().exec(Symbol(), null, 1, "two");
new Hooks().emit(Symbol(), null, 1, "two");
new Hooks().execAsync(Symbol(), null, 1, "two");
new Hooks().emitAsync(Symbol(), null, 1, "two");
new Hooks().execSerial(Symbol(), null, 1, "two");
new Hooks().execParallel(Symbol(), null, 1, "two");
new Hooks().bail(Symbol(), null, 1, "two");
new Hooks().bailAsync(Symbol(), null, 1, "two");

// An unknown name
expectError(hooks.exec("rwo", null, row, 0));
expectError(hooks.emit("rwo", null, row, 0));
expectError(hooks.execAsync("rwo", null, row, 0));
expectError(hooks.emitAsync("rwo", null, row, 0));
expectError(hooks.execSerial("rwo", null, row, 0));
expectError(hooks.execParallel("rwo", null, row, 0));
expectError(hooks.bail("rwo", null, row, 0));
expectError(hooks.bailAsync("rwo", null, row, 0));

// A missing, extra or wrong argument
expectError(hooks.exec("row", null, row));
expectError(hooks.exec("done", null, 1));
expectError(hooks.exec("log", null, 1, 2));
expectError(hooks.emit("row", null, row));
expectError(hooks.emit("done", null, 1));
expectError(hooks.emit("log", null, 1, 2));
expectError(hooks.execAsync("row", null, row));
expectError(hooks.execAsync("done", null, 1));
expectError(hooks.execAsync("log", null, 1, 2));
expectError(hooks.emitAsync("row", null, row));
expectError(hooks.emitAsync("done", null, 1));
expectError(hooks.emitAsync("log", null, 1, 2));
expectError(hooks.execSerial("row", null, row));
expectError(hooks.execSerial("done", null, 1));
expectError(hooks.execSerial("log", null, 1, 2));
expectError(hooks.execParallel("row", null, row));
expectError(hooks.execParallel("done", null, 1));
expectError(hooks.execParallel("log", null, 1, 2));
expectError(hooks.bail("row", null, row));
expectError(hooks.bail("done", null, 1));
expectError(hooks.bail("log", null, 1, 2));
expectError(hooks.bailAsync("row", null, row));
expectError(hooks.bailAsync("done", null, 1));
expectError(hooks.bailAsync("log", null, 1, 2));

// A thisArg that does not fit
expectError(hooks.exec("click", null, 1));
expectError(hooks.emit("click", null, 1));
expectError(hooks.execAsync("click", null, 1));
expectError(hooks.emitAsync("click", null, 1));
expectError(hooks.execSerial("click", null, 1));
expectError(hooks.execParallel("click", null, 1));
expectError(hooks.bail("click", null, 1));
expectError(hooks.bailAsync("click", null, 1));

// A union of names, with arguments that fit only one
expectError(hooks.exec(unlike, null, 1));
expectError(hooks.exec(unlike, anything, 1));
expectError(hooks.emit(unlike, null, 1));
expectError(hooks.emit(unlike, anything, 1));
expectError(hooks.execAsync(unlike, null, 1));
expectError(hooks.execAsync(unlike, anything, 1));
expectError(hooks.emitAsync(unlike, null, 1));
expectError(hooks.emitAsync(unlike, anything, 1));
expectError(hooks.execSerial(unlike, null, 1));
expectError(hooks.execSerial(unlike, anything, 1));
expectError(hooks.execParallel(unlike, null, 1));
expectError(hooks.execParallel(unlike, anything, 1));
expectError(hooks.bail(unlike, null, 1));
expectError(hooks.bail(unlike, anything, 1));
expectError(hooks.bailAsync(unlike, null, 1));
expectError(hooks.bailAsync(unlike, anything, 1));

// In a union, it is not enough that one hook's arguments are assignable to the other's
expectError(hooks.exec("map" as "map" | "load", null, row, 1));

// bail on a hook that may return a promise
expectError(hooks.bail("load", null, row));
expectError(hooks.bail("saved", null, 1));
expectError(hooks.bail("load" as "load" | "map", null, row));

// alter and alterAsync
expectType<string>(hooks.alter("title", "a", ["en"]));
expectType<string>(hooks.alter(alike, "a", ["en"] as const));
expectType<Row>(hooks.alter("map", row));
expectType<Row>(hooks.alter("map", row, [1]));
expectType<number>(hooks.alter("click", 1, [], new Date()));
expectType<Promise<string>>(hooks.alterAsync(alike, "a", ["en"]));
expectType<Promise<Row>>(hooks.alterAsync("load", row));
expectType<Promise<number>>(hooks.alterAsync("click", 1, [], new Date()));
new Hooks().alter("any", 1);
new Hooks().alterAsync("any", 1, [2, 3], null);
expectError(hooks.alter("load", row));
expectError(hooks.alter("titel", "a", ["en"]));
expectError(hooks.alterAsync("titel", "a", ["en"]));
expectError(hooks.alter("title", 1, ["en"]));
expectError(hooks.alterAsync("title", 1, ["en"]));
expectError(hooks.alter("title", "a"));
expectError(hooks.alterAsync("title", "a"));
expectError(hooks.alter("title", "a", []));
expectError(hooks.alterAsync("title", "a", []));
expectError(hooks.alter("title", "a", [1]));
expectError(hooks.alterAsync("title", "a", [1]));
expectError(hooks.alter("title", "a", ["en", "extra"]));
expectError(hooks.alterAsync("title", "a", ["en", "extra"]));
expectError(hooks.alter("find", 1));
expectError(hooks.alterAsync("find", 1));
expectError(hooks.alter("row", row, [0]));
expectError(hooks.alterAsync("row", row, [0]));
expectError(hooks.alter("saved", 1));
expectError(hooks.alterAsync("saved", 1));
expectError(hooks.alter("done", undefined));
expectError(hooks.alterAsync("done", undefined));
expectError(hooks.alter("click", 1));
expectError(hooks.alterAsync("click", 1));
expectError(hooks.alter("click", 1, [], "text"));
expectError(hooks.alterAsync("click", 1, [], "text"));
expectError(hooks.alter("title" as "title" | "map", row));
expectError(hooks.alterAsync("title" as "title" | "map", row));

// The result has the type of the first parameter, because a hook with no callbacks returns the value unchanged
declare const wide: Hooks<{
  fill: (text: string | null) => string;
  listen: (value: unknown) => void;
  maybe: (value: unknown) => Promise<1> | 1;
}>;
expectType<string | null>(wide.alter("fill", null));
expectError(wide.alter("listen", 1));
expectError(wide.alterAsync("listen", 1));
expectError(wide.alter("maybe", 1));

// A union of tuples, which stands in for overloads
declare const shapes: Hooks<{ move: (...args: [to: string] | [to: string, x: number, y: number]) => string }>;
shapes.exec("move", null, "home").exec("move", null, "home", 1, 2);
expectType<string | undefined>(shapes.bail("move", null, "home"));
expectType<string>(shapes.alter("move", "home", [1, 2]));
expectError(shapes.exec("move", null, "home", 1));
expectError(shapes.alter("move", "home", [1]));

// On an instance without a Def, a name that depends on a type parameter must first be widened to `string`
export function fireChange<Key extends string>(untyped: Hooks, key: Key) {
  const name: string = `change:${key}`;
  untyped.exec(name, null, 1).bail(name, null, 1);
  untyped.alter(name, 1);
}

// Types that accepted the generic name itself would reject one of these overrides
export class WithHookArgs extends Hooks {
  override exec<K extends PropertyKey>(name: K, thisArg: unknown, ...args: HookArgs<UntypedHooks, K>) {
    return this;
  }
}
export class WithParameters extends Hooks {
  override exec<K extends PropertyKey>(name: K, thisArg: unknown, ...args: Parameters<UntypedHooks[K]>) {
    return this;
  }
}
