import { readFile } from "node:fs/promises";
import { Hooks, type Profile, profile, type SubscribeOptions } from "hookfold";

export interface TextFile {
  path: string;
  text: string;
}

export interface IHooksDef {
  /** A line has been read. */
  line: (line: string, file: TextFile) => void;
  /** Asks for a remark on a file. Plugins work on it in parallel. */
  remark: (file: TextFile) => Promise<string | undefined>;
  /** Changes the finished report. */
  output: (report: string) => string;
  /** The report has been printed. */
  done: () => void;
}

/** Counts the lines and words of text files. Everything else is up to plugins. */
export class Reporter {
  private _hooks = new Hooks<IHooksDef>();

  on<K extends keyof IHooksDef>(name: K, callback: IHooksDef[K], options?: SubscribeOptions): this {
    this._hooks.on(name, callback, options);
    return this;
  }

  profile(): Profile<keyof IHooksDef> {
    return profile(this._hooks);
  }

  async print(paths: string[]): Promise<void> {
    const rows = [["File", "Lines", "Words", "Remarks"]];
    for (const path of paths) rows.push(await this.describe({ path, text: await read(path) }));
    console.log(this._hooks.alter("output", rows.map((cells) => cells.join("\t")).join("\n")));
    this._hooks.exec("done", this);
  }

  private async describe(file: TextFile): Promise<string[]> {
    const lines = file.text ? file.text.replace(/\r?\n$/, "").split(/\r?\n/) : [];
    for (const line of lines) this._hooks.exec("line", this, line, file);
    const words = file.text.match(/\S+/g)?.length ?? 0;
    const remarks = await this._hooks.execParallel("remark", this, file);
    return [file.path, String(lines.length), String(words), remarks.filter(Boolean).join("; ")];
  }
}

async function read(path: string): Promise<string> {
  try {
    return await readFile(path, "utf8");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason =
      code === "ENOENT" ? "there is no such file" : code === "EISDIR" ? "it is a folder" : message;
    throw new Error(`Cannot read ${path}: ${reason}.`, { cause });
  }
}
