// The TypeScript samples of the README and docs/. One that begins with `// name.ts` is that file, for others to import.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root, run } from "./packed.js";

export function samplesOf(checkout) {
  const pages = ["README.md", ...readdirSync(join(checkout, "docs")).map((name) => `docs/${name}`)];
  return pages
    .filter((name) => name.endsWith(".md"))
    .flatMap((page) =>
      [...readFileSync(join(checkout, page), "utf8").matchAll(/^```ts\n([^]*?)^```/gm)].map(
        ([, code], index) => ({
          name: /^\/\/ (\w+)\.ts\n/.exec(code)?.[1] ?? `${basename(page, ".md")}-${index + 1}`,
          code,
        }),
      ),
    );
}

/** Compiles each to `name.js` in `folder`, as a project of its own, so that none leans on another's declarations. */
export function compileSamples(samples, folder) {
  assert.ok(samples.length > 10);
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
