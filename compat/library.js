// Generates the source of a user's library that uses every export of every entry point, and exports the results
// without type annotations. TypeScript must then write hookfold's types into that library's declarations.
// compilers.js checks that those declarations compile.
import * as main from "../dist/index.js";
import * as events from "../dist/events.js";
import * as mini from "../dist/mini.js";
import * as tsed from "../dist/tsed.js";

const DEF = `
export interface D {
  row: (text: string, index?: number) => void;
  close?: (code?: number) => void;
  title(title: string, locale: string): string;
  load: (this: Date, path: string) => Promise<string>;
  $job: (id: number) => void;
}
/**
 * Returns a function with the same signature as fn, including its type parameters. The type of that function has no
 * name, so TypeScript must write the type out in full.
 */
declare function wrap<Args extends unknown[], Result>(fn: (...args: Args) => Result): (...args: Args) => Result;
const hooks = new main.Hooks<D>();`;

/**
 * The objects that hookfold's functions return. Each entry has the source code that creates the object, and a real
 * instance, whose keys tell this file which members to export.
 */
const RESULTS = {
  view: ["main.listenOnly(hooks)", main.listenOnly(new main.Hooks())],
  chain: ["main.createHook<D>()", main.createHook()],
  ...Object.fromEntries(
    ["row", "close", "title"].map((name) => [
      name,
      [`main.hookHandle(hooks, "${name}")`, main.hookHandle(new main.Hooks(), name)],
    ]),
  ),
  plugins: ["main.skipNullish(hooks)", main.skipNullish(new main.Hooks())],
  profile: ["main.profile(hooks)", main.profile(new main.Hooks())],
  iterator: ['main.iterate(hooks, "row")', main.iterate(new main.Hooks(), "row")],
};

function classLines(label, path, type) {
  const typed = type === main.HookError ? path : `${path}<D>`;
  const methods = Object.entries(Object.getOwnPropertyDescriptors(type.prototype))
    .filter(([name]) => name !== "constructor" && !(type === main.Hooks && name === "removeListener"))
    .map(([name, { value }]) => [name, typeof value === "function" ? `.bind(${label})` : ""]);
  return [
    `declare const ${label}: ${typed};`,
    `export const ${label}Base = class extends ${typed} {};`,
    `export const ${label}Mixin = <B extends new (...args: any[]) => ${typed}>(base: B) => class extends base {};`,
    `export const ${label}Mixed = ${label}Mixin(${label}Base);`,
    type === main.HookError
      ? ""
      : `export const ${label}Generic = <G extends main.HookMap<G>>() => class extends ${path}<G> {};`,
    ...methods.map(([name, bind]) => `export const ${label}_${name} = ${label}.${name}${bind};`),
  ];
}

// `hookHandle` is not passed to `wrap`. It has a rest parameter that exists only to check the type of `name`, and
// TypeScript cannot forward that parameter.
function linesOf(entry, [name, value]) {
  const [label, path] = [`${entry}_${name}`, `${entry}.${name}`];
  if (name === "default") return [`export const ${label} = ${path};`];
  if (/^[A-Z]/.test(name)) return classLines(label, path, value);
  return [
    `export const ${label} = ${path};`,
    typeof value === "function" && value !== main.hookHandle
      ? `export const ${label}Wrapped = wrap(${path});`
      : "",
  ];
}

/** Generic helpers that wrap a callback. `wrap` and `bind` make TypeScript write out the callback parameter's type. */
function helperLines([label, type]) {
  const name = "K extends keyof G & {}";
  return ["on", "unsubscribe"].flatMap((method) => [
    `export const ${label}_${method}For = <G extends main.HookMap<G>, ${name}>(source: ${type}<G>, name: K) => wrap(source.${method}<K>).bind(null, name);`,
    `export const ${label}_${method}Helper = <G extends main.HookMap<G>, ${name}>(source: ${type}<G>, name: K, callback: (...args: main.HookArgs<G, K>) => main.HookResult<G, K>) => source.${method}(name, callback);`,
  ]);
}

const HELPERS = [
  ...Object.entries({ main: "main.Hooks", mini: "mini.Hooks", view: "main.HooksView" }).flatMap(helperLines),
  "export const logged = <K extends keyof D>(name: K, callback: (...args: main.HookArgs<D, K>) => main.HookResult<D, K>) => hooks.subscribe(name, (...args) => callback(...args));",
  "export const offOf = <More extends main.HookMap<More>>(source: main.Hooks<D & More>) => source.off.bind(source);",
  "export const listen = <G extends events.EventMap<G>, K extends keyof G>(source: events.EventEmitter<G>, name: K, listener: (...args: events.EventArgs<G, K>) => void) => source.on(name, listener);",
  "export const listenFor = <G extends events.EventMap<G>, K extends keyof G & {}>(source: events.EventEmitter<G>, name: K) => wrap(source.on<K>).bind(null, name);",
];

export const library = [
  'import * as main from "hookfold";',
  'import * as events from "hookfold/events";',
  'import * as mini from "hookfold/mini";',
  'import * as tsed from "hookfold/tsed";',
  DEF,
  ...Object.entries({ main, events, mini, tsed }).flatMap(([entry, exports]) =>
    Object.entries(exports).flatMap((each) => linesOf(entry, each)),
  ),
  ...Object.entries(RESULTS).flatMap(([label, [code, value]]) => [
    `export const ${label} = ${code};`,
    ...Object.keys(value).map((name) => `export const { ${name}: ${label}_${name} } = ${label};`),
  ]),
  ...HELPERS,
  'export const steps = [...main.stepThrough(hooks, "row", null, "a")];',
  'export const link = main.forward(hooks, new main.Hooks<D>(), ["row", "title"]);',
  "export const linkTo = <G extends main.HookMap<G>>(from: main.Hooks<G>, to: main.Hooks<G>) => wrap(main.forward<G, G, keyof G & {}>).bind(null, from, to);",
  'export const timed = main.waitFor(hooks, "row", { timeout: 1, rejectOn: ["close", "$job"] });',
  'export const failing = main.iterate(hooks, "row", { rejectOn: "close" });',
  'export const onceOnView = events.once(view, "row");',
].join("\n");
