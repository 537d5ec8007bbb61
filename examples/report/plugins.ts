import { access } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { Reporter, TextFile } from "./reporter.js";

/** Listens: finds the commonest long words. */
export function commonWords(reporter: Reporter): void {
  const counts = new Map<string, number>();
  const count = (line: string): void => {
    for (const word of line.toLowerCase().match(/\p{L}{6,}/gu) ?? [])
      counts.set(word, (counts.get(word) ?? 0) + 1);
  };
  const print = (): void => {
    const top = [...counts].sort(([, a], [, b]) => b - a).slice(0, 5);
    if (top.length)
      console.log(`\nCommon words: ${top.map(([word, times]) => `${word} (${times})`).join(", ")}`);
  };
  reporter.on("line", count, { id: "common-words" }).on("done", print, { id: "common-words" });
}

/** Alters the output: lines up its tab-separated columns. */
export function alignColumns(reporter: Reporter): void {
  const align = (report: string): string => {
    const rows = report.split("\n").map((line) => line.split("\t"));
    const pad = (cell: string, column: number): string =>
      cell.padEnd(Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
    return rows.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
  };
  reporter.on("output", align, { id: "align-columns", priority: -1 });
}

/** Async: checks that the files which Markdown links point to exist. */
export function checkLinks(reporter: Reporter): void {
  const check = async ({ path, text }: TextFile): Promise<string | undefined> => {
    const targets = text.match(/(?<=\]\()[^)#:\s]+(?=[)#])/g) ?? [];
    if (!targets.length) return undefined;
    const found = await Promise.allSettled(targets.map((target) => access(resolve(dirname(path), target))));
    const broken = targets.filter((_, index) => found[index]?.status === "rejected");
    return broken.length ? `broken links: ${broken.join(", ")}` : `links checked: ${targets.length}`;
  };
  reporter.on("remark", check, { id: "check-links" });
}
