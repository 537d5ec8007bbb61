// The functions for plugin hosts.
import {
  type HookArgs,
  type HookCallbacks,
  HookError,
  hookHandle,
  type HookMap,
  Hooks,
  type HookStep,
  type HooksView,
  intercept,
  iterate,
  listenOnly,
  onAny,
  onSubscribe,
  profile,
  replay,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  type Subscription,
  supervise,
  waitFor,
} from "hookfold";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import { type Def, type Row, row } from "./def.js";

class Importer extends Hooks<Def> {}
const hooks = new Importer();

// subscribeAll
expectType<Subscription>(
  subscribeAll(hooks, {
    row: (given, index) => expectType<[Row, number]>([given, index]),
    title: { callback: (title) => (expectType<string>(title), title), priority: 1 },
    done: undefined,
  }),
);
expectError(subscribeAll(hooks, { rwo() {} }));
expectError(subscribeAll(hooks, { title: () => 1 }));
expectError(subscribeAll(hooks, { title: { priority: 1 } }));
expectError(subscribeAll(hooks, {}, { priority: "high" }));

// listenOnly
const view = listenOnly(hooks, { id: "plugin" });
expectType<HooksView<Def>>(view);
expectType<HooksView<Def>>(
  view
    .on("row", (given) => expectType<Row>(given))
    .once("done", () => {})
    .off({}),
);
expectType<HooksView<Def>>(listenOnly(view));
expectType<Subscription>(view.subscribe("done", () => {}));
expectType<boolean>(view.unsubscribe("done", () => {}) && view.hasSubscriber("done"));
expectType<Promise<[count: number]>>(waitFor(view, "saved"));
expectAssignable<AsyncIterable<[count: number]>>(iterate(view, "saved"));
onAny(view, (name) => expectType<keyof Def>(name));
subscribeAll(view, { saved: (count) => expectType<number>(count) });
subscribeMethods(listenOnly(new Hooks<{ $go(n: number): void }>()), { $go: (n) => expectType<number>(n) });
expectNotAssignable<keyof typeof view>("exec" as const);
expectNotAssignable<keyof typeof view>("destroy" as const);
expectNotAssignable<Hooks<Def>>(view);
expectError(view.on("rwo", () => {}));
expectError(waitFor(view, "rwo"));
expectError(hookHandle(view, "done"));
expectError(stepThrough(view, "done", null));
expectError(supervise(view));
expectError(replay(view, "done"));
expectError(onSubscribe(view, () => {}));
expectError(profile(view));
expectError(intercept(view, (call, run) => run()));

// supervise
expectType<Subscription>(supervise(hooks, { timeout: 10 }));
expectError(supervise(hooks, { timeout: "10s" }));
export function blame(error: unknown) {
  if (!(error instanceof HookError)) return;
  expectType<[PropertyKey, string | undefined, boolean]>([error.hook, error.id, error.timedOut]);
  expectType<unknown>(error.cause);
}

// stepThrough
for (const step of stepThrough(hooks, "title", null, "a", "en")) {
  expectType<HookStep<Def, "title">>(step);
  expectType<[string | undefined, Def["title"]]>([step.id, step.callback]);
  expectType<string | undefined>(step.run() ?? step.run("b", "fr"));
  expectError(step.run("b"));
  expectError(step.run(1, "fr"));
}
stepThrough(hooks, "click", new Date(), 1);
expectError(stepThrough(hooks, "click", null, 1));
expectError(stepThrough(hooks, "rwo", null, row, 0));
expectError(stepThrough(hooks, "row", null, row));
expectError(stepThrough(hooks, "title" as "title" | "find", null, 1));

// replay and onSubscribe
expectType<Subscription>(replay(hooks, "done"));
expectError(replay(hooks, "rwo"));
expectType<Subscription>(
  onSubscribe(hooks, ({ name, id }) => {
    expectType<[keyof Def, string | undefined]>([name, id]);
    if (name === "row") return () => {};
  }),
);
expectError(onSubscribe(hooks, async () => {}));

// A host that is generic in its payload, and one that is generic in its Def
export class Pipeline<Payload> {
  private hooks = new Hooks<{ map: (value: Payload) => Payload | void; ready(first: Payload): void }>();
  readonly events = listenOnly(this.hooks);
  run(value: Payload): Payload {
    subscribeAll(this.events, { map: (given) => given, ready: (first) => expectType<Payload>(first) });
    replay(this.hooks, "ready");
    for (const step of stepThrough(this.hooks, "map", this, value)) value = step.run(value) ?? value;
    return value;
  }
}
export class Host<D extends HookMap<D>> extends Hooks<D> {
  readonly events: HooksView<D> = listenOnly(this);
  use<K extends keyof D>(callbacks: HookCallbacks<D>, name: K, callback: D[K]) {
    supervise(this);
    replay(this, name);
    this.events.on(name, callback);
    return subscribeAll(this.events, callbacks);
  }
  steps<K extends keyof D>(name: K, ...args: HookArgs<D, K>) {
    return [...stepThrough(this, name, this, ...args)].map((step) => step.run(...args));
  }
}

// subscribeMethods requires `names` for a plugin with no `$` methods, because it would otherwise subscribe nothing
class Shout {
  transform(code: string) {
    return code + "!";
  }
}
type Transforms = { transform: (code: string) => string };
const transforms = new Hooks<Transforms>();
expectError(subscribeMethods(transforms, new Shout()));
expectError(subscribeMethods(listenOnly(transforms), new Shout(), { id: "shout" }));
expectError(subscribeMethods(transforms, { transform: (code: string) => code }));
subscribeMethods(transforms, new Shout(), { names: ["transform"] });
declare const untyped: any;
subscribeMethods(transforms, new Shout(), untyped);
subscribeMethods(transforms, new Shout(), { names: untyped });
subscribeMethods(transforms, new Shout(), { names: [] });
expectError(subscribeMethods(transforms, new Shout(), { names: ["transform"], priorty: 1 }));
subscribeMethods(transforms, untyped);
subscribeMethods(untyped, new Shout());
subscribeMethods(transforms, new Date());
subscribeMethods(new Hooks(), new Shout());
subscribeMethods(new Hooks<Transforms & { $go(): void }>(), new Shout());
subscribeMethods(new Hooks<Transforms & Record<`$${string}`, () => void>>(), new Shout());
export function inGenericCode<Any extends HookMap<Any>>(
  any: Hooks<Any>,
  more: Hooks<Transforms & Any>,
): void {
  subscribeMethods(any, new Shout());
  subscribeMethods(more, new Shout());
}
