// The Hooks class and the $ functions of hookfold/tsed.
import {
  $alter,
  $alterAsync,
  $asyncEmit,
  $emit,
  $off,
  $on,
  $once,
  type HookListener,
  type HookRef,
  Hooks,
  hooks,
} from "hookfold/tsed";
import { expectError, expectType } from "tsd";
import { type Def, type Row, row } from "./def.js";

// Untyped, it accepts what @tsed/hooks accepts
declare const listener: Function;
declare const ref: HookRef;
declare const event: string;
const loose = new Hooks();
expectType<Hooks>(
  loose
    .on(event, listener)
    .on("x", Date, listener)
    .once("x", ref, (id: number) => id)
    .off(Date)
    .off("x", listener),
);
loose.emit("x");
loose.emit("x", Date);
loose.emit("x", [1]);
expectType<Promise<void>>(loose.asyncEmit("x", Symbol(), [1]));
expectType<number>(loose.alter("x", 1 as number, [2], null));
expectType<string>(loose.alter<number, string>("x", 1));
expectType<Promise<string>>(loose.asyncAlter<string>("x", "a"));
export const on = <Name extends string>(name: Name, cb: HookListener) => loose.on(name, cb).emit(name, [1]);

// With a Def, the argument arrays are tuples
const typed = new Hooks<Def>();
typed
  .on("row", (given) => expectType<Row>(given))
  .once("row", Date, (given, index) => expectType<number>(index));
typed.emit("row", [row, 0]);
typed.emit("row", Date, [row, 0]);
typed.emit("done");
typed.emit("done", "token");
expectType<string>(typed.alter("title", "a", ["en"]));
expectType<Promise<Row>>(typed.asyncAlter("load", row));
export const wrap = <K extends keyof Def>(name: K, cb: Def[K]) => typed.on(name, cb);
expectError(typed.on("rwo", () => {}));
expectError(typed.on("row", (given: string) => {}));
expectError(typed.emit("row"));
expectError(typed.emit("row", Date));
expectError(typed.emit("row", [row]));
expectError(typed.emit("done", [1]));
expectError(typed.emit("row" as "row" | "saved", [1]));
expectError(typed.emit("row" as "row" | "done"));
expectError(typed.asyncEmit("row", Date, [0, row]));
expectError(typed.alter("title", "a"));
expectError(typed.alter("load", row));
expectError(typed.alter("click", 1));
expectError(typed.asyncAlter("row", row, [0]));

// The $ functions are typed for the names in GlobalHooks, and loose for the rest
declare module "hookfold/tsed" {
  interface GlobalHooks {
    $onOrder: (id: number) => void;
    $alterPrice: (cents: number, currency: string) => number;
  }
}
$on("$onOrder", (id) => expectType<number>(id));
$once("$other", Date, listener);
$off("$other", listener);
$emit("$onOrder", [1]);
$emit("$other", Date, ["anything"]);
$emit(event, [1]);
expectType<number>($alter("$alterPrice", 1, ["EUR"]));
expectType<Promise<number>>($alterAsync("$alterPrice", 1, ["EUR"]));
expectType<string>($alter<number, string>("$other", 1));
expectError($on("$onOrder", (id: string) => {}));
expectError($emit("$onOrder", ["1"]));
expectError($asyncEmit("$onOrder"));
expectError($alter("$alterPrice", 1));
expectError(hooks.emit("$onOrder", Date, []));
