// The advice about types that the manual gives in prose. integration/manual-advice.test.js checks the advice that needs
// the typings of Node.
import { forward, type HookArgs, type HookMap, Hooks, stepThrough, waitFor } from "hookfold";
import { type EventArgs, EventEmitter, type EventMap } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import { expectError } from "tsd";

interface Def {
  count: (count: number) => void;
  label: (label: string) => void;
}
const hooks = new Hooks<Def>();

// A union of two emitters works after it is annotated with the events that they share
declare const client: EventEmitter<{ close: []; data: [chunk: string] }> | undefined;
declare const server: EventEmitter<{ close: []; listening: [port: number] }>;
expectError((client ?? server).on("close", () => {}));
const either: EventEmitter<{ close: [] }> = client ?? server;
either.on("close", () => {});

// A wrapper of `on` must be generic in the name
export function onAnyName(name: keyof Def, callback: Def[typeof name]) {
  expectError(hooks.on(name, callback));
}
export function on<K extends keyof Def>(name: K, callback: Def[K]) {
  hooks.on(name, callback);
}

// Members of a subclass of mini can clash with the main class
export class OnMini extends MiniHooks<Def> {
  destroy(reason: string) {
    return reason;
  }
  override off<K extends keyof Def>(name: K, callback: Def[K]) {
    return super.off(name, callback);
  }
}
export class Clashing extends Hooks<Def> {
  // @ts-expect-error: the main class has a destroy that takes no argument
  destroy(reason: string) {
    return reason;
  }
  // @ts-expect-error: the main class also accepts off(ref)
  override off<K extends keyof Def>(name: K, callback: Def[K]) {
    return super.off(name, callback);
  }
}
export class Moved extends Hooks<Def> {
  close(reason: string) {
    return reason;
  }
  override off<K extends keyof Def>(nameOrRef: K | object, callback?: Def[K]) {
    return typeof nameOrRef === "object" ? super.off(nameOrRef) : super.off(nameOrRef, callback!);
  }
}

// A parent's fold is either a generic hook, or needs one cast in the host
interface Row {
  id: number;
  [field: string]: unknown;
}
declare const generic: Hooks<{ beforeSave: <Item extends Row>(row: Item) => Item }>;
declare const plain: Hooks<{ beforeSave: (row: Row) => Row }>;
export function link<Item extends Row>(collection: Hooks<{ beforeSave: (row: Item) => Item }>) {
  forward(collection, generic, ["beforeSave"]);
  expectError(forward(collection, plain, ["beforeSave"]));
  forward(collection, plain as Hooks, ["beforeSave"]);
}
const annotated = (row: Row): Row => row;
expectError(generic.on("beforeSave", annotated));
plain.on("beforeSave", annotated);
generic.on("beforeSave", (row) => {
  row.id = 1;
  expectError((row.revision = 1));
  return row;
});
plain.on("beforeSave", (row) => {
  row.revision = 1;
  return row;
});

// A message that has a union type cannot be fired under its own name on a typed instance
type Message = { kind: "join"; user: string } | { kind: "say"; text: string };
declare const messages: Hooks<{ [M in Message as M["kind"]]: (message: M) => void }>;
declare const message: Message;
expectError(messages.exec(message.kind, null, message));

// The steps of an async fold need no cast
declare const formats: Hooks<{ format: (text: string) => Promise<string> | string }>;
export async function format(value: string) {
  for (const step of stepThrough(formats, "format", null, value)) value = (await step.run(value)) ?? value;
  return value;
}

// A generic subclass can annotate the result of waitFor, and override emit
type Base = { row: (text: string) => void };
export class Reader<More extends HookMap<More>> extends Hooks<Base & More> {
  async nextRow() {
    const args: HookArgs<Base & More, "row"> = await waitFor(this, "row");
    return args[0];
  }
}
export class Logged<More extends EventMap<More>> extends EventEmitter<Base & More> {
  override emit<K extends keyof (Base & More)>(name: K, ...args: EventArgs<Base & More, K>) {
    return super.emit(name, ...args);
  }
}
