// Which names `forward` accepts, and the options that make a wait fail.
import {
  forward,
  type HookMap,
  Hooks,
  type HookSource,
  iterate,
  listenOnly,
  type Subscription,
  waitFor,
} from "hookfold";
import type { IterateOptions, WaitForOptions } from "hookfold";
import { EventEmitter, type EventMap, once } from "hookfold/events";
import { expectError, expectType } from "tsd";

interface Row {
  id: number;
}
declare const lost: unique symbol;
interface Child {
  beforeSave: (row: Row) => Row;
  saved: (row: Row, isNew: boolean) => void;
  close: (code: number) => void;
  count: (n: number | string) => void;
  method(value: number | string): void;
  title: (title: string) => string;
  load: (page: string) => string;
  click: () => void;
  optional?: (n: number) => void;
  onlyChild: () => void;
  [lost]: () => void;
}
interface Parent {
  beforeSave: (row: Row) => Row;
  saved: (row: object) => void;
  "socket:close": (code: number) => void;
  count: (n: number) => void;
  method(value: number): void;
  title: (title: string) => void;
  load: (page: string) => Promise<string>;
  click: (this: Date) => void;
  optional?: (n: number) => void;
  onlyParent: (text: string) => void;
  [lost]: () => void;
}
const child = new Hooks<Child>();
const parent = new Hooks<Parent>();
declare const signal: AbortSignal;

// The target's callbacks may take fewer or wider parameters.
expectType<Subscription>(forward(child, parent, ["beforeSave", "saved", "optional", lost], { signal }));
forward(child, parent, []);
forward(child, parent, ["saved"] as const);
forward(child, parent, { close: "socket:close", saved: "saved", [lost]: lost });
forward(listenOnly(child), parent, ["saved"]);

expectError(forward(child, parent, ["rwo"]));
expectError(forward(child, parent, ["saved", "onlyChild"]));
expectError(forward(child, parent, ["onlyParent"]));
// The target's hook does not fit if it has a narrower parameter (also in method style), lacks the result, or returns a
// promise.
expectError(forward(child, parent, ["count"]));
expectError(forward(child, parent, ["method"]));
expectError(forward(child, parent, ["title"]));
expectError(forward(child, parent, ["load"]));
expectError(forward(child, parent, { close: "onlyParent" }));
expectError(forward(child, parent, { close: "rwo" }));
expectError(forward(child, parent, { rwo: "saved" }));
expectError(forward(child, parent, { method: "method" }));
expectError(forward(child, parent, "saved"));
expectError(forward(child, listenOnly(parent), ["saved"]));

// Emitters, with functions or tuples, and untyped instances.
const socket = new EventEmitter<{ close: [code: number]; error: [error: Error] }>();
forward(socket, parent, { close: "socket:close" });
forward(socket, new EventEmitter<{ error: (error: unknown) => void }>(), ["error"]);
expectError(forward(socket, new EventEmitter<{ error: [text: string] }>(), ["error"]));
const [untyped, untypedEmitter] = [new Hooks(), new EventEmitter()];
forward(untyped, untyped, ["any", Symbol()]);
forward(untyped, untypedEmitter, { any: "other" });
forward(child, untyped, ["saved"]);
forward(child, untypedEmitter, { saved: "other" });
forward(untyped, parent, ["saved"]);
forward(new Hooks<any>(), new Hooks<any>(), ["saved"]);

// Patterns.
const jobs = new Hooks<{ [name: `job:${string}`]: (id: number) => void }>();
forward(jobs, jobs, { "job:mail": "job:any" });
forward(new Hooks<{ "job:mail": (id: number) => void }>(), jobs, ["job:mail"]);
expectError(forward(new Hooks<{ "job:mail": (id: string) => void }>(), jobs, ["job:mail"]));

// Maps with the same names, which TypeScript considers assignable to each other although one hook differs.
const mayFail = new EventEmitter<{ close: [error?: Error]; end: [] }>();
const fails = new EventEmitter<{ close: [error: Error]; end: [] }>();
expectError(forward(mayFail, fails, ["close"]));
expectError(forward(mayFail, fails, ["end", "close"]));
forward(mayFail, fails, ["end"]);
forward(fails, mayFail, ["end", "close"]);
const wide = new Hooks<{ row(id: number | string): void }>();
const narrow = new Hooks<{ row(id: number): void }>();
expectError(forward(wide, narrow, ["row"]));
expectError(forward(listenOnly(wide), narrow, ["row"]));
forward(narrow, wide, ["row"]);

// A hook can always be forwarded to the same hook of the same Def.
type Unusual = { either: ((id: number) => void) | ((id: string) => void) };
forward(new Hooks<Unusual>(), new Hooks<Unusual>(), ["either"]);
forward<Unusual, Unusual>(new Hooks<Unusual>(), new Hooks<Unusual>(), ["either"]);

// A hook that the target declares separately is checked, even if an index signature also matches its name.
interface Open {
  [name: string]: (...args: any[]) => void;
  label: (text: string) => void;
  total: (n: number) => void;
}
const counter = new Hooks<{ count: (n: number) => void; text: (text: string) => void }>();
const open = new Hooks<Open>();
declare const anyName: any;
declare const eitherName: "label" | "total";
expectError(forward(counter, open, { count: "label" }));
expectError(forward(counter, open, { text: "label", count: "label" }));
expectError(forward(counter, open, { count: eitherName }));
expectError(forward(jobs, open, { "job:mail": "label" }));
expectError(forward(counter, new EventEmitter<Open>(), { count: "label" }));
expectError(forward(counter, open, { text: "label", rwo: "label" }));
forward(counter, open, { count: "total", text: "label" });
forward(counter, open, { count: "other", text: undefined });
forward(counter, open, { count: anyName });
forward(counter, open, {});
forward(untyped, open, { count: "label" });
export const linkTo = <Name extends "total">(name: Name) => forward(counter, open, { count: name });
export const linkAll = <Names extends { count: "total" }>(names: Names) => forward(counter, open, names);

// Generic classes.
declare const generic: Hooks<{ map: <Saved extends Row>(row: Saved) => Saved }>;
class Collection<Item extends Row> {
  private hooks = new Hooks<{ saved: (item: Item) => void; map: (item: Item) => Item }>();
  constructor(
    database: Hooks<{ saved: (row: Row) => void; map: (row: Row) => Row }>,
    twin: Collection<Item>,
  ) {
    forward(this.hooks, database, ["saved"]);
    forward(this.hooks, generic, ["map"]);
    // To pass the names as an object, first assign the target to a type that declares the source's hooks.
    const typedTarget: HookSource<{ saved: (item: Item) => void }> = database;
    forward(this.hooks, typedTarget, { saved: "saved" });
    forward(this.hooks, twin.hooks, ["saved", "map"]);
    // The database's callbacks could return a Row that is not an Item.
    // @ts-expect-error -- tsd's expectError does not cover an error with a deferred type
    forward(this.hooks, database, ["map"]);
  }
}

class Scope<Def extends HookMap<Def>> {
  private hooks = new Hooks<Def>();
  constructor(outer: Scope<Def>, names: (keyof Def & {})[]) {
    forward(this.hooks, outer.hooks, names);
    // @ts-expect-error -- nothing says that the parent has these hooks
    forward(this.hooks, parent, names);
  }
}

interface Base {
  ready: (port: number) => void;
}
class Service<More extends HookMap<More>> extends Hooks<Base & More> {
  link(outer: Hooks<Base>, twin: Service<More>, own: Hooks<Base>) {
    forward(this, outer, ["ready"]);
    forward(own, this, ["ready"]);
    forward(this, twin, ["ready"]);
    // @ts-expect-error -- the source's port is a number
    forward(this, new Hooks<{ ready: (port: string) => void }>(), ["ready"]);
    // @ts-expect-error -- the source's port is a string
    forward(new Hooks<{ ready: (port: string) => void }>(), this, ["ready"]);
    const base: Hooks<Base> = this;
    forward(base, parent, { ready: "socket:close" });
  }
}

class Relay<Events extends EventMap<Events>> extends EventEmitter<Events> {
  link<K extends keyof Events & {}>(outer: EventEmitter<Events>, name: K) {
    forward(this, outer, [name]);
  }
}

export function linkSameNames<Item, More extends HookMap<More>>(
  optional: Hooks<{ saved(item?: Item): void } & More>,
  required: Hooks<{ saved(item: Item): void } & More>,
  numbers: Hooks<{ count?(n: number): void } & More>,
  anything: Hooks<{ count?(n: any): void } & More>,
) {
  forward(required, optional, ["saved"]);
  forward(numbers, anything, ["count"]);
  // @ts-expect-error -- the source may leave out the item
  forward(optional, required, ["saved"]);
}

// The timeout and rejectOn options of waitFor and iterate.
expectType<Promise<[code: number]>>(waitFor(child, "close", { timeout: 5, rejectOn: ["count", lost] }));
iterate(listenOnly(child), "saved", { until: "close", rejectOn: "count" });
expectError(waitFor(child, "close", { rejectOn: "rwo" }));
expectError(iterate(child, "close", { rejectOn: ["rwo"] }));
expectError(waitFor(child, "close", { timeout: "5" }));
expectError(iterate(child, "close", { timeout: 5 }));
declare const waitOptions: WaitForOptions<[code: number]>;
declare const iterateOptions: IterateOptions;
waitFor(child, "close", waitOptions);
iterate(child, "close", iterateOptions);

expectType<Promise<[code: number]>>(once(listenOnly(child), "close"));
expectError(once(listenOnly(child), "rwo"));
