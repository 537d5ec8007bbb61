import { access } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { Plugin } from "./reporter.js";

export class CommonWords implements Plugin {
  readonly name = "common-words";
  readonly output = { callback: (report: string): string => this.#append(report), after: "align-columns" };
  readonly #counts = new Map<string, number>();

  line(text: string): void {
    for (const word of text.toLowerCase().match(/\p{L}{6,}/gu) ?? [])
      this.#counts.set(word, (this.#counts.get(word) ?? 0) + 1);
  }

  #append(report: string): string {
    const top = [...this.#counts].sort(([, a], [, b]) => b - a).slice(0, 5);
    return `${report}\n\nCommon words: ${top.map(([word, times]) => `${word} (${times})`).join(", ")}`;
  }
}

export const alignColumns: Plugin = {
  name: "align-columns",
  output(report) {
    const rows = report.split("\n").map((line) => line.split("\t"));
    const pad = (cell: string, column: number): string =>
      cell.padEnd(Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
    return rows.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
  },
};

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
