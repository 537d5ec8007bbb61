// A small host for Rollup's plugins. It finds each module's code, and bundles nothing.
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

  // A plugin calls these two on its `this`.
  warn({ message }) {
    this.warnings.push(message);
  }
  error({ message, cause }) {
    throw new Error(message, { cause });
  }

  /** The code of `input` and of all that it imports, by id. */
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

  /** A result may be `{ code, map }`, which is not the next value, so this is no fold. */
  async transform(code, id) {
    for (const step of stepThrough(this.hooks, "transform", this, code, id)) {
      code = codeOf(await step.run(code, id)) ?? code;
    }
    return code;
  }
}
