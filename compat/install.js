// The package is well formed, and installs and runs outside the checkout from a tarball and from git.
import assert from "node:assert/strict";
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pack, root, run, scratchFolder } from "../scripts/packed.js";

const tool = (path) => join(root, "compat/node_modules", path);
const tarball = pack();

console.log(run(root, "node", tool("publint/src/cli.js"), "run", "--strict", tarball));
console.log(run(root, "node", tool("@arethetypeswrong/cli/dist/index.js"), "--no-definitely-typed", tarball));

const main = `
  import { createRequire } from "node:module";
  const builds = [await import("./consumer.mjs"), createRequire(import.meta.url)("./consumer.cjs")];
  for (const { demo } of builds) console.log(await demo());
  const [esm, cjs] = builds;
  console.log("two builds:", esm.hooks.constructor !== cjs.hooks.constructor, "one shared instance:", esm.tsed[1] === cjs.tsed[1]);`;

for (const [label, source] of [
  ["a tarball", tarball],
  ["a git URL", `git+${pathToFileURL(root)}`],
]) {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), "{}");
  run(project, "npm", "install", source);
  assert.deepEqual(
    readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith(".")),
    ["hookfold"],
  );

  const files = ["consumer.mts", "consumer.cts"];
  for (const file of files) copyFileSync(join(root, "compat/consumer.ts"), join(project, file));
  run(
    project,
    "node",
    join(root, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    ...files,
  );
  writeFileSync(join(project, "main.mjs"), main);
  assert.equal(
    run(project, "node", "main.mjs"),
    "Report en 0:a\nReport en 0:a\ntwo builds: true one shared instance: true\n",
  );
  console.log(`Installs from ${label}, and runs under import and require`);
}
