// A command-line tool that prints a report on text files, and that plugins can extend.
// Usage: npm start -- [--profile] [--plugin module.js ...] [file ...]
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { profile } from "hookfold";
import { alignColumns, checkLinks, CommonWords } from "./plugins.js";
import { type Plugin, Reporter } from "./reporter.js";

const projectDocs = (): string[] => ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
const loadPlugin = async (path: string): Promise<Plugin> =>
  ((await import(pathToFileURL(path).href)) as { default: Plugin }).default;

try {
  const { values, positionals } = parseArgs({
    options: { profile: { type: "boolean" }, plugin: { type: "string", multiple: true } },
    allowPositionals: true,
  });
  const userPlugins = await Promise.all((values.plugin ?? []).map(loadPlugin));
  const reporter = new Reporter([new CommonWords(), alignColumns, checkLinks, ...userPlugins]);
  const profiler = values.profile ? profile(reporter.hooks) : undefined;
  console.log(await reporter.report(positionals.length ? positionals : projectDocs()));
  if (profiler) console.table(profiler.rows());
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
