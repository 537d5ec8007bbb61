import { defineConfig, type Options } from "tsup";

const entries = { index: "src/index.ts", events: "src/events/index.ts", tsed: "src/tsed/index.ts" };
const { index, events, tsed } = entries;
const common = { target: "es2022", platform: "neutral", sourcemap: true } satisfies Options;

export default defineConfig([
  // One chunk holds what these two share, so that a bundle with both has it once.
  { ...common, entry: { index, events }, format: "esm", esbuildOptions: (options) => void (options.chunkNames = "core") },
  { ...common, entry: { tsed }, format: "esm" },
  // Splitting CommonJS would rewrite `?.` into slow calls. There, `hookfold/events` requires `Hooks` from the main entry.
  { ...common, entry: entries, format: "cjs", external: ["hookfold"] },
  // Each entry's declarations are built alone, since a user's own could not name the types in a shared chunk.
  ...Object.entries(entries).map(([name, path]): Options => ({
    entry: { [name]: path },
    format: ["esm", "cjs"],
    external: ["hookfold"],
    // Inlines type-fest. Naming it in a list instead leaves broken imports in the declarations.
    dts: { only: true, resolve: true },
  })),
]);
