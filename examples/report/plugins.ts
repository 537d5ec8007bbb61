// The three built-in plugins of the report. A plugin can be a class instance or a plain object.
import { access } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { Plugin } from "./reporter.js";

/** Appends the five most common words of six or more letters to the report. */
export class CommonWords implements Plugin {
  readonly name = "common-words";
  // `after` makes this callback run once the table is aligned, so the appended text is not treated as a row.
  readonly output = { callback: (report: string): string => this.#append(report), after: "align-columns" };
  readonly #counts = new Map<string, number>();

  line(text: string): void {
    for (const word of text.toLowerCase().match(/\p{L}{6,}/gu) ?? [])
      this.#counts.set(word, (this.#counts.get(word) ?? 0) + 1);
  }

  #append(report: string): string {
    const top = [...this.#counts].sort(([, a], [, b]) => b - a).slice(0, 5);
    return `${report}\n\nCommon words: ${top.map(([word, count]) => `${word} (${count})`).join(", ")}`;
  }
}

/** Pads the tab-separated cells of the report so that the columns line up. */
export const alignColumns: Plugin = {
  name: "align-columns",
  output(report) {
    const rows = report.split("\n").map((line) => line.split("\t"));
    const pad = (cell: string, column: number): string =>
      cell.padEnd(Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
    return rows.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
  },
};

/** Adds a remark that says whether the relative Markdown links of a file point to existing files. */
export const checkLinks: Plugin = {
  name: "check-links",
  async remark(path, text) {
    const targets = text.match(/(?<=\]\()[^)#:\s]+(?=[)#])/g) ?? [];
    if (!targets.length) return undefined;
    const found = await Promise.allSettled(targets.map((target) => access(resolve(dirname(path), target))));
    const broken = targets.filter((_, index) => found[index]?.status === "rejected");
    return broken.length ? `broken links: ${broken.join(", ")}` : `links checked: ${targets.length}`;
  },
};
