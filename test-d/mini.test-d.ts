// hookfold/mini: it infers the same types as the main entry, and rejects what only the main entry supports.
import * as main from "hookfold";
import { once } from "hookfold/events";
import {
  type FoldableName,
  type FoldRest,
  type FoldValue,
  type HookArgs,
  type HookMap,
  type HookResult,
  Hooks,
  type Subscription,
  type THooksMap,
  type UntypedHooks,
} from "hookfold/mini";
import { expectError, expectType } from "tsd";
import { type Def, row, type Row } from "./def.js";

declare const hooks: Hooks<Def>;

// Subscribing
hooks.on("row", (row, index) => expectType<[Row, number]>([row, index]));
hooks.once("log", (level, ...parts) => expectType<string[]>(parts));
hooks.subscribe("click", function (x) {
  expectType<Date>(this);
  return x;
});
expectType<Subscription>(hooks.subscribe("done", () => {}));
expectType<main.Subscription>(hooks.subscribe("done", () => {}));
expectType<Hooks<Def>>(hooks.on("done", () => {}).off("done", () => {}));
expectType<boolean>(hooks.unsubscribe("done", () => {}));
expectType<boolean>(hooks.unsubscribeAll("done"));
expectError(hooks.on("rwo", () => {}));
expectError(hooks.on("row", (row: string) => {}));
expectError(hooks.once("title", () => 1));
expectError(hooks.subscribe("title", async (title) => title));
expectError(hooks.off("row", (row: string) => {}));
expectError(hooks.unsubscribeAll("rwo"));

// Firing
expectType<Hooks<Def>>(hooks.exec("row", null, row, 0).emit("click", new Date(), 1));
expectType<Promise<Row>[]>(hooks.execAsync("load", null, row));
expectType<Promise<string>[]>(hooks.emitAsync("title", null, "a", "en"));
expectType<string>(hooks.alter("title", "a", ["en"]));
expectType<Row>(hooks.alter("map", row));
expectType<number>(hooks.alter("click", 1, [], new Date()));
expectError(hooks.exec("rwo", null));
expectError(hooks.exec("row", row, 0));
expectError(hooks.emit("row", null, row, "0"));
expectError(hooks.execAsync("click", null, 1));
expectError(hooks.emitAsync("done", null, 1));
expectError(hooks.alter("title", "a"));
expectError(hooks.alter("load", row));
expectError(new Hooks<{ close: (code?: number) => void }>().emit("close", 1006));

// Inspecting
expectType<boolean>(hooks.hasSubscriber("row"));
expectType<Def["title"][] | undefined>(hooks.getHookCallbacks("title"));
expectType<THooksMap<Def>>(hooks.getHooksMap());
expectError(hooks.hasSubscriber("rwo"));
expectError(hooks.getHooksMap().clear());

// Inferring the Def, and generic code
declare function defOf<Own extends HookMap<Own>>(hooks: Hooks<Own>): Own;
expectType<Def>(defOf(hooks));
expectType<Hooks<UntypedHooks>>(new Hooks());
expectError(new Hooks<{ count: number }>());

class Bus<Own extends HookMap<Own>> extends Hooks<Own> {
  fire<K extends keyof Own>(name: K, ...args: HookArgs<Own, K>): Promise<Awaited<HookResult<Own, K>>>[] {
    return this.execAsync(name, this, ...args);
  }
}
expectType<Bus<Def>>(new Bus<Def>().on("done", () => {}).exec("done", null));
expectType<Promise<Row>[]>(new Bus<Def>().fire("load", row));
expectType<"title">(null! as FoldableName<Pick<Def, "title" | "done">>);
expectType<string>(hooks.alter("title", "a" as FoldValue<Def, "title">, ["en"] as FoldRest<Def, "title">));

// Options and the other methods
expectError(new Hooks<Def>({}));
expectError(new Hooks<Def>({ onError() {} }));
expectError(hooks.on("done", () => {}, { priority: 1 }));
expectError(hooks.once("done", () => {}, {}));
expectError(hooks.subscribe("done", () => {}, { signal: AbortSignal.abort() }));
expectError(hooks.off({}));
expectType<never>(null! as Exclude<keyof Hooks<Def>, keyof main.Hooks<Def> | "~miniDef">);

// The functions of the main entry. An untyped instance accepts any name, so only the instance can cause these errors.
declare const untyped: Hooks;
expectError(main.forward(untyped, new main.Hooks(), ["done"]));
expectError(main.forward(new main.Hooks(), untyped, ["done"]));
expectError(main.hookHandle(untyped, "done"));
expectError(main.intercept(untyped, () => {}));
expectError(main.iterate(untyped, "done"));
expectError(main.listenOnly(untyped));
expectError(main.onAny(untyped, () => {}));
expectError(main.onSubscribe(untyped, () => {}));
expectError(main.profile(untyped));
expectError(main.replay(untyped, "done"));
expectError(main.skipNullish(untyped));
expectError(main.stepThrough(untyped, "done", null));
expectError(main.subscribeAll(untyped, {}));
expectError(main.subscribeMethods(untyped, {}));
expectError(main.supervise(untyped));
expectError(main.waitFor(untyped, "done"));
expectError(main.waitFor(hooks, "done"));
expectError(once(hooks, "done"));
