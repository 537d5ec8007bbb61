// Overrides whose signatures the compiler must relate to the library's own. compat/programs/overrides.js has many more.
import { type EventArgs, EventEmitter, type EventListener, type EventMap } from "hookfold/events";

export class Logged<M extends EventMap<M>> extends EventEmitter<M> {
  override emit<K extends keyof M & {}>(name: K, ...args: EventArgs<M, K>) {
    return super.emit(name, ...args);
  }
  override on<K extends keyof M & {}>(name: K, listener: EventListener<M, K>) {
    return super.on(name, listener);
  }
  override listeners<K extends keyof M & {}>(name: K) {
    return super.listeners(name);
  }
}

type Base = { row: (id: number) => void };
export declare class Extended<M extends EventMap<M>> extends EventEmitter<Base & M> {
  emit<K extends keyof (Base & M)>(name: K, ...args: Parameters<EventListener<Base & M, K>>): boolean;
}
