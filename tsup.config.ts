import { defineConfig } from "tsup";

// Each entry is built alone. With a shared chunk, a user's own declarations could not name the types
// in it; this way TypeScript writes out those that are not exported.
export default defineConfig(
  Object.entries({ index: "src/index.ts", tsed: "src/tsed/index.ts" }).map(([name, path]) => ({
    entry: { [name]: path },
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    sourcemap: true,
    // Inlines type-fest. Naming it in a list instead leaves broken imports in the declarations.
    dts: { resolve: true },
  })),
);
