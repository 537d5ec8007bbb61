// Compiles and runs every TypeScript sample of the README and docs/. A sample's `// → text` comments
// are the lines that it must print. One that begins with `// name.ts` is that file, for others to import.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { root, run } from "../scripts/packed.js";

const folder = join(root, "integration/.samples");
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const samples = pages.flatMap((page) =>
  [...readFileSync(join(root, page), "utf8").matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], index) => ({
    name: /^\/\/ (\w+)\.ts\n/.exec(code)?.[1] ?? `${basename(page, ".md")}-${index + 1}`,
    code,
  })),
);

test("the samples compile", () => {
  assert.ok(samples.length > 10);
  // One project for each, so that no sample leans on another's declarations.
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
  run(
    folder,
    "node",
    join(root, "node_modules/typescript/bin/tsc"),
    "--build",
    ...samples.map(({ name }) => `${name}.json`),
  );
});

for (const { name, code } of samples) {
  test(`${name} prints what it says`, () => {
    const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`);
    process.env.FORCE_COLOR = "0";
    assert.equal(run(folder, "node", `${name}.js`), expected.join(""));
  });
}
