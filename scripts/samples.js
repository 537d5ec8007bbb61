// Extracts and compiles the TypeScript samples in README.md and docs/.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root, run } from "./packed.js";

/**
 * Returns `{ page, name, code }` for each sample in a checkout. A sample is named after its page and its position, such as
 * `recipes-3`. If its first line is `// host.ts`, it is named `host` instead, so that other samples and tests can import it.
 */
export function samplesOf(checkout) {
  const paths = ["README.md", ...readdirSync(join(checkout, "docs")).map((name) => `docs/${name}`)];
  const samples = paths
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) => {
      const page = basename(path, ".md");
      return [...readFileSync(join(checkout, path), "utf8").matchAll(/^```ts\n([^]*?)^```/gm)].map(
        ([, code], index) => ({
          page,
          name: /^\/\/ (\w+)\.ts\n/.exec(code)?.[1] ?? `${page}-${index + 1}`,
          code,
        }),
      );
    });
  assert.ok(samples.length > 10, "Too few samples were found");
  assert.equal(
    new Set(samples.map(({ name }) => name)).size,
    samples.length,
    "Two samples have the same name",
  );
  return samples;
}

/**
 * Compiles each sample to `name.js` in `folder`. Each sample is a separate TypeScript project, so that it cannot depend by
 * accident on another sample's declarations.
 */
export function compileSamples(samples, folder) {
  assert.ok(samples.length > 0, "There is no sample to compile");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    skipLibCheck: true,
  };
  for (const { name, code } of samples) {
    writeFileSync(join(folder, `${name}.ts`), code);
    writeFileSync(join(folder, `${name}.json`), JSON.stringify({ compilerOptions, files: [`${name}.ts`] }));
  }
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  run(folder, "node", tsc, "--build", ...samples.map(({ name }) => `${name}.json`));
}
