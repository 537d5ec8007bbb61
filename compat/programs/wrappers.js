// Generates generic classes that wrap a `Hooks` or an emitter, as docs/typing.md recommends: each kind of generic map is
// combined with each call that passes on the wrapper's own name and arguments.

/** For each kind of map: the `Def`, and the class's type parameter. */
const MAPS = {
  functions: ["M", "M extends H.HookMap<M>"],
  FromTuples: ["H.FromTuples<M>", "M extends Record<keyof M, unknown[]>"],
  FromPayloads: ["H.FromPayloads<M>", "M"],
  "mapped type": ["{ [P in keyof M]: (payload: M[P]) => void }", "M"],
  intersection: ["{ ready: (port: number) => void } & M", "M extends H.HookMap<M>"],
};

/** The ways to declare the wrapper's arguments. `DEF` stands for the `Def`. */
const ARGUMENTS = ["H.HookArgs<DEF, K>", "Parameters<DEF[K]>", "E.EventArgs<DEF, K>"];

const METHODS = ["exec", "emit", "execAsync", "emitAsync", "execSerial", "execParallel", "bailAsync"];

const CALLS = [
  ...["this", "null"].flatMap((thisArg) => [
    ...METHODS.map((method) => `this.hooks.${method}(name, ${thisArg}, ...args)`),
    `H.skipNullish(this.hooks).bailAsync(name, ${thisArg}, ...args)`,
    `H.hookHandle(this.hooks, name).exec(${thisArg}, ...args)`,
    `for (const step of H.stepThrough(this.hooks, name, ${thisArg}, ...args)) step.run(...args)`,
  ]),
  "this.hooks.exec(name, null! as Date | string | undefined, ...args)",
  "this.hooks.on(name, callback).off(name, callback)",
  "H.listenOnly(this.hooks).on(name, callback)",
  "args = await H.waitFor(this.hooks, name)",
  "for await (args of H.iterate(this.hooks, name));",
  "new E.EventEmitter<DEF>().emit(name, ...args)",
  "new T.Hooks<DEF>().emit(name, args)",
];

function programOf(kind, [def, parameter], args, call) {
  const method = `async fire<K extends keyof DEF>(name: K, callback: DEF[K], ...args: ${args}) { ${call}; }`;
  const code = `(class <${parameter}> { hooks = new H.Hooks<DEF>(); ${method} });`;
  return { name: `wrapper / ${kind} / ${args} / ${call}`, code: code.replaceAll("DEF", `(${def})`) };
}

/** Not all of these compile. Those that compile on a release must keep compiling. */
export const wrappers = Object.entries(MAPS).flatMap(([kind, map]) =>
  ARGUMENTS.flatMap((args) => CALLS.map((call) => programOf(kind, map, args, call))),
);
