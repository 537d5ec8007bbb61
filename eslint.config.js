import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Babel's loose mode turns `[...set]` into `[].concat(set)`, and `[first] = set` into `set[0]`. */
const onlyArrays = {
  create(context) {
    const services = context.sourceCode.parserServices;
    const checker = services.program.getTypeChecker();
    function check(node) {
      const type = checker.getApparentType(services.getTypeAtLocation(node));
      if (checker.isArrayLikeType(type)) return;
      context.report({ node, message: "Loose Babel spreads and destructures only arrays. Use Array.from." });
    }
    return {
      ":matches(ArrayExpression, CallExpression, NewExpression) > SpreadElement": ({ argument }) =>
        check(argument),
      "VariableDeclarator[id.type='ArrayPattern'][init]": ({ init }) => check(init),
    };
  },
};

/**
 * The folders and files of src/, from the lowest layer to the highest. Each may import values only from the layers
 * below its own. `import type` may point anywhere, because it leaves nothing in the build.
 */
const LAYERS = [
  ["types/", "checks.ts", "lifecycle-phases.ts"],
  ["messages.ts", "timer.ts"],
  ["registry/"],
  ["create-subscription.ts", "inspect.ts"],
  ["dispatch/"],
  ["hooks.ts", "handle/", "host/", "middleware.ts"],
  ["observe/"],
  ["intercept/"],
  ["supervision/", "forward/"],
  ["lifecycle/"],
  ["index.ts"],
  ["shared-bundle.ts"],
];

function layersBelow(part) {
  const index = LAYERS.findIndex((layer) => layer.includes(part));
  return LAYERS.slice(0, index).flat();
}

/** Forbids `regex` as the path of an import or a re-export, unless only types are imported. */
function forbidImports(regex, message) {
  return { "no-restricted-imports": ["error", { patterns: [{ regex, message, allowTypeImports: true }] }] };
}

/** Lets a folder or file of src/ import values only from itself, and from the `allowed` folders, files and packages. */
function restrictImports(part, allowed, message) {
  const isFolder = part.endsWith("/");
  const toSrc = isFolder ? "../" : "./";
  const patterns = allowed.map((other) => {
    if (other.endsWith("/")) return `${toSrc}${other}[^/]+`;
    if (other.endsWith(".ts")) return toSrc + other.replace(/ts$/, "js");
    return other;
  });
  if (isFolder) patterns.push("./[^/]+");
  const anyAllowedPath = patterns.join("|").replaceAll(".", "\\.");
  return {
    files: [isFolder ? `src/${part}*.ts` : `src/${part}`],
    rules: forbidImports(`^(?!(${anyAllowedPath})$)`, message),
  };
}

const importRules = [
  // This applies to every file that none of the later entries matches.
  {
    files: ["src/**/*.ts"],
    rules: forbidImports(".", "Add this file or its folder to LAYERS in eslint.config.js."),
  },
  ...LAYERS.flat().map((part) =>
    restrictImports(
      part,
      layersBelow(part),
      "Import values only from a lower layer. See LAYERS in eslint.config.js.",
    ),
  ),
  // The other entry points are not layers, so nothing may import them.
  restrictImports(
    "tsed/",
    layersBelow("hooks.ts"),
    "hookfold/tsed may import values only from dispatch/ and below.",
  ),
  restrictImports("mini.ts", [], "hookfold/mini shares only types with the rest of the library."),
  restrictImports(
    "events/",
    ["shared-bundle.ts", "hookfold"],
    'Import it from shared-bundle.ts or "hookfold". Otherwise dist/events.js gets a second copy of the code.',
  ),
];

export default defineConfig(
  {
    ignores: [
      "**/dist",
      "coverage",
      "reports",
      ".stryker-tmp",
      "integration/.samples",
      "**/.programs",
      "compat/.nodes",
    ],
  },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.recommended],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^_" }] },
  },
  {
    files: ["src/**/*.ts", "examples/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // Whatever a callback throws is passed on unchanged, even if it is not an Error.
      "@typescript-eslint/prefer-promise-reject-errors": "off",
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { local: { rules: { "only-arrays": onlyArrays } } },
    rules: {
      "local/only-arrays": "error",
      // `import { type A }` still loads the file at run time, but the rules for the layers would accept it.
      "@typescript-eslint/no-import-type-side-effects": "error",
    },
  },
  importRules,
  {
    // Type tests declare things only to see what the compiler makes of them.
    files: ["test-d/**", "compat/consumer.ts"],
    rules: {
      "@typescript-eslint/no-unused-vars": "off",
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-this-alias": "off",
      "@typescript-eslint/no-unsafe-function-type": "off",
    },
  },
);
