import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  // Tests import the package by name, so that compat/ can run the same files on the packed build.
  resolve: { alias: { "hookfold/tsed": source("tsed/index.ts"), hookfold: source("index.ts") } },
  oxc: { target: "es2022" },
  test: {
    include: ["test/**/*.test.{js,ts}"],
    testTimeout: 120_000,
    coverage: { include: ["src"], reporter: ["text"], skipFull: true, thresholds: { 100: true } },
  },
});
