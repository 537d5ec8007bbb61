import { defineConfig, type Options } from "tsup";

const entries = { index: "src/index.ts", events: "src/events/index.ts", tsed: "src/tsed/index.ts" };

/** `hookfold/events` takes `Hooks` from the main entry of its own format, by a path that a browser can follow too. */
const mainEntry: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "main entry",
  setup(build) {
    const path = build.initialOptions.format === "cjs" ? "./index.cjs" : "./index.js";
    build.onResolve({ filter: /^hookfold$/ }, () => ({ path, external: true }));
  },
};

// Each entry is built alone. A user's own declarations could not name the types in a shared chunk, and V8 treats
// no exported function as a constant, which makes a dispatch a twentieth slower.
export default defineConfig(
  Object.entries(entries).map(([name, path]) => ({
    entry: { [name]: path },
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    sourcemap: true,
    external: ["hookfold"],
    noExternal: [/^hookfold$/],
    esbuildPlugins: [mainEntry],
    // Inlines type-fest. Naming it in a list instead leaves broken imports in the declarations.
    dts: { resolve: true },
  })),
);
