// Usage: npm start -- [--profile] [file ...]
import { readdir } from "node:fs/promises";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { alignColumns, checkLinks, commonWords } from "./plugins.js";
import { Reporter } from "./reporter.js";

async function ownDocs(): Promise<string[]> {
  const root = fileURLToPath(new URL(".", import.meta.resolve("hookfold/package.json")));
  const pages = (await readdir(join(root, "docs"))).filter((name) => name.endsWith(".md"));
  return ["README.md", ...pages.map((name) => join("docs", name))].map((path) =>
    relative(".", join(root, path)),
  );
}

try {
  const { values, positionals } = parseArgs({
    options: { profile: { type: "boolean" } },
    allowPositionals: true,
  });
  const reporter = new Reporter();
  for (const plugin of [commonWords, alignColumns, checkLinks]) plugin(reporter);
  const timing = values.profile ? reporter.profile() : undefined;
  await reporter.print(positionals.length ? positionals : await ownDocs());
  const round = (ms: number): number => Number(ms.toFixed(2));
  if (timing)
    console.table(
      timing.rows().map((row) => ({ ...row, totalMs: round(row.totalMs), longestMs: round(row.longestMs) })),
    );
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
