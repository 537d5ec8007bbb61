// A subclass of Hooks<Base & More> or EventEmitter<Base & More> can use the hooks of Base while More is generic.
import {
  hookHandle,
  type HookArgs,
  type HookMap,
  Hooks,
  iterate,
  Lifecycle,
  listenOnly,
  skipNullish,
  stepThrough,
  waitFor,
} from "hookfold";
import { type EventArgs, EventEmitter, type EventMap, once } from "hookfold/events";
import { expectAssignable, expectError, expectType } from "tsd";

interface Base {
  ready: (port: number) => void;
  moved(port: number | string): void;
  close: (code?: number) => void;
  title: (title: string, locale: string) => string;
  trim: (text: string) => string | null;
  load: (page: string) => Promise<string>;
  find: (id: number) => Date | undefined;
  click: (this: Date, x: number) => number;
}

export class Service<More extends HookMap<More>> extends Hooks<Base & More> {
  subscribing() {
    this.on("ready", (port) => expectType<number>(port)).once("title", (title) => title.trim());
    this.subscribe("load", async (page) => page);
    listenOnly(this).on("ready", (port) => expectType<number>(port));
    const callback = (port: number) => {};
    this.off("ready", callback).unsubscribe("ready", callback);
    expectError(this.on("ready", (port: string) => {}));
    expectError(this.on("moved", callback));
    expectError(this.on("title", () => 1));
    expectError(this.on("redy", () => {}));
    expectError(this.off("ready", (port: string) => {}));
  }

  async firing(name: "ready" | "title") {
    this.exec("ready", this, 80).emit("close", this).exec("click", new Date(), 1);
    expectType<Promise<string>[]>(this.execAsync("load", this, "a"));
    expectType<string[]>(await this.execSerial("load", this, "a"));
    expectType<string[]>(await this.execParallel("title", this, "a", "en"));
    expectType<string>(this.alter("title", "a", ["en"]));
    expectType<number>(this.alter("click", 1, [], new Date()));
    expectType<string>(await this.alterAsync("load", "a"));
    expectType<Date | undefined>(this.bail("find", this, 1));
    expectType<string | undefined>(await this.bailAsync("load", this, "a"));
    expectError(this.exec("ready", this, "80"));
    expectError(this.exec("ready", 80));
    expectError(this.exec("close", 1006));
    expectError(this.exec("click", this, 1));
    expectError(this.exec(name, this, 80));
    expectError(this.alter("title", "a"));
    expectError(this.alter("click", 1));
    expectError(this.alter("load", "a"));
    expectError(this.alter("ready", 80));
    expectError(this.alterAsync("trim", "a"));
    expectError(this.bail("load", this, "a"));
  }

  async withFunctions() {
    expectType<[port: number]>(await waitFor(this, "ready"));
    for await (const [port] of iterate(this, "ready", { until: "close" })) expectType<number>(port);
    for (const { run } of stepThrough(this, "find", this, 1)) expectType<Date | undefined>(run());
    expectType<string>(skipNullish(this).alter("trim", "a"));
    expectType<string | undefined>(await skipNullish(this).bailAsync("trim", this, "a"));
    hookHandle(this, "ready").exec(this, 80);
    expectType<string>(hookHandle(this, "title").alter("a", ["en"]));
    expectType<Date | undefined>(hookHandle(this, "find").bail(this, 1));
    expectError(hookHandle(this, "click").exec(this, 1));
    expectError(skipNullish(this).alter("load", "a"));
  }
}
new Service<{ stop: () => void }>().on("ready", console.log).exec("stop", null);

export function stop<More extends HookMap<More>>(app: Lifecycle<More>) {
  app.hooks.on("$onDestroy", () => {}).exec("$onReady", app);
}

interface BaseEvents {
  ready: (port: number) => void;
  data: [chunk: string];
  later?: () => void;
}
export class Client<More extends EventMap<More>> extends EventEmitter<BaseEvents & More> {
  async run<K extends keyof More>(name: K, ...args: EventArgs<BaseEvents & More, K>) {
    this.on("ready", (port) => expectType<number>(port)).once("data", (chunk) => expectType<string>(chunk));
    this.emit("ready", 80);
    this.emit("data", "a");
    this.emit(name, ...args);
    expectType<[chunk: string]>(await once(this, "data"));
    expectType<[port: number]>(await waitFor(this, "ready"));
    await this.hooks.execSerial("ready", this, 80);
    expectError(this.emit("ready", "80"));
    expectError(this.emit("data"));
    expectError(this.on("data", (chunk: number) => {}));
    const base: EventEmitter<BaseEvents> = this;
    base.emit("later");
  }
}
export class WithHookMap<More extends HookMap<More>> extends EventEmitter<Base & More> {
  start() {
    this.emit("ready", 80);
  }
}

declare const all: Hooks<Base>;
expectAssignable<Hooks<Pick<Base, "ready">>>(all);

// An emitter that is generic in further events can override emit
export class Logged<More extends EventMap<More>> extends EventEmitter<{ line: [text: string] } & More> {
  override emit<K extends keyof ({ line: [text: string] } & More)>(
    name: K,
    ...args: EventArgs<{ line: [text: string] } & More, K>
  ) {
    return super.emit(name, ...args);
  }
}

// The result of waitFor is annotated with HookArgs, or with the parameters that the base declares
type Lines = { line: (text: string) => void };
export class Reader<More extends HookMap<More>> extends Hooks<Lines & More> {
  async read() {
    const viaHookArgs: HookArgs<Lines & More, "line"> = await waitFor(this, "line");
    const viaBase: Parameters<Lines["line"]> = await waitFor(this, "line");
    return [viaHookArgs, viaBase];
  }
}
