// Subscribing, unsubscribing and inspecting subscriptions.
import { Hooks, type Subscription, type THooksMap } from "hookfold";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import { type Def, type Row } from "./def.js";

declare const hooks: Hooks<Def>;

hooks.on("row", (row, index) => expectType<[Row, number]>([row, index]));
hooks.once("log", (level, ...parts) => expectType<string[]>(parts));
hooks.on("map", (row, depth) => (expectType<number | undefined>(depth), row));
hooks.on("click", function (x) {
  expectType<Date>(this);
  return x;
});
expectType<Subscription>(
  hooks.subscribe("done", () => {}, { ref: Date, signal: AbortSignal.abort(), before: ["a"], after: "b" }),
);
expectType<boolean>(hooks.unsubscribe("done", () => {}));
expectType<Hooks<Def>>(hooks.off({}).off("done", () => {}));
new Hooks().on("any", (count: number) => count);

expectError(hooks.on("rwo", () => {}));
expectError(hooks.on("row", (row: string) => {}));
expectError(hooks.once("title", () => 1));
expectError(hooks.subscribe("title", async (title) => title));
expectError(hooks.on("done", () => {}, { priority: "high" }));
expectError(hooks.on("done", () => {}, { ref: "text" }));
expectError(hooks.off("done"));
expectError(hooks.unsubscribeAll("rwo"));
expectError(hooks.hasSubscriber("rwo"));

// A callback for a union of names must fit each of them
hooks.on("row" as "row" | "done", () => {});
hooks.on("row" as "row" | "skipped", (row) => expectType<Row>(row));
expectError(hooks.on("row" as "row" | "saved", (count: number) => {}));

// The shapes of a Def
declare const symbol: unique symbol;
enum Name {
  Text = "text",
  Count = 2,
}
type Alias = {
  [symbol]: (flag: boolean) => void;
  [Name.Text]: (text: string) => string;
  [Name.Count](count: number): number;
};
const mixed = new Hooks<Alias & { [name: `job:${string}`]: (id: number) => number }>();
mixed.exec(symbol, null, true).exec(Name.Text, null, "a").exec(Name.Count, null, 1).exec("job:mail", null, 1);
mixed.on("job:mail", (id) => (expectType<number>(id), id));
expectType<number>(mixed.alter("job:mail", 1));
expectType<string>(mixed.alter(Name.Text, "a"));
expectType<void | undefined>(mixed.bail(symbol, null, true));
expectError(mixed.exec("task:mail", null, 1));
expectError(mixed.exec("job:mail", null, "1"));
expectError(mixed.exec(Symbol(), null, true));
expectError(new Hooks<{ count: number }>());

// Inspecting
expectType<Def["title"][] | undefined>(hooks.getHookCallbacks("title"));
const map = hooks.getHooksMap();
expectType<THooksMap<Def>>(map);
expectType<readonly Def["title"][] | undefined>(map.get("title"));
expectAssignable<Iterable<[keyof Def, unknown]>>(map);
expectNotAssignable<Map<unknown, unknown>>(map);
expectError(map.get("rwo"));
expectError(map.set("done", []));
expectError(map.clear());
expectError(map.get("done")?.push(() => {}));

new Hooks<Def>({
  onError(error, { name, callback }) {
    expectType<unknown>(error);
    if (name === "title") expectType<Def["title"]>(callback);
  },
});
