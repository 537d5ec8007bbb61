// Special cases in src/types: each assertion depends on one branch of a conditional type that other tests do not reach.
import { createHook, hookHandle, Hooks, skipNullish, subscribeMethods, type UntypedHooks } from "hookfold";
import { EventEmitter } from "hookfold/events";
import * as tsed from "hookfold/tsed";
import { expectError, expectType } from "tsd";

interface Def {
  click: (this: Date, x: number) => void;
  quiet: (this: void) => void;
  done: () => void;
  row: (text: string) => void;
  find?: () => Date;
  same<Value>(value: Value): Value;
  narrow: (id: string | number) => string | null;
}
const hooks = new Hooks<Def>();

hooks.exec("quiet", hooks);
expectType<Date | undefined>(hooks.bail("find", null));
expectType<string | number>(skipNullish(hooks).alter("narrow", 1));
expectError(hooks.on("same", () => 1));
expectError(hookHandle(hooks, "done").exec(null, undefined));
expectError(hookHandle(hooks, "row").alter("a"));

class Static {
  static row(text: string) {}
}
subscribeMethods(hooks, Static, { names: ["row"] });
subscribeMethods(hooks, { click(x: number) {} }, { names: ["click"] });

export function fold<Row>(
  own: Hooks<{ map: (row?: Row) => Row; fetch: (row: Row) => Promise<Row | null> }>,
  row: Row,
) {
  return [own.alter("map", row), skipNullish(own).alterAsync("fetch", row)];
}

const chain = createHook<{ find: (id: number) => Date | Promise<Date> }>();
expectType<number | Date | Promise<number | Date>>(chain.syncExec("find", 1));

expectError(new EventEmitter<Record<string, (...args: any[]) => any>>().emit(Symbol()));
expectError(new EventEmitter<UntypedHooks & { data(text: string): void }>().emit("data", 1));

export const listen = <K extends keyof Def>(name: K, listener: Def[K] & {}) =>
  new tsed.Hooks<Def>().on(name, listener);
