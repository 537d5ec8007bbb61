// A sample library that uses hookfold. It is compiled with `declaration: true`, which fails if the inferred type
// of an export needs a name that hookfold does not export.
import {
  createHook,
  forward,
  type HookCallbacks,
  HookError,
  hookHandle,
  type HookMap,
  Hooks,
  iterate,
  Lifecycle,
  listenOnly,
  onAny,
  profile,
  replay,
  stepThrough,
  subscribeAll,
  subscribeMethods,
  type Subscription,
  supervise,
  waitFor,
} from "hookfold";
import { EventEmitter, once as onceEvent } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import { $on, Hooks as TsedHooks, hooks as shared } from "hookfold/tsed";

export interface IHooksDef<Row = unknown> {
  row: (row: Row, index: number) => void;
  saved: (count: number) => Promise<void> | void;
  title: (title: string, locale: string) => string;
  done: () => void;
}

export class Importer<Row> {
  private _hooks: Hooks<IHooksDef<Row>>;
  constructor() {
    this._hooks = new Hooks();
  }

  on<K extends keyof IHooksDef<Row>>(name: K, callback: IHooksDef<Row>[K]): this {
    this._hooks.on(name, callback);
    return this;
  }

  async run(row: Row): Promise<string> {
    await Promise.all(this._hooks.execAsync("saved", this, 1));
    this._hooks.exec("row", this, row, 0).exec("done", this);
    return this._hooks.alter("title", "Report", ["en"]);
  }
}

export class Service<More extends HookMap<More>> extends Hooks<IHooksDef & More> {
  own() {
    const own: Hooks<IHooksDef> = this;
    return own;
  }
  watch<K extends keyof More>(name: K) {
    return [waitFor(this, name), iterate(this, name)] as const;
  }
}

interface BundlerHooks {
  transform: (code: string, file: string) => Promise<string | null | void> | string | null | void;
  ready: (port: number) => void;
}
type Plugin = { name: string } & HookCallbacks<BundlerHooks>;

export class Bundler {
  private hooks = new Hooks<BundlerHooks>();
  readonly events = listenOnly(this.hooks);

  constructor() {
    supervise(this.hooks, { timeout: 10_000 });
    replay(this.hooks, "ready");
  }
  use({ name, ...callbacks }: Plugin): Subscription {
    return subscribeAll(this.hooks, callbacks, { id: name });
  }
  async transform(code: string, file: string): Promise<string> {
    for (const step of stepThrough(this.hooks, "transform", this, code, file)) {
      code = (await step.run(code, file)) ?? code;
    }
    return code;
  }
}

interface PipelineHooks<Payload> {
  transform: (payload: Payload, file: string) => Promise<Payload | null | void> | Payload | null | void;
  ready: (payload: Payload) => void;
}

export class Pipeline<Payload> {
  private hooks = new Hooks<PipelineHooks<Payload>>();
  readonly events = listenOnly(this.hooks);

  constructor() {
    supervise(this.hooks, { timeout: 10_000 });
    replay(this.hooks, "ready");
  }
  use({ name, ...callbacks }: { name: string } & HookCallbacks<PipelineHooks<Payload>>) {
    return subscribeAll(this.hooks, callbacks, { id: name });
  }
  steps(payload: Payload) {
    return stepThrough(this.hooks, "ready", this, payload);
  }
  async transform(payload: Payload, file: string): Promise<Payload> {
    for (const step of stepThrough(this.hooks, "transform", this, payload, file)) {
      payload = (await step.run(payload, file)) ?? payload;
    }
    return payload;
  }
}

interface StoreHooks<Row> {
  beforeSave: (row: Row) => Row;
  saved: (row: Row) => void;
  failed: (error: Error) => void;
}

export class Collection<Row> {
  private hooks = new Hooks<StoreHooks<Row>>();
  readonly events = listenOnly(this.hooks);

  attach(database: Hooks<StoreHooks<Row>>) {
    return forward(this.hooks, database, ["beforeSave", "saved"]);
  }
  reportTo(log: Hooks<{ "store:failed": (error: Error) => void }>) {
    return forward(this.events, log, { failed: "store:failed" });
  }
  nextSave() {
    return waitFor(this.hooks, "saved", { timeout: 5000, rejectOn: "failed" });
  }
  saves() {
    return iterate(this.events, "saved", { rejectOn: ["failed"] });
  }
  nextFailure() {
    return onceEvent(this.events, "failed");
  }
}

export class Store<Row> {
  readonly hooks = new MiniHooks<StoreHooks<Row>>();
  readonly subscribe = this.hooks.subscribe.bind(this.hooks);

  save(row: Row) {
    return this.hooks.exec("saved", this, this.hooks.alter("beforeSave", row));
  }
  callbacks() {
    return this.hooks.getHooksMap();
  }
}

export class Failure extends HookError {}

export const hooks = new Hooks<IHooksDef<string>>();
export const handle = hookHandle(hooks, "title");
export const { exec, alter, bail } = hookHandle(hooks, "row");
export const map = hooks.getHooksMap();
export const subscription = onAny(hooks, () => {});
export const timing = profile(hooks);
export const app = new Lifecycle();
export const mixin = { ...createHook<{ price: (cents: number) => number }>() };
export const { register, syncExec, asyncExec } = mixin;
export const ended = { ...createHook({ find: async (id: number) => `${id}` }) };
export const on = hooks.on.bind(hooks);
export const emit = hooks.emit.bind(hooks);
export const fold = hooks.alter.bind(hooks);
export const { once, off } = listenOnly(hooks);
export const close = hookHandle(new Hooks<{ close: (code?: number) => void }>(), "close").exec;
export const add = app.add.bind(app);
export const methods = subscribeMethods;
export const tsed = [new TsedHooks<IHooksDef>(), shared, $on] as const;

export class Client extends EventEmitter<{ line: [text: string] }> {}

export const demo = () => {
  const rows: string[] = [];
  const client = new Client().on("line", (text) => rows.push(text));
  supervise(client);
  if (!(client.hooks instanceof Hooks)) throw new Error("The entries have a Hooks each");
  const store = new Store<string>();
  store.subscribe("saved", (text) => client.emit("line", text));
  return new Importer<string>()
    .on("row", (row, index) => store.save(`${index}:${row}`))
    .on("title", (title, locale) => `${title} ${locale} ${rows.join()}`)
    .run("a");
};
