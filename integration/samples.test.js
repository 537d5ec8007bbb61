// Compiles and runs every sample. Its `// → text` comments are the lines that it must print.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { root, run } from "../scripts/packed.js";
import { compileSamples, samplesOf } from "../scripts/samples.js";

const folder = join(root, "integration/.samples");
const samples = samplesOf(root);

test("the samples compile", () => compileSamples(samples, folder));

for (const { name, code } of samples) {
  test(`${name} prints what it says`, () => {
    const expected = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`);
    process.env.FORCE_COLOR = "0";
    assert.equal(run(folder, "node", `${name}.js`), expected.join(""));
  });
}
