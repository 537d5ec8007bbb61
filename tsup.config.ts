import { defineConfig } from "tsup";

// A user's minifier cannot know that these property names are private, so the build shortens them.
// None may be the name of a public or built-in property that the source uses.
const INTERNAL_PROPERTIES =
  "affects begin byCallback byName byRef constrained discard entries handler hook live observer onEnd order " +
  "plan ranked registrations registry run settings start token watched watches";

// Each entry is built alone. With a shared chunk, a user's own declarations could not name the types
// in it; this way TypeScript writes out those that are not exported.
export default defineConfig(
  Object.entries({ index: "src/index.ts", tsed: "src/tsed/index.ts" }).map(([name, path]) => ({
    entry: { [name]: path },
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    sourcemap: true,
    esbuildOptions(options) {
      options.mangleProps = new RegExp(`^(${INTERNAL_PROPERTIES.replaceAll(" ", "|")})$`);
    },
    // Inlines type-fest. Naming it in a list instead leaves broken imports in the declarations.
    dts: { resolve: true },
  })),
);
