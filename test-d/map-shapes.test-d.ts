// The shapes of existing event maps: optional members, tuples, payloads and patterns.
import {
  createHook,
  type FromPayloads,
  type FromTuples,
  type HookArgs,
  hookHandle,
  type HookMap,
  Hooks,
  intercept,
  onAny,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  waitFor,
} from "hookfold";
import * as tsed from "hookfold/tsed";
import { expectError, expectType } from "tsd";

interface Optional {
  row?: (text: string, index: number) => void;
  title?(title: string): string;
  load?: (path: string) => Promise<string>;
  click?: (this: Date) => void;
}
const optional = new Hooks<Optional>({
  onError: (error, { name, callback }) => name === "title" && callback("a").length,
});
optional
  .on("row", (text) => expectType<string>(text))
  .exec("row", null, "a", 0)
  .exec("click", new Date());
expectType<string>(optional.alter("title", "a"));
expectType<string | undefined>(optional.bail("title", null, "a"));
expectType<Promise<string[]>>(optional.execSerial("load", null, "a"));
expectType<Promise<string>>(optional.alterAsync("load", "a"));
expectType<string>(hookHandle(optional, "title").alter("a"));
expectType<Promise<[text: string, index: number]>>(waitFor(optional, "row"));
optional.getHookCallbacks("title")?.map((callback) => callback("a"));
optional
  .getHooksMap()
  .get("title")
  ?.map((callback) => callback("a"));
for (const { callback } of stepThrough(optional, "title", null, "a")) callback("a");
onAny(optional, (...dispatch) => dispatch[0] === "row" && expectType<number>(dispatch[2]));
intercept(optional, (call, run) => (call.name === "title" && call.callback("a"), run()));
subscribeAll(optional, { title: (title) => title.trim() });
subscribeMethods(optional, { title: (title) => title.trim() }, { names: ["title"] });
expectType<string>(createHook<Optional>().syncExec("title", "a"));
createHook<Optional>().register("load", (next) => (path) => next(path.trim()));
new tsed.Hooks<Optional>().on("row", (text) => expectType<string>(text)).emit("row", ["a", 0]);
expectError(optional.on("row", undefined));
expectError(optional.off("row", undefined));
expectError(optional.unsubscribe("row", undefined));
expectError(optional.on("title", () => 1));
expectError(optional.exec("row", null, "a"));
expectError(optional.exec("click", null));
expectError(optional.bail("load", null, "a"));
expectError(optional.alter("row", "a", [0]));
expectError(optional.exec("row" as "row" | "title", null, "a"));
expectError(new Hooks<{ version?: string }>());

const tuples = new Hooks<
  FromTuples<{ data: [chunk: string, size?: number]; end: []; frozen: readonly [number]; rare?: [boolean] }>
>();
tuples.exec("data", null, "a").exec("end", null).exec("frozen", null, 1).exec("rare", null, true);
tuples.on("data", (chunk, size) => expectType<[string, number | undefined]>([chunk, size]));
expectError(tuples.exec("data", null, 1));
expectError(tuples.exec("end", null, 1));
expectError(tuples.exec("rare", null));

const payloads = new Hooks<
  FromPayloads<{
    data: string;
    end: void;
    list: string[];
    flag: boolean;
    maybe?: number;
    none: undefined;
    loose: any;
  }>
>();
payloads
  .exec("data", null, "a")
  .exec("end", null)
  .exec("list", null, ["a"])
  .exec("flag", null, Math.random() > 0.5);
payloads.exec("maybe", null).exec("maybe", null, 1).exec("none", null).exec("loose", null, 1);
payloads.on("list", (list) => expectType<string[]>(list)).on("end", () => {});
expectType<Promise<[]>>(waitFor(payloads, "end"));
expectError(payloads.exec("data", null));
expectError(payloads.exec("end", null, 1));
expectError(payloads.exec("list", null, "a"));

export class Source<Row> {
  hooks = new Hooks<FromPayloads<{ row: Row; end: void }> & FromTuples<{ pair: [Row, Row] }>>();
  send(row: Row) {
    this.hooks.exec("row", this, row).exec("pair", this, row, row).exec("end", this);
  }
}

export class FunctionBus<M extends HookMap<M>> {
  hooks = new Hooks<M>();
  send<K extends keyof M>(name: K, ...args: HookArgs<M, K>) {
    this.hooks.exec(name, this, ...args);
  }
}
export class TupleBus<M extends Record<keyof M, unknown[]>> {
  hooks = new Hooks<FromTuples<M>>();
  on<K extends keyof M>(name: K, callback: FromTuples<M>[K]) {
    this.hooks.on(name, callback);
  }
  send<K extends keyof M>(name: K, ...args: HookArgs<FromTuples<M>, K>) {
    this.hooks.exec(name, this, ...args);
  }
  listen<K extends keyof M>(name: K, callback: (...args: M[K]) => void) {
    this.hooks.on(name, callback);
  }
}
export class PayloadBus<M> {
  hooks = new Hooks<FromPayloads<M>>();
  on<K extends keyof M>(name: K, callback: FromPayloads<M>[K]) {
    this.hooks.on(name, callback);
  }
  send<K extends keyof M>(name: K, ...args: HookArgs<FromPayloads<M>, K>) {
    this.hooks.exec(name, this, ...args);
  }
  listen<K extends keyof M>(name: K, callback: (payload: M[K]) => void) {
    this.hooks.on(name, callback);
  }
}
new TupleBus<{ data: [string] }>().send("data", "a");
expectError(new TupleBus<{ data: [string] }>().send("data", 1));
new PayloadBus<{ data: string }>().send("data", "a");
expectError(new PayloadBus<{ data: string }>().send("data", 1));

interface Jobs {
  [name: `job:${string}`]: (text: string) => void;
  "job:title": (text: string) => string;
  "job:load": (text: string) => Promise<string>;
}
interface Indexed {
  [name: string]: (text: string) => void;
  "job:title": (text: string) => string;
  "job:load": (text: string) => Promise<string>;
}
const [jobs, indexed] = [new Hooks<Jobs>(), new Hooks<Indexed>()];
expectType<string>(jobs.alter("job:title", "a"));
expectType<string>(indexed.alter("job:title", "a"));
expectType<Promise<string>>(jobs.alterAsync("job:load", "a"));
expectType<string>(hookHandle(jobs, "job:title").alter("a"));
expectType<string>(new tsed.Hooks<Jobs>().alter("job:title", "a"));
jobs.bail("job:other", null, "a");
jobs.bail("job:title", null, "a");
indexed.bail("other", null, "a");
expectError(jobs.bail("job:load", null, "a"));
expectError(indexed.bail("job:load", null, "a"));
expectError(jobs.alter("job:other", "a"));
expectError(jobs.alter("job:load", "a"));
expectError(hookHandle(jobs, "job:load").bail(null, "a"));
expectError(createHook<Jobs>().syncExec("job:load", "a"));
expectError(createHook<Jobs>().asyncExec("job:title", "a"));
