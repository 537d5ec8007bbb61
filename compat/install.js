// Lints the packed package, then installs it in a new project, from a tarball and from git, and runs it there.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { pack, root, run, scratchFolder } from "../scripts/packed.js";

const tool = (path) => join(root, "compat/node_modules", path);
const tarball = pack();

console.log(run(root, "node", tool("publint/src/cli.js"), "run", "--strict", tarball));
// `require("hookfold/events")` returns the class, so the missing-export-equals rule asks for `export =` in the
// declarations. The rule is turned off, because `export =` would make a user's `export *` a compile error.
const flags = ["--no-definitely-typed", "--ignore-rules", "missing-export-equals"];
console.log(run(root, "node", tool("@arethetypeswrong/cli/dist/index.js"), tarball, ...flags));

const main = `
  import { createRequire } from "node:module";
  const builds = [await import("./consumer.mjs"), createRequire(import.meta.url)("./consumer.cjs")];
  for (const { demo } of builds) console.log(await demo());
  const [esm, cjs] = builds;
  console.log("two builds:", esm.hooks.constructor !== cjs.hooks.constructor, "one shared instance:", esm.tsed[1] === cjs.tsed[1]);
  const [esmMini, cjsMini] = builds.map(({ Store }) => new Store().hooks);
  console.log("two builds of mini:", esmMini.constructor !== cjsMini.constructor);`;

/** Builds a tarball from a fresh clone, as the README describes for users who disable install scripts. */
function packClone() {
  const clone = scratchFolder();
  run(root, "git", "clone", "--quiet", root, clone);
  run(clone, "npm", "ci", "--ignore-scripts");
  run(clone, "npm", "run", "build", "--ignore-scripts");
  const name = run(clone, "npm", "pack", "--silent", "--ignore-scripts").trim();
  assert.ok(readFileSync(join(clone, "README.md"), "utf8").includes(name), `The README must name ${name}`);
  return join(clone, name);
}

/** Returns the links in the installed README and docs that point to a missing file or heading. */
function deadLinks(folder) {
  const pages = ["README.md", ...readdirSync(join(folder, "docs")).map((name) => `docs/${name}`)];
  const anchorsOf = (path) =>
    (readFileSync(path, "utf8").match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  return pages.flatMap((page) => {
    const links = readFileSync(join(folder, page), "utf8").match(/(?<=\]\()[\w./#-]+(?=\))/g) ?? [];
    return links.filter((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(folder, dirname(page), file) : join(folder, page);
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    });
  });
}

for (const [label, ...source] of [
  ["a tarball, with no scripts", "--ignore-scripts", packClone()],
  ["a git URL", `git+${pathToFileURL(root)}`],
]) {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), "{}");
  run(project, "npm", "install", ...source);
  assert.deepEqual(deadLinks(join(project, "node_modules/hookfold")), []);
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
    "Report en 0:a\nReport en 0:a\ntwo builds: true one shared instance: true\ntwo builds of mini: true\n",
  );
  console.log(`Installs from ${label}, and runs under import and require`);
}
