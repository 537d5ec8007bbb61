// How to call each library, as functions that return source text. A workload pastes that text into its own program, so
// every call is direct, with no adapter in between. A library that lacks an operation skips the workloads that need it.
//
// Each of these functions is called a form. Its parameters are source text too: `h` is an instance, `n` a hook's name,
// `f` a callback and `x` an argument.
import { existsSync } from "node:fs";

const emitter = {
  on: (h, n, f) => `${h}.on(${n}, ${f})`,
  fire: (h, n, x) => `${h}.emit(${n}, ${x})`,
  subscribe: (h, n, f) => `(${h}.on(${n}, ${f}), ${f})`,
  unsubscribe: (h, n, token) => `${h}.off(${n}, ${token})`,
};
const withOnce = { ...emitter, once: (h, n, f) => `${h}.once(${n}, ${f})` };
const byReturnedFunction = (method) => ({
  on: (h, n, f) => `${h}.${method}(${n}, ${f})`,
  subscribe: (h, n, f) => `${h}.${method}(${n}, ${f})`,
  unsubscribe: (h, n, token) => `${token}()`,
});
const each = (names, make) => names.map((n) => `${n}: ${make(n)}`).join(", ");

const tapableClass = {
  fire: "SyncHook(['x'])",
  fold: "SyncWaterfallHook(['x', 'y'])",
  bail: "SyncBailHook(['x'])",
  series: "AsyncSeriesHook(['x'])",
  parallel: "AsyncParallelHook(['x'])",
};

export const libraries = {
  hookfold: {
    ...withOnce,
    module: "../dist/index.js",
    create: () => "new lib.Hooks()",
    fire: (h, n, x) => `${h}.exec(${n}, null, ${x})`,
    fold: (h, n, x) => `${h}.alter(${n}, ${x}, [3])`,
    series: (h, n, x) => `${h}.execSerial(${n}, null, ${x})`,
    parallel: (h, n, x) => `${h}.execParallel(${n}, null, ${x})`,
    bail: (h, n, x) => `${h}.bail(${n}, null, ${x})`,
    alterAsync: (h, n, x) => `${h}.alterAsync(${n}, ${x})`,
    bailAsync: (h, n, x) => `${h}.bailAsync(${n}, null, ${x})`,
    execAsync: (h, n, x) => `Promise.all(${h}.execAsync(${n}, null, ${x}))`,
    chain: (steps) => `
      const hook = lib.createHook();
      ${steps.map((work) => `hook.register("run", (next) => async (x) => { ${work}; await next(x); });`).join("\n")}
      const chain = (x) => hook.asyncExec("run", x);`,
  },
  "hookfold handle": {
    module: "../dist/index.js",
    create: (names) =>
      `((hooks) => ({ hooks, ${each(names, (n) => `lib.hookHandle(hooks, ${n})`)} }))(new lib.Hooks())`,
    on: (h, n, f) => emitter.on(`${h}.hooks`, n, f),
    subscribe: (h, n, f) => emitter.subscribe(`${h}.hooks`, n, f),
    unsubscribe: (h, n, token) => emitter.unsubscribe(`${h}.hooks`, n, token),
    fire: (h, n, x) => `${h}[${n}].exec(null, ${x})`,
    fold: (h, n, x) => `${h}[${n}].alter(${x}, [3])`,
    bail: (h, n, x) => `${h}[${n}].bail(null, ${x})`,
  },
  "hookfold/mini": {
    ...withOnce,
    module: "../dist/mini.js",
    create: () => "new lib.Hooks()",
    fire: (h, n, x) => `${h}.exec(${n}, null, ${x})`,
    fold: (h, n, x) => `${h}.alter(${n}, ${x}, [3])`,
  },
  "hookfold/events": {
    ...withOnce,
    module: "../dist/events.js",
    create: () => "new lib.EventEmitter().setMaxListeners(0)",
  },
  "node:events": {
    ...withOnce,
    module: "node:events",
    create: () => "new lib.EventEmitter().setMaxListeners(0)",
  },
  eventemitter3: {
    ...withOnce,
    module: "eventemitter3",
    create: () => "new lib.EventEmitter()",
    // It cannot forward, so this is the relay that a user would write.
    link: (child, parent, names) =>
      `for (const name of [${names}]) ${child}.on(name, (...args) => ${parent}.emit(name, ...args))`,
  },
  nanoevents: {
    ...emitter,
    ...byReturnedFunction("on"),
    module: "nanoevents",
    create: () => "lib.createNanoEvents()",
  },
  mitt: { ...emitter, module: "mitt", create: () => "lib.default()" },
  hookable: {
    ...byReturnedFunction("hook"),
    module: "hookable",
    create: () => "lib.createHooks()",
    once: (h, n, f) => `${h}.hookOnce(${n}, ${f})`,
    fire: (h, n, x) => `${h}.callHook(${n}, ${x})`,
    series: (h, n, x) => `${h}.callHook(${n}, ${x})`,
    parallel: (h, n, x) => `${h}.callHookParallel(${n}, ${x})`,
  },
  "@tsed/hooks": {
    ...withOnce,
    module: "@tsed/hooks",
    create: () => "new lib.Hooks()",
    fire: (h, n, x) => `${h}.emit(${n}, [${x}])`,
    fold: (h, n, x) => `${h}.alter(${n}, ${x}, [3])`,
    parallel: (h, n, x) => `${h}.asyncEmit(${n}, [${x}])`,
  },
  tseep: { ...withOnce, module: "tseep", generatesCode: true, create: () => "new lib.EventEmitter()" },
  tapable: {
    module: "tapable",
    generatesCode: true,
    create: (names, mode) => `({ ${each(names, () => `new lib.default.${tapableClass[mode]}`)} })`,
    on: (h, n, f, isAsync) => `${h}[${n}].${isAsync ? "tapPromise" : "tap"}("plugin", ${f})`,
    fire: (h, n, x) => `${h}[${n}].call(${x})`,
    fold: (h, n, x) => `${h}[${n}].call(${x}, 3)`,
    bail: (h, n, x) => `${h}[${n}].call(${x})`,
    series: (h, n, x) => `${h}[${n}].promise(${x})`,
    parallel: (h, n, x) => `${h}[${n}].promise(${x})`,
  },
  "bare code": {
    module: "./bare.js",
    create: (names) => `({ ${each(names, () => "[]")} })`,
    on: (h, n, f) => `${h}[${n}].push(${f})`,
    series: (h, n, x) => `lib.inSeries(${h}[${n}], ${x})`,
    parallel: (h, n, x) => `lib.inParallel(${h}[${n}], ${x})`,
  },
  "koa-compose": {
    module: "koa-compose",
    chain: (steps) =>
      `const chain = lib.default([${steps.map((work) => `async (x, next) => { ${work}; await next(); }`)}]);`,
  },
};

const prepared = (code) => ({ create: () => `((hooks) => (${code}, hooks))(new lib.Hooks())` });

/** A build that lacks the `inherit` option ignores it, and would seem faster. */
function canInherit({ forward, Hooks, intercept }) {
  const child = new Hooks().on("x", () => false);
  const parent = new Hooks();
  intercept(parent, () => true);
  forward(child, parent, ["x"], { inherit: true });
  return child.bail("x", null);
}

/** Instances with one feature turned on. Each runs as the library `hookfold, <name>`. */
const features = {
  priorities: { on: (h, n, f) => `${h}.on(${n}, ${f}, { id: "${f}", priority: ${f.slice(1) % 3} })` },
  onError: { create: () => "new lib.Hooks({ onError: console.error })" },
  "replay on another hook": prepared('lib.replay(hooks, "ready")'),
  "waitFor on another hook": prepared('lib.waitFor(hooks, "ready")'),
  supervise: prepared("lib.supervise(hooks)"),
  "supervise with a timeout": prepared("lib.supervise(hooks, { timeout: 10_000 })"),
  forward: {
    uses: "forward",
    link: (child, parent, names) => `lib.forward(${child}, ${parent}, [${names}])`,
  },
  "forward with inherit": {
    uses: "forward",
    isSupportedBy: canInherit,
    prepareParent: (parent) => `lib.supervise(${parent});`,
    link: (child, parent, names) => `lib.forward(${child}, ${parent}, [${names}], { inherit: true })`,
  },
  skipNullish: {
    uses: "skipNullish",
    ...prepared("hooks.skipping = lib.skipNullish(hooks)"),
    ...Object.fromEntries(
      ["fold", "bail", "alterAsync", "bailAsync"].map((form) => [
        form,
        (h, ...rest) => libraries.hookfold[form](`${h}.skipping`, ...rest),
      ]),
    ),
  },
};
for (const [name, forms] of Object.entries(features))
  libraries[`hookfold, ${name}`] = { ...libraries.hookfold, ...forms };

// With `--baseline`, each hookfold library above gets a copy, `<name> baseline`, that imports the baseline build. The
// copy is left out if that build lacks the module, or the export that `uses` names, or fails `isSupportedBy`.
for (const [name, forms] of Object.entries(process.env.BASELINE ? libraries : {})) {
  if (!name.startsWith("hookfold")) continue;
  const module = new URL(forms.module.replace("../dist/", ""), process.env.BASELINE).href;
  if (!existsSync(new URL(module))) continue;
  if (forms.uses && !(forms.uses in (await import(module)))) continue;
  if (forms.isSupportedBy && !forms.isSupportedBy(await import(module))) continue;
  libraries[`${name} baseline`] = { ...forms, module };
}
