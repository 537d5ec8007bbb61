// The standalone functions, such as waitFor, intercept and hookHandle, called with a subclass of Hooks.
import {
  hookHandle,
  Hooks,
  intercept,
  iterate,
  onAny,
  profile,
  type ProfileRow,
  type Subscription,
  waitFor,
} from "hookfold";
import { expectError, expectNotAssignable, expectType } from "tsd";
import { type Def, type Row, row } from "./def.js";

class Importer extends Hooks<Def> {
  next() {
    return waitFor(this, "saved");
  }
}
const hooks = new Importer();

expectType<Promise<[count: number]>>(hooks.next());
expectType<Promise<[row: Row, index: number]>>(
  waitFor(hooks, "row", { filter: (given, index) => given.id === index }),
);
expectType<Promise<[count: number] | []>>(waitFor(hooks, "done" as "done" | "saved"));
expectError(waitFor(hooks, "rwo"));
expectError(waitFor(hooks, "row", { filter: (given: string) => true }));
expectError(waitFor({}, "row"));

export async function read() {
  for await (const args of iterate(hooks, "row", { limit: 5 })) expectType<[row: Row, index: number]>(args);
  expectType<[count: number] | undefined>((await iterate(hooks, "saved").next()).value);
  expectType<[count: number] | undefined>((await iterate(hooks, "saved").return()).value);
}
expectError(iterate(hooks, "rwo"));

expectType<Subscription>(onAny(hooks, (name) => expectType<keyof Def>(name)));
onAny(hooks, () => {});
onAny(hooks, (name, ...args) => args.length);
onAny(hooks, (name, first) => name === "title" && expectType<string>(first));
onAny(hooks, (name, first, second) => name === "row" && expectType<[Row, number]>([first, second]));
onAny(
  hooks,
  (...dispatch) => dispatch[0] === "saved" && expectType<[name: "saved", count: number]>(dispatch),
);
onAny(new Hooks(), (name, ...args) => args.length);
expectError(onAny(hooks, (name: "row") => {}));
expectError(onAny(hooks, (name: keyof Def, first: string) => {}));

intercept(hooks, ({ name, args, callback, id }, run) => {
  expectType<string | undefined>(id);
  if (name === "title") {
    expectType<readonly [title: string, locale: string]>(args);
    expectType<Def["title"]>(callback);
  }
  try {
    return run();
  } catch {
    return undefined;
  }
});
expectError(intercept(hooks, () => 42));
expectError(intercept(hooks, async (call, run) => run()));

expectType<ProfileRow<keyof Def>[]>(profile(hooks).rows());

const { exec, alter, bail } = hookHandle(hooks, "title");
expectType<void>(exec(null, "a", "en"));
expectType<string>(alter("a", ["en"]));
expectType<string | undefined>(bail(null, "a", "en"));
expectType<Row>(hookHandle(hooks, "map").alter(row));
expectType<number>(hookHandle(hooks, "click").alter(1, [], new Date()));
expectType<string>(hookHandle(hooks, "title" as "title" | "label").alter("a", ["en"]));
hookHandle(new Hooks(), "any").alter(1);
expectError(hookHandle(hooks, "rwo"));
expectError(hookHandle(hooks, "row" as "row" | "done"));
expectError(exec(null, "a"));
expectError(bail(null, "a", 1));
expectError(alter("a"));
expectError(hookHandle(hooks, "click").exec(null, 1));
expectError(hookHandle(hooks, "click").bail(null, 1));
expectError(hookHandle(hooks, "click").alter(1));
expectError(hookHandle(hooks, "saved" as "saved" | "click").exec(null, 1));
expectNotAssignable<Function>(hookHandle(hooks, "row").alter);
expectNotAssignable<Function>(hookHandle(hooks, "load").alter);
expectNotAssignable<Function>(hookHandle(hooks, "load").bail);
