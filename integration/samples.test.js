// Compiles and runs every TypeScript sample in README.md and docs/.
// A sample that imports vitest is a test file, and its tests must pass. Any other sample is a program, and it must
// print exactly the lines that its `// → text` comments give.
// To check only some pages, list them: SAMPLE_PAGES=events,testing node --test integration/samples.test.js
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, run } from "../scripts/packed.js";
import { compileSamples, samplesOf } from "../scripts/samples.js";

const folder = join(root, "integration/.samples");
const pages = process.env.SAMPLE_PAGES?.split(",");
const samples = samplesOf(root).filter(({ page }) => !pages || pages.includes(page));
process.env.FORCE_COLOR = "0";

function checkOutput({ name, code }) {
  const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`);
  assert.equal(run(folder, "node", `${name}.js`), expected.join(""));
}

/** vitest's exit code covers failed tests and unhandled rejections. The report shows that no test was skipped. */
function checkWithVitest({ name }) {
  const [config, report] = [`${name}.config.js`, `${name}.report.json`];
  const options = {
    include: [`${name}.js`],
    expect: { requireAssertions: true },
    reporters: ["default", "json"],
    outputFile: report,
  };
  writeFileSync(join(folder, config), `export default ${JSON.stringify({ test: options })};`);
  run(folder, "node", join(root, "node_modules/vitest/vitest.mjs"), "run", "--config", config);
  const { numPassedTests, numTotalTests } = JSON.parse(readFileSync(join(folder, report), "utf8"));
  assert.ok(numPassedTests > 0);
  assert.equal(numPassedTests, numTotalTests);
}

test("every sample compiles in strict mode", () => compileSamples(samples, folder));

for (const sample of samples) {
  if (sample.code.includes('from "vitest"')) {
    test(`sample ${sample.name} passes under vitest`, () => checkWithVitest(sample));
  } else {
    test(`sample ${sample.name} prints the lines in its comments`, () => checkOutput(sample));
  }
}
