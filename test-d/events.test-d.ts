// The EventEmitter of hookfold/events.
import {
  type FromTuples,
  type HookArgs,
  hookHandle,
  type HookMap,
  Hooks,
  intercept,
  iterate,
  Lifecycle,
  listenOnly,
  onAny,
  onSubscribe,
  profile,
  replay,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  supervise,
  waitFor,
} from "hookfold";
import Default, {
  type EventArgs,
  EventEmitter,
  type EventListener,
  type EventMap,
  once,
} from "hookfold/events";
import { expectAssignable, expectError, expectType } from "tsd";

interface Def {
  message: (text: string, index?: number) => void;
  edited(text: string, index?: number): void;
  decode: (text: string) => string;
  close?: () => Promise<void> | void;
  error: (error: Error) => void;
}

class Client extends EventEmitter<Def> {
  receive(text: string) {
    expectType<boolean>(this.emit("message", this.hooks.alter("decode", text)));
    return waitFor(this, "message");
  }
  // A subclass may use these names, because the emitter declares none of them.
  destroy(reason: string) {}
  exec = 1;
  subscribe = "mine";
}
const client = new Client({ onError: (error, { name }) => expectType<keyof Def>(name) });
declare const signal: AbortSignal;

expectType<Client>(
  client.on("message", (text) => expectType<string>(text), { signal, priority: 1, id: "a" }),
);
expectType<Client>(
  client.once("close", async () => {}).prependListener("error", (error) => expectType<Error>(error)),
);
expectType<Client>(
  client
    .addListener("close", () => {})
    .prependOnceListener("close", () => {})
    .off("close", () => {}),
);
expectType<Client>(
  client
    .removeListener("close", () => {})
    .removeAllListeners("close")
    .removeAllListeners()
    .setMaxListeners(1),
);
expectType<(keyof Def)[]>(client.eventNames());
expectType<Def["decode"][]>(client.listeners("decode"));
expectAssignable<Hooks<Def>>(client.hooks);
client.emit("message" as "message" | "edited", "a");
expectError(client.emit("message" as "message" | "close", "a"));
expectError(client.emit("mesage", "a"));
expectError(client.emit("message"));
expectError(client.emit("message", null, "a"));
expectError(client.on("message", (text: number) => {}));
expectError(client.on("edited", (text: "a") => {}));
expectError(client.on("message", () => {}, client));
expectError(client.removeAllListeners("mesage"));
expectError(new EventEmitter<{ data: string }>());

expectType<Promise<[text: string, index?: number | undefined]>>(waitFor(client, "message"));
expectType<string>(hookHandle(client, "decode").alter("a"));
iterate(client, "close");
listenOnly(client).on("message", (text) => expectType<string>(text));
onAny(client, (name) => expectType<keyof Def>(name));
onSubscribe(client, ({ name }) => expectType<keyof Def>(name));
intercept(client, (call, run) => run());
profile(client);
replay(client, "close");
stepThrough(client, "decode", client, "a");
subscribeAll(client, { decode: (text) => text.trim() });
subscribeMethods(client, { decode: (text) => text.trim() }, { names: ["decode"] });
supervise(client, { timeout: ({ name }) => (name === "close" ? 1 : 2) });
expectError(waitFor(client, "mesage"));
expectError(supervise(new Lifecycle()));

const socket = new EventEmitter<{
  data: [chunk: string];
  end: [];
  mixed: (count: number) => number;
  404: [];
}>();
socket.on("data", (chunk) => expectType<string>(chunk)).emit("data", "a");
socket.emit("end");
expectType<number>(socket.hooks.alter("mixed", 1));
expectType<Promise<[chunk: string]>>(waitFor(socket, "data"));
expectType<("data" | "end" | "mixed" | "404")[]>(socket.eventNames());
expectError(socket.emit("data", 1));
expectError(socket.emit("end", 1));

const loose = new EventEmitter();
loose
  .on("any", (a, b) => a + b)
  .on(Symbol(), () => {})
  .emit("any", 1, 2);

export class Source<Row> extends EventEmitter<{ row: (row: Row) => void; pair: [Row, Row] }> {
  send(row: Row) {
    this.on("row", (given) => expectType<Row>(given));
    return this.emit("row", row) && this.emit("pair", row, row);
  }
}

export class Bus<M extends EventMap<M>> extends EventEmitter<M> {
  send<K extends keyof M>(name: K, ...args: EventArgs<M, K>) {
    return this.emit(name, ...args);
  }
  listen<K extends keyof M>(name: K, listener: EventListener<M, K>) {
    return this.on(name, listener);
  }
}
new Bus<Def>().listen("message", (text) => expectType<string>(text)).send("message", "a");
expectError(new Bus<{ data: [string] }>().send("data", 1));

export class Logged extends EventEmitter<Def> {
  override emit<K extends keyof Def>(name: K, ...args: EventArgs<Def, K>): boolean {
    return super.emit(name, ...args);
  }
}

function Closable<Base extends new (...args: any[]) => EventEmitter<Def>>(base: Base) {
  return class extends base {
    close() {
      return this.emit("close");
    }
  };
}
new (Closable(Client))().on("close", () => {}).close();

// once, and the default export
class Server extends Default<{ listening: [port: number]; close: () => void }> {}
expectType<Promise<[port: number]>>(
  once(new Server(), "listening", { signal: new AbortController().signal }),
);
expectType<Promise<[]>>(once(new Server(), "close"));
expectError(once(new Server(), "listning"));
expectError(once({}, "listening"));
expectAssignable<Promise<[number]> | Promise<number[]>>(once(new EventEmitter(), "any"));
expectAssignable<Promise<Event[]>>(once(new EventTarget(), "click"));
expectType<typeof EventEmitter>(Default.EventEmitter);
