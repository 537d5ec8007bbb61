// Generates programs that override, implement, alias or forward each method in methods.js.
//
// A call only needs its arguments to fit. These programs make the compiler compare two generic signatures, which can
// fail after a change to the types that leaves every call working.
import { EMITTER_METHODS, HOOKS_METHODS } from "./methods.js";

const FUNCTIONS =
  "{ row: (id: number) => void; title: (text: string) => string; fail: (error?: Error) => void }";
const MIXED = "{ row(id: number): void; done?: () => void; click: (this: Date, id: number) => void }";
const TUPLES = "{ row: [id: number]; done: []; fail: [error?: Error] }";
const ANY_FUNCTIONS = "M extends Record<string, (...args: any[]) => any>";
const ANY_TUPLES = "M extends Record<keyof M, unknown[]>";

/** For each kind of map: the map, and the type parameter `M` that the map needs, if any. */
const HOOKS_MAPS = {
  plain: [FUNCTIONS],
  parameter: ["M", "M extends H.HookMap<M>"],
  intersection: [`${FUNCTIONS} & M`, "M extends H.HookMap<M>"],
  untyped: ["H.UntypedHooks"],
  any: ["any"],
  "method, optional and this": [MIXED],
  "constrained parameter": ["M", `M extends ${FUNCTIONS} & H.HookMap<M>`],
  "record of functions": ["M", ANY_FUNCTIONS],
  FromTuples: ["H.FromTuples<M>", ANY_TUPLES],
  FromPayloads: ["H.FromPayloads<M>", "M"],
  "generic payload": ["{ row: (row: M) => void; map: (row: M) => M }", "M"],
};
const EMITTER_MAPS = {
  plain: [FUNCTIONS],
  parameter: ["M", "M extends E.EventMap<M>"],
  intersection: [`${FUNCTIONS} & M`, "M extends E.EventMap<M>"],
  untyped: ["H.UntypedHooks"],
  any: ["any"],
  "method, optional and this": [MIXED],
  tuples: [TUPLES],
  "tuples, intersection": [`${TUPLES} & M`, ANY_TUPLES],
  "parameter of tuples": ["M", ANY_TUPLES],
  "parameter of functions": ["M", "M extends H.HookMap<M>"],
  "record of functions": ["M", ANY_FUNCTIONS],
  "record of arrays": ["Record<string, any[]>"],
  FromPayloads: ["H.FromPayloads<M>", "M"],
  "generic payload": ["{ row: [row: M]; done: [] }", "M"],
};

/** The maps for a method that is not marked `thorough`. */
const MAIN_MAPS = ["plain", "parameter"];

/**
 * The ways to use a signature that the user wrote. `BASE` stands for the library's class, `<M>` for the type
 * parameter's declaration, and `<ARGUMENT>` for its use.
 */
const WITH_SIGNATURE = {
  override: ({ method, head, result, overload }) =>
    `class C<M> extends BASE { ${overload} override ${method}${head}: ${result}; override ${method}(): any {} }`,
  "call of super": ({ method, head, args }) =>
    `class C<M> extends BASE { wrapper${head} { super.${method}(${args}); } }`,
  // An interface's method is compared in the same way as an override. A property is compared more strictly.
  interface: ({ method, head }) =>
    `interface I<M> { ${method}: ${head} => unknown } class C<M> extends BASE implements I<ARGUMENT> {}`,
};

/** The ways to reuse the library's own signature. */
const WITH_OWN_SIGNATURE = {
  alias: (method) =>
    `class C<M> extends BASE { alias = this.${method}; constructor() { super(); this.${method} = this.alias; } }`,
  bound: (method) =>
    `class C<M> extends BASE { constructor() { super(); this.${method} = this.${method}.bind(this); } }`,
  Parameters: (method) =>
    `class C<M> extends BASE { override ${method}(...args: Parameters<BASE["${method}"]>): any { return super.${method}(...args); } }`,
  delegate: (method) =>
    `class C<M> { inner = new BASE(); ${method}: BASE["${method}"] = (...args) => this.inner.${method}(...args); }`,
};

/** Pairs of methods that take the same parameters. A subclass may replace the first with the second. */
const HOOKS_ALIASES = { once: "on", emit: "exec", emitAsync: "execAsync", execParallel: "execSerial" };
const EMITTER_ALIASES = {
  addListener: "on",
  prependListener: "on",
  prependOnceListener: "once",
  removeListener: "off",
  rawListeners: "listeners",
};

/** Writes a method's signature. `head` is its type parameters and parameters, and `args` passes the parameters on. */
function signatureOf(method, { result, overload }, parameters, names) {
  const list = parameters.join(", ");
  const isGeneric = /\bK\b/.test(list);
  const typeParameters = /\bThis\b/.test(list) ? `<K extends ${names}, This>` : `<K extends ${names}>`;
  return {
    method,
    head: `${isGeneric ? typeParameters : ""}(${list})`,
    args: parameters.map((parameter) => parameter.split(/\??:/)[0]).join(", "),
    result: isGeneric ? result : result.replace(/\bK\b/g, "keyof DEF"),
    overload: overload ? `override ${method}${overload};` : "",
  };
}

/** The parameter lists with `K extends keyof DEF`, and the most common list with the other constraints on `K`. */
function signaturesOf(method, description) {
  const { lists, names = "keyof DEF & {}", thorough } = description;
  const chosenLists = thorough ? lists : [lists[0], lists.at(-1)];
  const otherNames = thorough ? [names, "keyof DEF & string", "keyof M"] : [names];
  return [
    ...chosenLists.map((list) => signatureOf(method, description, list, "keyof DEF")),
    ...otherNames.map((other) => signatureOf(method, description, lists[0], other)),
  ];
}

/** Each use of a method, as a label and code that still contains the placeholders. */
function usesOf(method, description, aliases) {
  const uses = [
    ...signaturesOf(method, description).flatMap((signature) =>
      Object.entries(WITH_SIGNATURE).map(([form, write]) => [
        `${form} / ${signature.head}`,
        write(signature),
      ]),
    ),
    ...Object.entries(WITH_OWN_SIGNATURE)
      .filter(([form]) => !description.unsupported?.includes(form))
      .map(([form, write]) => [form, write(method)]),
  ];
  if (aliases[method])
    uses.push(["replaced", `class C<M> extends BASE { override ${method} = this.${aliases[method]}; }`]);
  // A method without a name parameter gets the same signature for every constraint. The map removes the copies.
  return [...new Map(uses)];
}

/** Replaces the placeholders in a use. */
export function fillIn(code, type, [map, parameter]) {
  return code
    .replaceAll("BASE", `${type}<DEF>`)
    .replace(/\b([CI])<M>/g, (_, name) => (parameter ? `${name}<${parameter}>` : name))
    .replaceAll("<ARGUMENT>", parameter ? "<M>" : "")
    .replaceAll("DEF", `(${map})`);
}

function programsOf({ type, methods, maps, aliases }) {
  return Object.entries(methods).flatMap(([method, description]) =>
    (description.thorough ? Object.keys(maps) : MAIN_MAPS).flatMap((kind) =>
      usesOf(method, description, aliases)
        .filter(([label]) => !label.includes("keyof M") || /^(.* & )M$/.test(maps[kind][0]))
        .map(([label, code]) => ({
          name: `override / ${kind} / ${type} / ${method} / ${label}`,
          call: `${type} / ${method} / ${label.split(" / ")[0]}`,
          code: `{ ${fillIn(code, type, maps[kind])} }`,
          // To save time, mini gets only the main maps. Its `off` has no overload, so it cannot be compared.
          mainOnly: Boolean(description.overload) || !MAIN_MAPS.includes(kind),
        })),
    ),
  );
}

export const CLASSES = [
  { type: "H.Hooks", methods: HOOKS_METHODS, maps: HOOKS_MAPS, aliases: HOOKS_ALIASES },
  { type: "E.EventEmitter", methods: EMITTER_METHODS, maps: EMITTER_MAPS, aliases: EMITTER_ALIASES },
];

/** Not all of these compile. Those that compile on a release must keep compiling. */
export const overrides = CLASSES.flatMap(programsOf);
