// Checks backward compatibility. It takes each release's behaviour tests, tsd tests, doc samples and examples from
// git history, and runs or compiles them against the current package.
//
// A host and its plugins often install different versions. So the behaviour tests of the releases that allow this also
// run with the classes of one build and the functions of the other. mixed-versions.js has further tests of that.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pack, root, run, scratchFolder, unpackInto } from "../scripts/packed.js";
import { compileSamples, samplesOf } from "../scripts/samples.js";
import { buildOf } from "./release-build.js";
import { interoperable, releases } from "./releases.js";

const tarball = pack();
const tool = (path) => join(root, "node_modules", path);

const PATHS = ["test/behaviour", "test-d", "README.md", "docs", "examples", "tsconfig.json"];

/** This test expects one abort listener on a signal. Each loaded copy of the library adds its own. */
const NEEDS_ONE_COPY = /^the signal option accepts an object that has only the members of AbortSignalLike/;

function checkOut(commit) {
  const project = scratchFolder();
  run(root, "git", "archive", "--output", join(project, "tests.tar"), commit, ...PATHS);
  run(project, "tar", "-xf", "tests.tar");
  unpackInto(project, tarball);
  for (const name of ["vitest", "tsd"]) symlinkSync(tool(name), join(project, "node_modules", name));
  // The doc samples import third-party libraries, which are installed in integration/.
  const libraries = join(root, "integration/node_modules");
  for (const name of readdirSync(libraries).filter((name) => !/^(\.|hookfold$)/.test(name))) {
    symlinkSync(join(libraries, name), join(project, "node_modules", name));
  }
  const { tsd } = JSON.parse(run(root, "git", "show", `${commit}:package.json`));
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", tsd }));
  writeFileSync(join(project, "index.d.ts"), "");
  configureVitest(project, {});
  return project;
}

function configureVitest(project, alias) {
  const config = { oxc: { target: "es2022" }, resolve: { alias } };
  writeFileSync(join(project, "vitest.config.js"), `export default ${JSON.stringify(config)};`);
}

/** Makes the project's tests import the classes from one build, and everything else from another. */
function mixBuilds(project, classesBuild, functionsBuild) {
  const pathIn = (build, entry) => join(build, `${entry}.js`);
  const mixed = join(project, "mixed.js");
  writeFileSync(
    mixed,
    `export * from ${JSON.stringify(pathIn(functionsBuild, "index"))};
     export { Hooks, Lifecycle } from ${JSON.stringify(pathIn(classesBuild, "index"))};`,
  );
  const otherEntries = ["events", "mini", "tsed"].map((entry) => [
    `hookfold/${entry}`,
    pathIn(classesBuild, entry),
  ]);
  configureVitest(project, { ...Object.fromEntries(otherEntries), hookfold: mixed });
}

function runBehaviourTests(project, hanging) {
  const flags = [
    "--reporter=default",
    "--reporter=json",
    "--outputFile=results.json",
    "--testTimeout=120000",
    // Skip the tests marked `hangs`, which would run until the timeout above. They count as not passing.
    ...(hanging.length
      ? [`--testNamePattern=^(?!${hanging.map(({ names }) => names.source).join("|")})`]
      : []),
  ];
  const { stdout, stderr } = spawnSync("node", [tool("vitest/vitest.mjs"), "run", ...flags], {
    cwd: project,
    encoding: "utf8",
  });
  assert.doesNotMatch(stdout + stderr, /Unhandled Error/);
  const files = JSON.parse(readFileSync(join(project, "results.json"), "utf8")).testResults;
  for (const { name, message, assertionResults } of files) {
    assert.ok(assertionResults.length, `${name} did not load: ${message}`);
  }
  return files.flatMap(({ assertionResults }) => assertionResults);
}

/** Runs the tsd tests after deleting the lines that releases.js lists as outdated. */
function checkTypes(project, outdated) {
  for (const { file, line } of outdated) {
    const text = readFileSync(join(project, file), "utf8");
    assert.ok(text.includes(line), `${file} has no line ${line}`);
    writeFileSync(join(project, file), text.replace(line, ""));
  }
  run(project, "node", tool("tsd/dist/cli.js"), "--files", "test-d/*.test-d.ts");
}

for (const [commit, listed] of Object.entries(releases)) {
  const outdated = listed.filter(({ names }) => names);
  const project = checkOut(commit);
  const hanging = outdated.filter(({ hangs }) => hangs);
  const tests = runBehaviourTests(project, hanging);
  const isListed = ({ fullName }) => outdated.some(({ names }) => names.test(fullName));
  const failed = tests.filter(({ status }) => status !== "passed");
  assert.deepEqual(
    {
      broken: failed.filter((test) => !isListed(test)).map((test) => [test.fullName, test.failureMessages]),
      listedButPassing: tests.filter((test) => isListed(test) && !failed.includes(test)),
      listedButAbsent: outdated.filter(({ names }) => !tests.some(({ fullName }) => names.test(fullName))),
    },
    { broken: [], listedButPassing: [], listedButAbsent: [] },
  );
  checkTypes(
    project,
    listed.filter(({ line }) => line),
  );
  const samples = samplesOf(project);
  compileSamples(samples, join(project, "samples"));
  run(project, "node", tool("typescript/bin/tsc"), "--project", "examples");
  console.log(
    `Release ${commit}: its examples and ${samples.length} samples compile, and its tsd tests and ${tests.length - failed.length} behaviour tests pass; ${failed.length} are outdated`,
  );

  if (!interoperable.includes(commit)) continue;
  const [released, current] = [buildOf(commit), join(root, "dist")];
  for (const [label, classesBuild, functionsBuild] of [
    ["its functions on current instances", current, released],
    ["current functions on its instances", released, current],
  ]) {
    mixBuilds(project, classesBuild, functionsBuild);
    const mixedTests = runBehaviourTests(project, hanging).filter(
      (test) => !isListed(test) && !NEEDS_ONE_COPY.test(test.fullName),
    );
    const broken = mixedTests.filter(({ status }) => status !== "passed");
    assert.deepEqual(
      broken.map((test) => [label, test.fullName, test.failureMessages]),
      [],
    );
    console.log(`Release ${commit}: ${mixedTests.length} behaviour tests pass with ${label}`);
  }
}
