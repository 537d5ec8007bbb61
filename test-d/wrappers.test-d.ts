// A class with a private Hooks and generic methods of its own needs no cast.
import {
  type AsyncFoldableName,
  type FoldableName,
  type FoldRest,
  type FoldValue,
  type HookArgs,
  hookHandle,
  type HookMap,
  type HookResult,
  Hooks,
  iterate,
  type SubscribeOptions,
  type Subscription,
  type SyncName,
  waitFor,
} from "hookfold";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import { type Def, type Row, row } from "./def.js";

type Own<Payload> = Omit<Def<Payload>, "click">;

class WithPayload<Payload> {
  private hooks: Hooks<Own<Payload>> = new Hooks();
  exec<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.exec(name, this, ...args);
  }
  emit<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.emit(name, this, ...args);
  }
  execAsync<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.execAsync(name, this, ...args);
  }
  emitAsync<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.emitAsync(name, this, ...args);
  }
  execSerial<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.execSerial(name, this, ...args);
  }
  execParallel<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.execParallel(name, this, ...args);
  }
  bail<K extends SyncName<Own<Payload>>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.bail(name, this, ...args);
  }
  bailAsync<K extends keyof Own<Payload>>(name: K, ...args: HookArgs<Own<Payload>, K>) {
    return this.hooks.bailAsync(name, this, ...args);
  }
  alter<K extends FoldableName<Own<Payload>>>(
    name: K,
    value: FoldValue<Own<Payload>, K>,
    rest: FoldRest<Own<Payload>, K>,
  ) {
    return this.hooks.alter(name, value, rest, this);
  }
  alterAsync<K extends AsyncFoldableName<Own<Payload>>>(
    name: K,
    value: FoldValue<Own<Payload>, K>,
    rest: FoldRest<Own<Payload>, K>,
  ) {
    return this.hooks.alterAsync(name, value, rest, this);
  }
  on<K extends keyof Own<Payload>>(
    name: K,
    callback: Own<Payload>[K],
    options?: SubscribeOptions,
  ): Subscription {
    this.hooks.on(name, callback).once(name, callback).off(name, callback).unsubscribe(name, callback);
    return this.hooks.subscribe(name, callback, options);
  }
  watch<K extends keyof Own<Payload>>(name: K) {
    return [waitFor(this.hooks, name), iterate(this.hooks, name), hookHandle(this.hooks, name)] as const;
  }
  async use(payload: Payload) {
    this.hooks.exec("row", this, payload, 0).exec("done", this);
    expectType<Payload>(this.hooks.alter("map", payload));
    expectType<string>(this.hooks.alter("title", "a", ["en"]));
    expectType<Payload | undefined>(this.hooks.bail("find", this, 1));
    expectAssignable<Payload>(await this.hooks.alterAsync("load", payload));
    expectType<Payload>(hookHandle(this.hooks, "map").alter(payload));
    expectError(this.hooks.alter("load", payload));
    expectError(this.hooks.exec("row", this, "text", 0));
  }
}

class WithAnyDef<D extends HookMap<D>> {
  private hooks = new Hooks<D>();
  exec<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.exec(name, this, ...args);
  }
  emit<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.emit(name, this, ...args);
  }
  execAsync<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.execAsync(name, this, ...args);
  }
  emitAsync<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.emitAsync(name, this, ...args);
  }
  execSerial<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.execSerial(name, this, ...args);
  }
  execParallel<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.execParallel(name, this, ...args);
  }
  bail<K extends SyncName<D>>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.bail(name, this, ...args);
  }
  bailAsync<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return this.hooks.bailAsync(name, this, ...args);
  }
  alter<K extends FoldableName<D>>(name: K, value: FoldValue<D, K>, rest: FoldRest<D, K>) {
    return this.hooks.alter(name, value, rest, this);
  }
  alterAsync<K extends AsyncFoldableName<D>>(name: K, value: FoldValue<D, K>, rest: FoldRest<D, K>) {
    return this.hooks.alterAsync(name, value, rest, this);
  }
  on<K extends keyof D>(name: K, callback: D[K], options?: SubscribeOptions): Subscription {
    this.hooks.on(name, callback).once(name, callback).off(name, callback).unsubscribe(name, callback);
    return this.hooks.subscribe(name, callback, options);
  }
  watch<K extends keyof D>(name: K) {
    return [waitFor(this.hooks, name), iterate(this.hooks, name), hookHandle(this.hooks, name)] as const;
  }
}

for (const host of [new WithPayload<Row>()]) {
  host.on("row", (given) => expectType<Row>(given));
  expectType<Promise<Row[]>>(host.execSerial("load", row));
  expectError(host.exec("row", row));
}
expectType<string>(new WithAnyDef<Own<Row>>().alter("title", "a", ["en"]));
expectError(new WithAnyDef<Own<Row>>().bail("load", row));

// A call with a generic name cannot pass the arguments of one particular hook
export function fire<K extends keyof Def>(hooks: Hooks<Def>, name: K) {
  expectError(hooks.exec(name, new Date(), 1));
}

// A generic subclass fires its own hooks through a Hooks<Base>
interface Base {
  ready: (port: number) => void;
  banner: (text: string) => string;
}
class Service<More extends HookMap<More>> extends Hooks<Base & More> {
  start() {
    const own: Hooks<Base> = this;
    expectType<string>(own.exec("ready", this, 80).alter("banner", "a"));
    expectError(own.exec("ready", this, "80"));
  }
}
const service = new Service<{ extra: () => void }>();
expectType<typeof service>(service.on("extra", () => {}).exec("ready", null, 80));
expectAssignable<Hooks<Base>>(service);
expectNotAssignable<Hooks<Base>>(new Hooks<{ ready: (port: number) => void }>());
expectNotAssignable<Hooks<Base>>(
  new Hooks<{ ready: (port: string) => void; banner: (text: string) => string }>(),
);

// The helper types
expectType<[title: string, locale: string]>({} as HookArgs<Def, "title">);
expectType<Promise<Row>>({} as HookResult<Def, "load">);
expectType<"title" | "label" | "map" | "click">({} as FoldableName<Def>);
expectType<"title" | "label" | "map" | "click" | "load">({} as AsyncFoldableName<Def>);
expectType<"saved" | "load">({} as Exclude<keyof Def, SyncName<Def>>);
