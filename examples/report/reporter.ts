// The plugin host: it declares the hooks, subscribes the plugins, and fires the hooks while it builds a report.
import { readFile } from "node:fs/promises";
import { type HookCallbacks, Hooks, subscribeMethods, supervise } from "hookfold";

export interface IHooksDef {
  /** Fired for each line of each file. */
  line: (line: string) => void;
  /** Fired for each file. The plugins run in parallel, and each can return a remark for the report. */
  remark: (path: string, text: string) => Promise<string | undefined>;
  /** Fired with the finished report. Each plugin returns the text that the next plugin receives. */
  output: (report: string) => string;
}

export type Plugin = { name: string } & HookCallbacks<IHooksDef>;

/** Counts the lines and words of text files. Plugins add everything else. */
export class Reporter {
  readonly hooks = new Hooks<IHooksDef>();

  constructor(plugins: Plugin[]) {
    // If a plugin throws or takes more than ten seconds, the error names that plugin.
    supervise(this.hooks, { timeout: 10_000 });
    for (const plugin of plugins) {
      subscribeMethods(this.hooks, plugin, { id: plugin.name, names: ["line", "remark", "output"] });
    }
  }

  async report(paths: string[]): Promise<string> {
    const rows = ["File\tLines\tWords\tRemarks"];
    for (const path of paths) {
      const text = await readText(path);
      const lines = text ? text.replace(/\r?\n$/, "").split(/\r?\n/) : [];
      for (const line of lines) this.hooks.exec("line", this, line);
      const remarks = await this.hooks.execParallel("remark", this, path, text);
      const words = text.match(/\S+/g)?.length ?? 0;
      rows.push([path, lines.length, words, remarks.filter(Boolean).join("; ")].join("\t"));
    }
    return this.hooks.alter("output", rows.join("\n"));
  }
}

function readText(path: string): Promise<string> {
  return readFile(path, "utf8").catch((cause: NodeJS.ErrnoException) => {
    const reasons: Record<string, string> = { ENOENT: "there is no such file", EISDIR: "it is a folder" };
    throw new Error(`Cannot read ${path}: ${reasons[cause.code ?? ""] ?? cause.message}.`, { cause });
  });
}
