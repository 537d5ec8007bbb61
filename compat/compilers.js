// Compiles sample consumers of the packed package, and the type tests of test-d/, with each supported
// TypeScript version and module setting.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { pack, root, run, scratchFolder, unpackInto } from "../scripts/packed.js";
import { formsFor } from "./import-forms.js";
import { library } from "./library.js";

const compilers = [
  "compat/node_modules/ts54",
  "node_modules/typescript",
  "compat/node_modules/ts6",
  "compat/node_modules/ts7",
];
const settings = {
  "nodenext ESM": { type: "module", module: "nodenext", moduleResolution: "nodenext" },
  "nodenext CommonJS": { type: "commonjs", module: "nodenext", moduleResolution: "nodenext" },
  bundler: { type: "module", module: "esnext", moduleResolution: "bundler" },
};

const project = scratchFolder();
unpackInto(project, pack());
for (const file of ["consumer.ts", "node-typings.ts"])
  copyFileSync(join(root, "compat", file), join(project, file));
writeFileSync(join(project, "library.ts"), library);
mkdirSync(join(project, "forms"));

// tsd always uses its own compiler. To check the type tests with other compilers, these declarations replace tsd.
// With them, `expectType` checks only assignability, and compile errors are matched to `expectError` calls by line
// number.
mkdirSync(join(project, "node_modules/tsd"));
writeFileSync(join(project, "node_modules/tsd/package.json"), '{ "types": "index.d.ts" }');
writeFileSync(
  join(project, "node_modules/tsd/index.d.ts"),
  `export function expectType<T>(value: T): void;
  export function expectAssignable<T>(value: T): void;
  export function expectNotAssignable<T>(value: unknown): void;
  export function expectError(value: unknown): void;`,
);
const typeTestFiles = readdirSync(join(root, "test-d"));
const expectedErrors = [];
for (const file of typeTestFiles) {
  copyFileSync(join(root, "test-d", file), join(project, file));
  const source = ts.createSourceFile(
    file,
    readFileSync(join(project, file), "utf8"),
    ts.ScriptTarget.Latest,
    true,
  );
  const lineOf = (position) => source.getLineAndCharacterOfPosition(position).line + 1;
  (function visit(node) {
    if (ts.isCallExpression(node) && node.expression.getText() === "expectError") {
      expectedErrors.push({ file, from: lineOf(node.getStart()), to: lineOf(node.end) });
    }
    node.forEachChild(visit);
  })(source);
}

function compile(tsc, files, options) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    target: "es2022",
    types: [],
    ...options,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const result = spawnSync("node", [tsc, "--pretty", "false"], { cwd: project, encoding: "utf8" });
  // A compiler that crashes prints no compile errors, which would look as if the types had accepted everything.
  if (result.status !== 0 && !result.stdout) throw new Error(`${tsc} crashed:\n${result.stderr}`);
  return result;
}

/** Compiles, and throws an error with the compiler's output if compilation fails. */
function mustCompile(label, ...args) {
  const { status, stdout } = compile(...args);
  assert.equal(status, 0, `${label}:\n${stdout}`);
}

for (const compiler of compilers) {
  const tsc = join(root, compiler, "bin/tsc");
  const version = run(project, "node", tsc, "--version").trim();
  for (const [label, { type, ...modules }] of Object.entries(settings)) {
    writeFileSync(join(project, "package.json"), JSON.stringify({ type }));
    const [where, plain] = [`${version}, ${label}`, { ...modules, lib: ["es2022"] }];
    mustCompile(where, tsc, ["consumer.ts", "library.ts"], { ...plain, declaration: true, outDir: "out" });
    mustCompile(`${where}, emitted`, tsc, ["out/consumer.d.ts", "out/library.d.ts"], {
      ...plain,
      noEmit: true,
    });
    for (const age of ["oldest", "newest"]) {
      const typings = join(root, `compat/node_modules/types-node-${age}/index.d.ts`);
      mustCompile(`${where}, the ${age} @types/node`, tsc, [typings, "node-typings.ts"], {
        ...plain,
        noEmit: true,
        skipLibCheck: true,
      });
    }

    const forms = formsFor(type);
    for (const [file, text] of Object.entries(forms)) writeFileSync(join(project, file), text);
    mustCompile(`${where}, imports`, tsc, Object.keys(forms), { ...plain, rootDir: ".", outDir: "out" });
    for (const file of Object.keys(forms)) run(project, "node", join("out", file.replace(/ts$/, "js")));

    const output = compile(tsc, typeTestFiles, {
      ...modules,
      lib: ["es2022", "dom"],
      noEmit: true,
      skipLibCheck: true,
    }).stdout;
    const errors = [...output.matchAll(/^(\S+)\((\d+),\d+\): error.*/gm)];
    const matches = ({ file, from, to }, [, name, line]) => name === file && from <= line && line <= to;
    const unexpected = errors
      .filter((error) => !expectedErrors.some((each) => matches(each, error)))
      .map(([text]) => text);
    const missing = expectedErrors.filter((each) => !errors.some((error) => matches(each, error)));
    assert.deepEqual(
      { version, label, unexpected, missing },
      { version, label, unexpected: [], missing: [] },
    );
    console.log(
      `TypeScript ${version}, ${label}: compiles, and gives all ${expectedErrors.length} expected errors`,
    );
  }
}
