// Checks the built declarations. A change to the snapshot may break users' code.
// If the change is compatible, update the snapshot with `npx vitest run test/types/api -u`.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";
import { open } from "./project.js";

const dist = new URL("../../dist/", import.meta.url);

it("builds declarations that match the snapshot", async () => {
  const printer = ts.createPrinter({ removeComments: true });
  const declarations = readdirSync(dist)
    .filter((name) => name.endsWith(".d.ts"))
    .map(
      (name) =>
        `// ${name}\n${printer.printFile(ts.createSourceFile(name, readFileSync(new URL(name, dist), "utf8"), ts.ScriptTarget.Latest))}`,
    );
  await expect(declarations.join("\n")).toMatchFileSnapshot("api.snapshot.txt");
});

it("has a doc comment on every public name and member", () => {
  const { service, file } = open(
    'export * as main from "hookfold"; export * as events from "hookfold/events"; export * as mini from "hookfold/mini"; export * as tsed from "hookfold/tsed";',
  );
  const checker = service.getProgram().getTypeChecker();
  const exportsOf = (symbol) =>
    checker.getExportsOfModule(symbol).map((each) => checker.getAliasedSymbol(each));
  const names = exportsOf(checker.getSymbolAtLocation(service.getProgram().getSourceFile(file))).flatMap(
    exportsOf,
  );
  const members = names
    .flatMap((symbol) => [...(symbol.members?.values() ?? [])])
    .filter(({ flags }) => !(flags & ts.SymbolFlags.TypeParameter));
  expect(names.length).toBeGreaterThan(40);
  expect(
    [...names, ...members]
      .filter((symbol) => !symbol.getDocumentationComment(checker).length)
      .map(({ name }) => name),
  ).toEqual([]);
});
