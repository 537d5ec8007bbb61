// Which callbacks and which dispatch modes a hook's signature allows.
import { hookHandle, Hooks, listenOnly, subscribeAll } from "hookfold";
import * as tsed from "hookfold/tsed";
import { expectError, expectType } from "tsd";

// A hook in method style is as strict as one in property style
interface Methods {
  row(x: string | number): void;
  pair(x: string | number): void;
  maybe(x?: string): void;
  own(this: Date, x: string): void;
}
declare const methods: Hooks<Methods>;
const narrow = (x: string) => x.trim();
expectError(methods.on("row", narrow));
expectError(methods.once("row", narrow));
expectError(methods.subscribe("row", narrow));
expectError(methods.on("row" as "row" | "pair", narrow));
expectError(methods.on("maybe", narrow));
expectError(listenOnly(methods).on("row", narrow));
expectError(subscribeAll(methods, { row: narrow }));
expectError(subscribeAll(methods, { row: { callback: narrow } }));
expectError(new tsed.Hooks<Methods>().on("row", narrow));
methods.on("row", (x) => expectType<string | number>(x)).on("row", (x: unknown) => x);
methods.on("own", function (x) {
  expectType<[Date, string]>([this, x]);
});

// A value whose `then` is not a function is not a promise
interface Schema {
  type?: string;
  if?: Schema | boolean;
  then?: Schema | boolean;
}
declare const values: Hooks<{
  schema: (schema: Schema) => Schema;
  rule: (rule: { then: string | null }) => { then: string | null };
  open: (record: Record<string, unknown>) => Record<string, unknown>;
  lazy: (value: { then?: () => void }) => { then?: () => void };
}>;
expectType<Schema>(values.alter("schema", {}));
expectType<Promise<Schema>>(values.alterAsync("schema", {}));
expectType<Schema | undefined>(values.bail("schema", null, {}));
expectType<Schema>(hookHandle(values, "schema").alter({}));
values.alter("rule", { then: "stop" });
values.alter("open", {});
expectError(values.alter("lazy", {}));

// alterAsync passes the resolved value to the next callback
declare const promised: Hooks<{
  only: (value: Promise<string>) => Promise<string>;
  optional: (value?: Promise<string>) => Promise<string>;
  other: (value: Promise<string> | number) => Promise<string> | number;
  either: (value: Promise<string> | string) => Promise<string>;
  anything: (value: unknown) => Promise<string>;
}>;
expectError(promised.alterAsync("only", Promise.resolve("a")));
expectError(promised.alterAsync("optional", Promise.resolve("a")));
expectError(promised.alterAsync("other", 1));
expectType<Promise<string>>(promised.alterAsync("either", "a"));
promised.alterAsync("anything", 1);
