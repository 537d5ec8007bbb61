import { readFile } from "node:fs/promises";
import { type HookCallbacks, Hooks, subscribeMethods, supervise } from "hookfold";

export interface IHooksDef {
  /** A line has been read. */
  line: (line: string) => void;
  /** Asks for a remark on a file. Plugins work on it in parallel. */
  remark: (path: string, text: string) => Promise<string | undefined>;
  /** Changes the finished report. */
  output: (report: string) => string;
}

export type Plugin = { name: string } & HookCallbacks<IHooksDef>;

/** Counts the lines and words of text files. Everything else is up to plugins. */
export class Reporter {
  readonly hooks = new Hooks<IHooksDef>();

  constructor(plugins: Plugin[]) {
    supervise(this.hooks, { timeout: 10_000 });
    for (const plugin of plugins) {
      subscribeMethods(this.hooks, plugin, { id: plugin.name, names: ["line", "remark", "output"] });
    }
  }

  async report(paths: string[]): Promise<string> {
    const rows = ["File\tLines\tWords\tRemarks"];
    for (const path of paths) {
      const text = await read(path);
      const lines = text ? text.replace(/\r?\n$/, "").split(/\r?\n/) : [];
      for (const line of lines) this.hooks.exec("line", this, line);
      const remarks = await this.hooks.execParallel("remark", this, path, text);
      const words = text.match(/\S+/g)?.length ?? 0;
      rows.push([path, lines.length, words, remarks.filter(Boolean).join("; ")].join("\t"));
    }
    return this.hooks.alter("output", rows.join("\n"));
  }
}

function read(path: string): Promise<string> {
  return readFile(path, "utf8").catch((cause: NodeJS.ErrnoException) => {
    const reasons: Record<string, string> = { ENOENT: "there is no such file", EISDIR: "it is a folder" };
    throw new Error(`Cannot read ${path}: ${reasons[cause.code ?? ""] ?? cause.message}.`, { cause });
  });
}
