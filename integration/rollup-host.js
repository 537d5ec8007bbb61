// A small host for Rollup plugins, built on hookfold. It resolves, loads and transforms modules, but does not bundle them.
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Hooks, skipNullish, stepThrough, subscribeAll, supervise } from "hookfold";

const IMPORT = /^(?:import|export) (?:.* from )?"(.+)";$/gm;
const codeOf = (result) => result?.code ?? result;

export class Host {
  hooks = new Hooks();
  plugins = skipNullish(this.hooks);
  warnings = [];

  constructor(plugins) {
    supervise(this.hooks, { timeout: 10_000 });
    for (const { name, ...callbacks } of plugins) subscribeAll(this.hooks, callbacks, { id: name });
  }

  // Plugins call these two methods as `this.warn` and `this.error`.
  warn({ message }) {
    this.warnings.push(message);
  }
  error({ message, cause }) {
    throw new Error(message, { cause });
  }

  /** Returns the transformed code of `input` and of every module that it imports, keyed by module id. */
  async build(input) {
    await this.hooks.execParallel("buildStart", this);
    const modules = {};
    const wanted = [[input, undefined]];
    for (const [source, importer] of wanted) {
      const id =
        (await this.plugins.bailAsync("resolveId", this, source, importer)) ??
        resolve(dirname(importer ?? "."), source);
      if (id in modules) continue;
      modules[id] = await this.transform(
        codeOf(await this.plugins.bailAsync("load", this, id)) ?? (await readFile(id, "utf8")),
        id,
      );
      for (const [, imported] of modules[id].matchAll(IMPORT)) wanted.push([imported, id]);
    }
    return modules;
  }

  /** A plugin can return `{ code, map }`, but the next plugin needs only the code. So `alterAsync` does not fit here. */
  async transform(code, id) {
    for (const step of stepThrough(this.hooks, "transform", this, code, id)) {
      code = codeOf(await step.run(code, id)) ?? code;
    }
    return code;
  }
}
