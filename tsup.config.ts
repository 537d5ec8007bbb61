import { rmSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

// Everything in dist/ is published, so no file of an earlier build may stay there. tsup's `clean` option cannot be
// used, because the builds below run in parallel and would delete each other's output.
rmSync("dist", { recursive: true, force: true });

/** Redirects the matching imports to the shared file, dist/core.js or .cjs. Browsers can resolve the relative path. */
const fromCore = (filter: RegExp): Options => ({
  noExternal: [/^hookfold$/],
  esbuildPlugins: [
    {
      name: "core",
      setup(build) {
        const path = build.initialOptions.format === "cjs" ? "./core.cjs" : "./core.js";
        build.onResolve({ filter }, ({ kind }) => (kind === "entry-point" ? null : { path, external: true }));
      },
    },
  ],
});
const emitter = fromCore(/^hookfold$|\/shared-bundle\.js$/);

/**
 * esbuild defines CommonJS exports as getters. Going through a getter on every call makes `emit` three times as slow,
 * so this footer replaces the getters with plain properties.
 */
const PLAIN_EXPORTS = { js: "module.exports = { ...module.exports };" };

const scripts: Options[] = [
  {
    entry: { core: "src/shared-bundle.ts" },
    footer: ({ format }) => (format === "cjs" ? PLAIN_EXPORTS : {}),
  },
  { entry: { mini: "src/mini.ts" } },
  { entry: { tsed: "src/tsed/index.ts" } },
  { entry: { index: "src/index.ts" }, ...fromCore(/./) },
  { entry: { events: "src/events/index.ts" }, format: "esm", ...emitter },
  { entry: { events: "src/events/commonjs.ts" }, format: "cjs", ...emitter },
];

// Each entry gets one self-contained declaration file. A user's declarations could not refer to types in a shared chunk.
const entries = {
  index: "src/index.ts",
  events: "src/events/index.ts",
  mini: "src/mini.ts",
  tsed: "src/tsed/index.ts",
};
const declarations: Options[] = Object.entries(entries).map(([name, path]) => ({
  entry: { [name]: path },
  // `resolve: true` inlines type-fest's types. `resolve: ["type-fest"]` leaves broken imports in the declarations.
  dts: { only: true, resolve: true },
}));

export default defineConfig(
  [...scripts, ...declarations].map((options) => ({
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    sourcemap: true,
    splitting: false,
    external: ["hookfold"],
    ...options,
  })),
);
