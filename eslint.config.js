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
    rules: { "local/only-arrays": "error" },
  },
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
