// Bundles the built package as a user's bundler would, and fails if a bundle is over its budget.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import webpack from "webpack";
import { scratchFolder, unpackInto } from "./packed.js";

// The limits are in bytes, minified and gzipped, and exist to catch accidental growth.
const budgets = {
  '{ Hooks } from "hookfold"': 6400,
  '{ Hooks } from "hookfold/mini"': 999,
  '{ createHook } from "hookfold"': 1000,
  '* from "hookfold"': Infinity,
  '{ EventEmitter } from "hookfold/events"': 8000,
  '{ Hooks } from "hookfold/tsed"': Infinity,
};

const project = scratchFolder();
unpackInto(project);
const [entry, outfile] = [join(project, "entry.mjs"), join(project, "main.mjs")];

const bundlers = {
  esbuild: () =>
    build({ entryPoints: [entry], outfile, bundle: true, minify: true, format: "esm", target: "es2022" }),
  async webpack() {
    const stats = await promisify(webpack)({
      mode: "production",
      entry,
      target: ["web", "es2022"],
      experiments: { outputModule: true },
      output: { path: project, filename: "main.mjs", library: { type: "module" } },
    });
    if (stats.hasErrors()) throw new Error(stats.toString());
  },
};

for (const [imports, limit] of Object.entries(budgets)) {
  writeFileSync(entry, `export ${imports};`);
  for (const [name, bundle] of Object.entries(bundlers)) {
    await bundle();
    const size = gzipSync(readFileSync(outfile), { level: 9 }).length;
    const verdict = size > limit ? `, OVER its budget of ${limit}` : "";
    console.log(`${imports.padEnd(40)} ${name}: ${size} bytes${verdict}`);
    if (size > limit) process.exitCode = 1;
  }
}
