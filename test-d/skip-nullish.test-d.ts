// skipNullish, and the until option of iterate.
import { type HookMap, Hooks, iterate, type IterateOptions, listenOnly, skipNullish } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { expectError, expectType } from "tsd";

interface Def {
  title: (title: string, locale: string) => string | null | void;
  plain: (count: number) => number;
  optional?: (count: number) => number | undefined;
  transform: (code: string, file: string) => Promise<string | null | void> | string | null | void;
  find: (id: number) => Date | null | void;
  resolve: (path: string) => Promise<string | null> | null;
  event: (text: string) => void;
  wraps: (pending: Promise<string>) => Promise<string> | null;
  click: (this: Date, x: number) => number | null;
  close: () => void;
}
const hooks = new Hooks<Def>();
const { alter, alterAsync, bail, bailAsync } = skipNullish(hooks);

expectType<string>(alter("title", "a", ["en"]));
expectType<number>(alter("plain", 1));
expectType<number>(alter("optional", 1));
expectType<number>(alter("click", 1, [], new Date()));
expectType<Promise<string>>(alterAsync("transform", "a", ["a.js"]));
expectType<Promise<string>>(alterAsync("title", "a", ["en"]));
expectType<Date | undefined>(bail("find", null, 1));
expectType<Promise<string | undefined>>(bailAsync("resolve", null, "a"));
expectType<Promise<string | undefined>>(bailAsync("transform", null, "a", "a.js"));
expectType<string>(skipNullish(new EventEmitter<Def>()).alter("title", "a", ["en"]));

expectError(alter("titel", "a", ["en"]));
expectError(alter("title", "a"));
expectError(alter("title", null, ["en"]));
expectError(alter("transform", "a", ["a.js"]));
expectError(alter("find", 1));
expectError(alter("event", "a"));
expectError(alter("click", 1));
expectError(alterAsync("event", "a"));
expectError(alterAsync("close", undefined));
expectError(alterAsync("wraps", Promise.resolve("a")));
expectError(bail("resolve", null, "a"));
expectError(bail("find", 1));
expectError(bailAsync("resolve", null, 1));
expectError(skipNullish(listenOnly(hooks)));

export class Table<Row> {
  private hooks = new Hooks<{
    map: (row: Row) => Row | null | void;
    load: (row: Row) => Promise<Row | null | void> | Row | null | void;
    find: (id: number) => Row | null;
  }>();
  private plugins = skipNullish(this.hooks);

  async use(row: Row): Promise<(Row | undefined)[]> {
    return [
      this.plugins.alter("map", row),
      await this.plugins.alterAsync("load", row),
      this.plugins.bail("find", this, 1),
      await this.plugins.bailAsync("find", this, 1),
    ];
  }
}

export class Host<Any extends HookMap<Any>> {
  private plugins = skipNullish(new Hooks<Any>());
  ask<K extends keyof Any>(name: K, ...args: Parameters<Any[K]>): Promise<unknown> {
    return this.plugins.bailAsync(name, this, ...args);
  }
}

iterate(hooks, "event", { until: "close" });
iterate(listenOnly(hooks), "event", { until: ["close", "find"] as const });
iterate(new Hooks(), "event", { until: ["close", 1, Symbol()] });
declare const options: IterateOptions;
iterate(hooks, "event", options);
expectError(iterate(hooks, "event", { until: "closed" }));
expectError(iterate(hooks, "event", { until: ["close", "error"] }));
