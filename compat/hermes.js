// Bundles hermes-app.js with the packed package, compiles it with React Native's Babel preset, runs it on Hermes,
// and checks its output.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root, run, scratchFolder, unpackInto } from "../scripts/packed.js";
import { recompile } from "./recompile.js";

const project = scratchFolder();
unpackInto(project);
for (const name of ["hermes-app.js", "hermes-shims.js"])
  copyFileSync(join(root, "compat", name), join(project, name));
const expected = [...readFileSync(join(project, "hermes-app.js"), "utf8").matchAll(/\/\/ → (.*)/g)].map(
  ([, line]) => `${line}\n`,
);
assert.ok(expected.length > 10);

// Metro, React Native's bundler, picks the ESM or the CommonJS build depending on its version and settings.
for (const condition of ["import", "require"]) {
  const extension = condition === "import" ? "js" : "cjs";
  const dist = (name) => `./node_modules/hookfold/dist/${name}.${extension}`;
  const outfile = join(project, `${condition}.js`);
  await build({
    absWorkingDir: project,
    entryPoints: ["hermes-app.js"],
    outfile,
    bundle: true,
    alias: {
      hookfold: dist("index"),
      "hookfold/events": dist("events"),
      "hookfold/mini": dist("mini"),
      "hookfold/tsed": dist("tsed"),
    },
  });
  recompile(outfile, ["@react-native/babel-preset", { enableBabelRuntime: false }]);
  const hermes = join(root, "compat/node_modules/hermes-engine-cli/linux64-bin/hermes");
  assert.equal(run(project, hermes, "-w", outfile), expected.join(""));
  console.log(
    `Hermes, with React Native's preset and the build for ${condition}: ${expected.length} lines are right`,
  );
}
