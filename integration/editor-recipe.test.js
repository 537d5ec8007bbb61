// Checks "Go to definition, rename and @deprecated" in docs/recipes.md with TypeScript's language service, which is what
// editors use. The file under test is the recipe itself, followed by two calls that use string literals.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../scripts/packed.js";
import { samplesOf } from "../scripts/samples.js";

const recipe = samplesOf(root).find(({ name }) => name === "names");
const code = `${recipe.code}hooks.on("row", () => {});\nhooks.on("line", () => {});\n`;
const file = join(import.meta.dirname, "in-memory.ts");

const service = ts.createLanguageService({
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  }),
  getScriptFileNames: () => [file],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(path === file ? code : ts.sys.readFile(path)),
  getCurrentDirectory: () => import.meta.dirname,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: ts.sys.fileExists,
  readFile: ts.sys.readFile,
});

/** The position of the `|` in a piece of the code, such as `name.|row`. */
function positionOf(marked) {
  const start = code.indexOf(marked.replace("|", ""));
  assert.notEqual(start, -1, `The recipe does not contain ${marked}`);
  return start + marked.indexOf("|");
}

const startsOf = (locations = []) => locations.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b);
const declaration = positionOf("|row: (text");

test("the recipe and the added calls compile", () => {
  assert.deepEqual(
    service.getSemanticDiagnostics(file).map(({ messageText }) => messageText),
    [],
  );
});

test("go to definition finds the hook from name.row, but not from a string", () => {
  const definitionsAt = (marked) => startsOf(service.getDefinitionAtPosition(file, positionOf(marked)));
  assert.deepEqual(definitionsAt("on(name.|row"), [declaration]);
  assert.ok(!definitionsAt('on("|row"').includes(declaration));
});

test("renaming the hook updates every name.row, but no string", () => {
  assert.deepEqual(startsOf(service.findRenameLocations(file, declaration, false, false, {})), [
    declaration,
    positionOf("on(name.|row"),
    positionOf("exec(name.|row"),
  ]);
});

test("a deprecated hook is reported at name.line, but not at a string", () => {
  const deprecations = service.getSuggestionDiagnostics(file).filter((each) => each.reportsDeprecated);
  assert.deepEqual(
    deprecations.map(({ start }) => start),
    [positionOf("on(name.|line")],
  );
});
