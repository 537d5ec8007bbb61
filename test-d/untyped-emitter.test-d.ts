// An EventEmitter without an event map accepts code that was written for Node's class.
/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- Node-style code merges declarations */
import { EventEmitter } from "hookfold/events";
import { expectError, expectType } from "tsd";

type Listener = (...args: any[]) => void;

export class Logged extends EventEmitter {
  override emit(name: string | symbol, ...args: any[]) {
    return super.emit(name, ...args);
  }
  override on(name: string | symbol, listener: Listener) {
    return super.on(name, listener);
  }
  override once(name: string, listener: Listener): this {
    return super.once(name, listener);
  }
  override addListener(name: string | symbol, listener: Listener): this {
    return super.addListener(name, listener);
  }
  override prependListener(name: string | symbol, listener: Listener): this {
    return super.prependListener(name, listener);
  }
  override prependOnceListener(name: string | symbol, listener: Listener): this {
    return super.prependOnceListener(name, listener);
  }
  override off(name: string | symbol, listener: Listener): this {
    return super.off(name, listener);
  }
  override removeListener(name: string | symbol, listener: Listener): this {
    return super.removeListener(name, listener);
  }
  override removeAllListeners(name?: string | symbol): this {
    return super.removeAllListeners(name);
  }
  override listenerCount(name: string | symbol): number {
    return super.listenerCount(name);
  }
  override listeners(name: string | symbol) {
    return super.listeners(name);
  }
  override eventNames(): (string | symbol)[] {
    return super.eventNames();
  }
}

export interface Merged {
  on(name: "data", listener: (text: string) => void): this;
  on(name: "end", listener: () => void): this;
  emit(name: "data", text: string): boolean;
}
export class Merged extends EventEmitter {}
new Merged().on("data", (text) => expectType<string>(text));
expectError(new Merged().emit("data", 1));

export const send = <K extends string>(name: K) => new EventEmitter().emit(name, 1);
export const listen = <K extends string | symbol>(name: K) => new EventEmitter().on(name, (a, b) => a + b);
new EventEmitter().emit(404);
expectError(new EventEmitter().emit({}));
expectError(new EventEmitter<Record<string, [number]>>().emit("a", "1"));
expectError(new EventEmitter<Record<PropertyKey, (count: number) => void>>().emit("a", "1"));
