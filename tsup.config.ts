import { defineConfig } from "tsup";

export default defineConfig({
  entry: { index: "src/index.ts", tsed: "src/tsed/index.ts" },
  format: ["esm", "cjs"],
  target: "es2022",
  platform: "neutral",
  // Inlines type-fest. Naming it in a list instead leaves broken imports in the declarations.
  dts: { resolve: true },
  clean: true,
});
