// Generic code that must compile, although the checks on a call cannot be evaluated for it.
import {
  type Chain,
  createHook,
  type FoldableName,
  type FoldRest,
  type FoldValue,
  type HookArgs,
  type HookHandle,
  hookHandle,
  type HookMap,
  Hooks,
  Lifecycle,
  type LifecycleHooks,
  type LifecycleOptions,
  subscribeMethods,
} from "hookfold";
import { expectAssignable, expectError, expectType } from "tsd";

interface Def<Row> {
  close(code?: number): void;
  row(row?: Row): void;
  map(row: Row): Row;
  load(row: Row): Row | Promise<Row>;
  fetch(row: Row): Promise<Row>;
  same<Value>(value: Value): Value;
  quiet: (this: void) => void;
}

export class Client<Row, Context extends string> {
  private hooks = new Hooks<Def<Row>>();
  run(row: Row, context: Context, callback: Def<Row>["row"], owner: object) {
    this.hooks.exec("close", this).exec("row", this).exec("row", null).exec("quiet", this).exec("row", owner);
    this.hooks.exec("close", context).exec("row", context, row).exec("row", "a context").exec("close", row);
    this.hooks.on("row", callback).on("row", (given) => expectType<Row | undefined>(given));
    this.hooks.on("same", (value) => value).on("map", (given: Row) => given);
    hookHandle(this.hooks, "close").exec(this);
    hookHandle(this.hooks, "row").bail(this);
    return [
      this.hooks.alter("map", row),
      this.hooks.alterAsync("load", row),
      this.hooks.alterAsync("fetch", row),
    ];
  }
  on<K extends keyof Def<Row>>(name: K, callback: Def<Row>[K]) {
    this.hooks.on(name, callback);
  }
  fire<K extends keyof Def<Row>, This>(name: K, thisArg: This, ...args: HookArgs<Def<Row>, K>) {
    this.hooks
      .exec(name, thisArg, ...args)
      .exec(name, "a context", ...args)
      .exec(name, 1, ...args);
    this.hooks.exec<K, This>(name, thisArg, ...args);
    hookHandle(this.hooks, name).exec(this, ...args);
  }
}

// Hooks that declare `this`
interface Owned<Self> {
  start: (this: Self, port?: number) => void;
  rename: (this: Self, name: string) => string;
  plain: () => void;
}
export class Server {
  private hooks = new Hooks<Owned<Server>>();
  private exact = new Hooks<Owned<this>>();
  fire<K extends keyof Owned<Server>>(name: K, ...args: HookArgs<Owned<Server>, K>) {
    this.hooks.exec(name, this, ...args);
    expectError(this.hooks.exec(name, null, ...args));
    this.exact.exec("start", this).alter("rename", "a", [], this);
  }
  firePlain<K extends "plain">(name: K, ...args: HookArgs<Owned<Server>, K>) {
    this.hooks.exec(name, null, ...args);
  }
  fold<K extends FoldableName<Owned<Server>>>(
    name: K,
    value: FoldValue<Owned<Server>, K>,
    rest: FoldRest<Owned<Server>, K>,
  ) {
    return this.hooks.alter(name, value, rest, this);
  }
}
export function start<Self>(hooks: Hooks<Owned<Self>>, self: Self) {
  hooks.exec("start", self).alter("rename", "a", [], self);
  expectError(hooks.exec("start", null));
}

// A Def that is only known to have some hooks
export function ready<D extends HookMap<D> & { ready(port?: number): void }>(
  hooks: Hooks<D>,
  callback: D["ready"],
  ...args: Parameters<D["ready"]>
) {
  hooks
    .on("ready", callback)
    .exec("ready", null, ...args)
    .exec("ready", "a context", ...args);
}

// Overrides
export class Logged<D extends HookMap<D>> extends Hooks<D> {
  override exec<K extends keyof D>(name: K, thisArg: unknown, ...args: Parameters<D[K]>): this {
    return super.exec(name, thisArg, ...args);
  }
  override on<K extends keyof D>(name: K, callback: D[K]): this {
    return super.on(name, callback);
  }
}
export class Counted extends Hooks<Def<number>> {
  override emit<K extends keyof Def<number>>(
    name: K,
    thisArg: unknown,
    ...args: HookArgs<Def<number>, K>
  ): this {
    return super.emit(name, thisArg, ...args);
  }
  override on<K extends keyof Def<number>>(name: K, callback: Def<number>[K]): this {
    return super.on(name, callback);
  }
}
export class Loose extends Hooks<Def<number>> {
  override exec(name: any, thisArg: any, ...args: any[]): this {
    return this;
  }
}
export class Service extends Lifecycle {
  override stop(step?: () => unknown) {
    return super.stop(step);
  }
}
export function useAny(hooks: Hooks<any>) {
  hooks
    .on("a", (value: number) => value)
    .exec("a", "a context")
    .exec("a", null, 1);
}

// Mocks, and explicit type annotations
export const handle: Pick<HookHandle<Def<number>, "close">, "exec"> = {
  exec: (thisArg, code) => expectAssignable<number | undefined>(code),
};
export const fire: (thisArg: unknown, code?: number) => void = hookHandle(new Hooks<Def<1>>(), "close").exec;
export const chain: Chain<{ a(): void }> = {} as ReturnType<typeof createHook<{ a(): void }>>;
const options: LifecycleOptions = {
  onError: (error, { name }) => expectType<"$onReady" | "$onDestroy">(name),
};
new Lifecycle(options);
new Lifecycle({ onError: (error, { name }) => expectAssignable<"$onReady" | "$onDestroy">(name) });

// Providers whose type is a type parameter, or a wide type such as `object` or `any`
export function addAll<Provider extends object>(
  app: Lifecycle,
  provider: Provider,
  all: object[],
  loose: any,
) {
  app.add(provider).add(loose).add({});
  for (const each of all) app.add(each);
  subscribeMethods(app.hooks, provider);
}
export function addPartial<Provider extends Partial<LifecycleHooks>>(
  provider: Provider,
  some: Partial<LifecycleHooks>,
) {
  new Lifecycle().add(provider).add(some);
}
export function addValue<Value>(value: Value, close: (value: Value) => void) {
  new Lifecycle().add(value, { $onDestroy: close });
}
export function addClass<Type extends new () => object>(type: Type) {
  new Lifecycle().add(new type());
}

// An instance with more hooks is assignable to one with fewer
interface Few {
  $a: (n?: number) => number;
}
export function narrow<More extends HookMap<More>>(
  hooks: Hooks<Few & { b(): void }>,
  app: Lifecycle<Few & { $b(): void }>,
  generic: Lifecycle<Few & More>,
  handle: HookHandle<Few & { b(): void }, "$a">,
  chain: Chain<Few & { b(): void }>,
) {
  expectAssignable<[Hooks<Few>, Hooks<any>]>([hooks, hooks]);
  expectAssignable<[Lifecycle<Few>, Lifecycle, Lifecycle<any>]>([app, app, app]);
  expectAssignable<[Lifecycle<Few>, Lifecycle]>([generic, generic]);
  expectAssignable<HookHandle<Few, "$a">>(handle);
  expectAssignable<Chain<Few>>(chain);
}
export class Caller {
  constructor(app: Lifecycle) {
    app.add(this).add(new Quiet());
  }
  call() {}
  $onInit() {}
}
class Quiet {
  protected $onInit() {}
  call() {}
}
export class HandleHolder<Row, D extends HookMap<D>, K extends keyof D> {
  row = hookHandle(new Hooks<Def<Row>>(), "row");
  constructor(public any: HookHandle<D, K>) {}
  fire(row: Row, args: HookArgs<D, K>, some: [row?: Row]) {
    this.row.exec(null, row);
    this.row.exec(this, ...some);
  }
}
