// A user's library. It is compiled with declarations, so every inferred export must be nameable.
import {
  createHook,
  hookHandle,
  type HookMap,
  Hooks,
  iterate,
  Lifecycle,
  onAny,
  profile,
  waitFor,
} from "hookfold";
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

export const hooks = new Hooks<IHooksDef<string>>();
export const handle = hookHandle(hooks, "title");
export const { exec, alter, bail } = hookHandle(hooks, "row");
export const map = hooks.getHooksMap();
export const subscription = onAny(hooks, () => {});
export const timing = profile(hooks);
export const app = new Lifecycle();
export const mixin = { ...createHook<{ price: (cents: number) => number }>() };
export const { register, syncExec, asyncExec } = mixin;
export const on = hooks.on.bind(hooks);
export const tsed = [new TsedHooks<IHooksDef>(), shared, $on] as const;

export const demo = () => {
  const rows: string[] = [];
  return new Importer<string>()
    .on("row", (row, index) => rows.push(`${index}:${row}`))
    .on("title", (title, locale) => `${title} ${locale} ${rows.join()}`)
    .run("a");
};
