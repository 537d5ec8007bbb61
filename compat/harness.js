// Replaces vitest in runtimes where vitest does not run. It provides vitest's real `expect`, and minimal versions
// of `describe` and `it`. The tests in test/behaviour can therefore use only these three.
import { JestAsymmetricMatchers, JestChaiExpect, JestExtend } from "@vitest/expect";
import * as chai from "chai";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const { expect } = chai;

const tests = [];
const suiteNames = [];

export function describe(name, body) {
  suiteNames.push(name);
  body();
  suiteNames.pop();
}

export function it(name, body) {
  tests.push({ name: [...suiteNames, name].join(" > "), body });
}

export async function runTests() {
  const failures = [];
  for (const { name, body } of tests) {
    try {
      await body();
    } catch (error) {
      failures.push(`${name}: ${error}`);
    }
  }
  return { passed: tests.length - failures.length, failures };
}
