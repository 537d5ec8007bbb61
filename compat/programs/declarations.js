// Generates a library whose exports have inferred types, so that TypeScript copies hookfold's signatures into the
// library's declarations. The declarations that a release generates must compile against the current build too.
import assert from "node:assert/strict";
import { CLASSES, fillIn } from "./overrides.js";

/** The source of the library. Its classes bind the methods that methods.js marks as `thorough`. */
export const inferredTypes = CLASSES.flatMap(({ type, methods, maps }) =>
  Object.keys(methods)
    .filter((method) => methods[method].thorough)
    .flatMap((method) =>
      ["plain", "parameter", "intersection"].map((kind) => ({
        name: `declarations / ${kind} / ${type} / ${method}`,
        call: `declarations / ${type}`,
        code: fillIn(
          `export class C<M> extends BASE { override ${method} = super.${method}.bind(this); }`,
          type,
          maps[kind],
        ),
      })),
    ),
);

/** Returns `sources` with the code of each replaced by its generated declaration. `compile` opens lines of code. */
export function declarationsOf(sources, compile, ts) {
  const { program } = compile(sources.map(({ code }, index) => `export namespace N${index} { ${code} }`));
  let text = "";
  const { diagnostics } = program.emit(undefined, (_, written) => (text = written), undefined, true);
  assert.deepEqual(
    diagnostics.map(({ messageText }) => messageText),
    [],
  );
  const file = ts.createSourceFile("library.d.ts", text, ts.ScriptTarget.Latest);
  const namespaces = file.statements.filter(ts.isModuleDeclaration);
  assert.equal(namespaces.length, sources.length);
  const printer = ts.createPrinter({ removeComments: true });
  return namespaces.flatMap(({ body }, index) => {
    // With the oldest release, TypeScript generates some declarations that are not valid syntax.
    if (file.parseDiagnostics.some(({ start }) => body.pos <= start && start < body.end)) return [];
    const code = printer.printNode(ts.EmitHint.Unspecified, body, file).replace(/\s+/g, " ");
    return { ...sources[index], code };
  });
}

/** Turns declarations into programs. Releases often generate the same declaration, which is then kept only once. */
export function distinctPrograms(declarations) {
  const byCode = new Map(declarations.map((each) => [each.code, each]));
  return [...byCode.values()].map((each, index) => ({
    ...each,
    code: `declare namespace N${index} ${each.code}`,
  }));
}
