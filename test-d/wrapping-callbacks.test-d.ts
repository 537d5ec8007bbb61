// Generic helpers that take a hook's name and subscribe a function of that hook's arguments.
import {
  type FromPayloads,
  type FromTuples,
  type HookArgs,
  type HookMap,
  type HookResult,
  Hooks,
  type HooksView,
} from "hookfold";
import { type EventArgs, EventEmitter, type EventListener, type EventMap } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import { expectError, expectType } from "tsd";

interface Events {
  row: (text: string, index: number) => void;
  done?: () => void;
  saved(count: number): Promise<void> | void;
}
interface WithFold {
  row: (id: number) => void;
  title: (title: string) => string;
}
interface Tuples {
  data: [chunk: string];
  end: [];
}
declare const events: Hooks<Events>;
declare const folds: Hooks<WithFold>;
declare const mini: MiniHooks<Events>;
declare const view: HooksView<Events>;

// Every method accepts a function of the hook's arguments.
export function passOn<K extends keyof Events>(name: K, callback: (...args: HookArgs<Events, K>) => void) {
  events.on(name, callback).once(name, callback).off(name, callback).subscribe(name, callback);
  events.unsubscribe(name, callback);
  mini.on(name, callback).once(name, callback).off(name, callback).subscribe(name, callback);
  mini.unsubscribe(name, callback);
  view.on(name, callback).once(name, callback).off(name, callback).subscribe(name, callback);
  view.unsubscribe(name, callback);
}

// An inline function gets its parameter types, and may return anything if every hook is an event.
export function inline<K extends "row" | "done" | "saved">(name: K, calls: HookArgs<Events, K>[]) {
  events.on(name, (...args) => void calls.push(args));
  events.once(name, async (...args) => void calls.push(args));
  mini.subscribe(name, (...args) => void calls.push(args));
  view.on(name, (...args) => void calls.push(args));
}
export function anyResult<K extends keyof WithVoid>(
  hooks: Hooks<WithVoid>,
  name: K,
  calls: HookArgs<WithVoid, K>[],
) {
  hooks.on(name, (...args) => calls.push(args));
}
type WithVoid = Pick<Events, "row" | "done">;

// The name may be limited to any of the hooks whose parameters differ.
interface Four {
  a: (text: string) => void;
  b: () => void;
  c: (error: Error) => void;
  d: (date: Date) => void;
}
export function someHooks<First extends "a" | "b", Middle extends "b" | "c", Last extends "c" | "d">(
  hooks: Hooks<Four>,
  [first, middle, last]: [First, Middle, Last],
) {
  hooks.on(first, (...args) => expectType<[...HookArgs<Four, First>]>(args));
  hooks.on(middle, (...args) => expectType<[...HookArgs<Four, Middle>]>(args));
  hooks.on(last, (...args) => expectType<[...HookArgs<Four, Last>]>(args));
}

// A wrapper of a hook that may be a fold returns the hook's result, or a value that fits every hook.
export function withResult<K extends keyof WithFold>(
  name: K,
  callback: (...args: HookArgs<WithFold, K>) => HookResult<WithFold, K>,
  builtIn: (...args: Parameters<WithFold[K]>) => ReturnType<WithFold[K]>,
) {
  folds.on(name, (...args) => callback(...args));
  folds.on(name, (...args) => builtIn(...args));
  folds.on(name, builtIn).off(name, builtIn);
  folds.on(name, (...args) => String(args));
}

// The Def may be a type parameter, may be partly known, or may contain a type parameter.
export function genericDef<Def extends HookMap<Def>, K extends keyof Def, J extends keyof Def>(
  hooks: Hooks<Def>,
  name: K,
  callback: (...args: HookArgs<Def, K>) => HookResult<Def, K>,
  ofAnotherName: Def[J],
) {
  hooks.on(name, (...args) => callback(...args)).off(name, callback);
  expectError(hooks.on(name, (...args) => void callback(...args)));
  expectError(hooks.on(name, ofAnotherName));
}
export class Service<More extends HookMap<More>> extends Hooks<WithFold & More> {
  log<K extends keyof (WithFold & More)>(
    name: K,
    callback: (...args: HookArgs<WithFold & More, K>) => HookResult<WithFold & More, K>,
  ) {
    return this.subscribe(name, (...args) => callback(...args));
  }
}
type TableHooks<Row> = { row: (row: Row) => void; fail: (error: Error) => void };
export class Table<Row> extends Hooks<TableHooks<Row>> {
  log<K extends keyof TableHooks<Row>>(name: K, callback: (...args: HookArgs<TableHooks<Row>, K>) => void) {
    return this.subscribe(name, (...args) => callback(...args));
  }
}

// Wrong helpers are rejected.
export function wrong<K extends keyof WithFold, J extends keyof WithFold>(
  name: K,
  returnsNothing: (...args: HookArgs<WithFold, K>) => void,
  fitsOneHook: (title: string) => string,
  ofAnotherName: WithFold[J],
  wrapsAnotherName: (...args: HookArgs<WithFold, J>) => HookResult<WithFold, J>,
) {
  expectError(folds.on(name, returnsNothing));
  expectError(folds.on(name, (...args) => returnsNothing(...args)));
  expectError(folds.on(name, fitsOneHook));
  expectError(folds.on(name, ofAnotherName));
  expectError(folds.on(name, wrapsAnotherName));
  expectError(folds.off(name, fitsOneHook));
  expectError(folds.unsubscribe(name, ofAnotherName));
}
export function notAFunction<K extends keyof Events>(name: K) {
  expectError(events.on(name, undefined));
  expectError(events.off(name, undefined));
  expectError(events.on(name, 1));
}

// If the hooks share one signature, an inline function gets that signature's parameters. A wrapper needs an annotation.
type Changes = {
  added: (id: number) => void;
  changed: (id: number) => void;
  title: (title: string) => string;
};
export function sameParameters<K extends "added" | "changed">(
  hooks: Hooks<Changes>,
  name: K,
  callback: (...args: HookArgs<Changes, K>) => void,
) {
  hooks.on(name, (...args) => expectType<[id: number]>(args));
  hooks.on(name, (...args: HookArgs<Changes, K>) => callback(...args));
}
export function mappedDef<M extends Record<keyof M, unknown[]>, K extends keyof M>(
  name: K,
  callback: (...args: M[K]) => void,
  wrapper: (...args: HookArgs<FromPayloads<M>, K>) => HookResult<FromPayloads<M>, K>,
) {
  new Hooks<FromTuples<M>>().on(name, (...args) => callback(...args));
  new Hooks<FromPayloads<M>>().on(name, wrapper);
}

// An override can still declare the callback as `Def[K]`, or without a type parameter.
export class Overriding extends Hooks<WithFold> {
  override on(name: keyof WithFold, callback: WithFold[keyof WithFold]): this {
    return super.on(name, callback as never);
  }
  override once<K extends keyof WithFold>(name: K, callback: WithFold[K]): this {
    return super.once(name, callback);
  }
}

// An emitter accepts a listener of the event's arguments.
export function listen<K extends keyof Tuples, J extends keyof Tuples>(
  emitter: EventEmitter<Tuples>,
  name: K,
  listener: (...args: EventArgs<Tuples, K>) => void,
  ofTuple: (...args: Tuples[K]) => void,
  ofAnotherName: (...args: Tuples[J]) => void,
) {
  emitter.on(name, listener).once(name, listener).addListener(name, listener);
  emitter.prependListener(name, listener).prependOnceListener(name, listener);
  emitter.off(name, listener).removeListener(name, listener).listenerCount(name, listener);
  emitter.on(name, ofTuple).off(name, ofTuple);
  emitter.on(name, (...args: Tuples[K]) => ofTuple(...args));
  expectError(emitter.on(name, ofAnotherName));
  expectError(emitter.on(name, (chunk: string) => chunk));
}
export function listenToAnyMap<M extends EventMap<M>, K extends keyof M, J extends keyof M>(
  emitter: EventEmitter<M>,
  name: K,
  listener: (...args: EventArgs<M, K>) => void,
  ofAnotherName: EventListener<M, J>,
) {
  emitter.on(name, listener).off(name, listener);
  emitter.on(name, async (...args: EventArgs<M, K>) => listener(...args));
  expectError(emitter.on(name, ofAnotherName));
}
export function listenToTuples<M extends Record<keyof M, unknown[]>, K extends keyof M>(
  name: K,
  listener: (...args: M[K]) => void,
) {
  new EventEmitter<M>().on(name, listener).off(name, listener);
}

// A mock or a patch of a method can use the callback that it receives as a function.
export function patch<Def extends HookMap<Def>, M extends Record<string, (id: number) => void>>(
  hooks: Hooks<Def>,
  emitter: EventEmitter<M>,
  names: string[],
) {
  events.on = (name, callback) => (names.push(callback.name), events);
  mini.off = (name, callback) => (names.push(callback.name), mini);
  hooks.on = (name, callback) => (names.push(callback.name), hooks);
  hooks.unsubscribe = (name, callback) => callback.length > 0;
  emitter.on = (name, listener) => (names.push(listener.name), emitter);
  emitter.off = (name, listener) => (listener(1), emitter);
}
export function mock(
  ready: Hooks<{ ready: () => void }>,
  untyped: Hooks,
  counts: EventEmitter<Record<string, [number]>>,
  anything: EventEmitter<any>,
) {
  ready.on = (name, callback) => (callback(), ready);
  untyped.on = (name, callback) => (callback(1, 2), untyped);
  counts.on = (name, listener) => (listener(1), counts);
  anything.on = (name, listener) => (listener(1), anything);
  counts.hooks.unsubscribe = (name, callback) => (callback(1), true);
}
export function patchWithAnyEvents(mixed: EventEmitter<{ message: any; close: [] }>, all: EventEmitter<any>) {
  mixed.on = (name, listener) => (listener("text"), mixed);
  all.on = (name, listener) => all.once(name, (...args: Parameters<typeof listener>) => listener(...args));
}

// A test library's spy can be created inline. Like the result of `vi.fn()`, this type is not callable for a generic `T`.
type AnyFunction = (...args: any[]) => any;
type Spy<T extends AnyFunction> = { [P in keyof T]: T[P] } & (T extends new () => unknown
  ? object
  : (...args: Parameters<T>) => ReturnType<T>);
declare function spy<T extends AnyFunction = AnyFunction>(implementation?: T): Spy<T>;
export function spyOn<K extends "a" | "b">(hooks: Hooks<Four>, small: MiniHooks<Four>, name: K) {
  hooks.on(name, spy()).off(name, spy());
  small.on(name, spy()).off(name, spy());
}
