// Bundles the built package as a user's bundler would, and fails if a bundle is over its budget.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { root } from "./packed.js";

const budgets = [
  // The aim for Hooks is 2,500. docs/performance.md says what stands in the way.
  { imports: "{ Hooks }", limit: 2800 },
  { imports: "{ createHook }", limit: 700 },
  { imports: "*", limit: 6000 },
];

for (const { imports, limit } of budgets) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${imports} from "hookfold";`, resolveDir: root },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(`${imports.padEnd(16)} ${size} of ${limit} bytes${size > limit ? ": OVER BUDGET" : ""}`);
  if (size > limit) process.exitCode = 1;
}
