// subscribeMethods with the names option, and the per-callback timeouts of supervise.
import {
  type HookCallbacks,
  type HookMap,
  Hooks,
  listenOnly,
  subscribeMethods,
  type Subscription,
  supervise,
  HookError,
} from "hookfold";
import { expectError, expectType } from "tsd";

interface Def {
  transform: (code: string, file: string) => Promise<string> | string;
  ready(port: number | string): void;
  click: (this: Date) => void;
}
const hooks = new Hooks<Def>();
const names = ["transform", "ready"] as const;

class Minify {
  readonly name = "minify";
  version = "1.0";
  #count = 0;
  click = "not listed";
  transform(code: string) {
    return `${code}${this.#count++}`;
  }
  install() {
    subscribeMethods(hooks, this, { names });
  }
}
expectType<Subscription>(subscribeMethods(hooks, new Minify(), { id: "minify", names }));
subscribeMethods(listenOnly(hooks), new Minify(), { names: ["transform"], priority: 1 });
subscribeMethods(hooks, { name: "has none" }, { names });

subscribeMethods(
  hooks,
  {
    name: "inline",
    ready(port) {
      expectType<number | string>(port);
      expectType<string>(this.name);
    },
    transform: { callback: (code) => code.trim(), after: "sass" },
  },
  { names },
);

for (const plugin of [new Minify(), { ready: (port: number | string) => {} }])
  subscribeMethods(hooks, plugin, { names });

type Plugin = { name: string } & HookCallbacks<Omit<Def, "click">>;
export const use = (plugin: Plugin) => subscribeMethods(hooks, plugin, { id: plugin.name, names });
use(new Minify());

expectError(subscribeMethods(hooks, new Minify(), { names: ["transfrom"] }));
expectError(subscribeMethods(hooks, new Minify(), { names: ["click"] }));
expectError(subscribeMethods(hooks, { transform: (code: number) => "" }, { names }));
expectError(subscribeMethods(hooks, { transform: () => 1 }, { names }));
expectError(subscribeMethods(hooks, { ready(port: number) {} }, { names }));
expectError(subscribeMethods(hooks, { ready: { callback(port: number) {} } }, { names }));
expectError(subscribeMethods(hooks, { ready: { callback() {}, priority: "high" } }, { names }));
expectError(subscribeMethods(hooks, Minify, { names }));
expectError(subscribeMethods(hooks, Promise.resolve(new Minify()), { names }));
// The method would be called with the plugin as its this, and not with a Date.
expectError(subscribeMethods(hooks, { click(this: Date) {} }, { names: ["click"] }));
const options = { names };
expectError(subscribeMethods(hooks, { transform: () => 1 }, options));

// If an arrow function has no parameters, or only annotated ones, TypeScript checks it before inferring from `names`.
declare const others: Hooks<{
  end: () => void;
  listen?: (port: number) => void;
  pick: (file: string) => "a" | "b";
  load: () => Promise<[number, { kind: "text" }]>;
  $pick: () => "a" | "b";
  $row(index: number): void;
}>;
subscribeMethods(others, { end: () => {}, listen: (port: number) => {} }, { names: ["end", "listen"] });
subscribeMethods(others, { end: { callback: () => {} } }, { names: ["end"] });
subscribeMethods(others, { $row: { callback: (index: number) => {} } }, { names: ["$row"] });
subscribeMethods(others, { pick: (file: string) => "a", $pick: () => "b" }, { names: ["pick", "$pick"] });
subscribeMethods(others, { pick: { callback: () => "a" } }, { names: ["pick"] });
subscribeMethods(others, { load: async () => [1, { kind: "text" }] }, { names: ["load"] });
expectError(subscribeMethods(others, { pick: () => "c" }, { names: ["pick"] }));
expectError(subscribeMethods(others, { listen: (port: string) => {} }, { names: ["listen"] }));

// A member that is not subscribed may have any type, even if a hook has the same name.
subscribeMethods(others, { end: () => {}, listen: (path: string) => path }, { names: ["end"] });
subscribeMethods(others, { $row(index) {}, listen: (path = "/") => path.length, pick: () => 1 });

supervise(hooks, {
  timeout({ name, id }) {
    expectType<keyof Def>(name);
    expectType<string | undefined>(id);
    return id === "slow" ? undefined : 100;
  },
});
expectError(supervise(hooks, { timeout: () => "100" }));
expectError(supervise(hooks, { timeout: async () => 100 }));
declare const error: HookError;
expectType<string | undefined>(error.pending[0]!.id);

export function install<D extends HookMap<D>>(hooks: Hooks<D>, plugin: HookCallbacks<D>, names: (keyof D)[]) {
  return subscribeMethods(hooks, plugin, { names });
}

export function forward<Args extends unknown[]>(
  hooks: Hooks<{ row: (...args: Args) => void; click: (this: Date, ...args: Args) => void }>,
  callback: (...args: Args) => void,
) {
  subscribeMethods(hooks, { row: callback }, { names: ["row"] });
  subscribeMethods(hooks, { click: callback }, { names: ["click"] });
}
