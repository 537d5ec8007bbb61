import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

const slow = [
  "test/model/*.test.js",
  // test/types/api.test.js is quick, so that `npm test` notices a change in the public declarations.
  "test/types/!(api).test.js",
  "test/behaviour/large-inputs.test.js",
  "test/node/{complexity,memory}.test.js",
];

export default defineConfig({
  // Tests import the package by name, so that compat/ can run the same files on the packed build.
  resolve: {
    alias: {
      "hookfold/events": source("events/index.ts"),
      "hookfold/mini": source("mini.ts"),
      "hookfold/tsed": source("tsed/index.ts"),
      hookfold: source("index.ts"),
    },
  },
  oxc: { target: "es2022" },
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.{js,ts}"], exclude: slow } },
      { extends: true, test: { name: "slow", include: slow } },
    ],
    // A test that makes no assertion fails. Both projects inherit this setting.
    expect: { requireAssertions: true },
    maxWorkers: "100%",
    testTimeout: 120_000,
    // `coverage/index.html` shows the lines that no test ran.
    // src/events/commonjs.ts is excluded because it runs only in the CommonJS build, which
    // test/node/builds.test.js checks.
    coverage: {
      include: ["src"],
      exclude: ["src/events/commonjs.ts"],
      reporter: ["text-summary", "html"],
      thresholds: { 100: true },
    },
  },
});
