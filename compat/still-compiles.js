// Checks that the types stay backward compatible, by compiling thousands of small programs against the current
// build.
//
// - A program that fails is compiled against every release too. If a release accepted it, that is a fault, unless
//   programs/wrong.js lists the program as wrong, or programs/lost.js lists it as broken by an earlier release.
// - A deliberate mistake that compiles is a fault, unless the last release accepted it too.
// - A generated call that fails to compile with every `Def` is a fault, because such a call checks nothing.
// - The declarations that a library generated with a release are programs too, because its users may install a newer
//   version of hookfold than the library was built with.
// - A program that uses only what `hookfold/mini` has is compiled against mini too. It is a fault if only one of the
//   two entries accepts it.
//
// Usage: node still-compiles.js [--compiler compat/node_modules/ts54] [--no-strict] [--only pattern]
// `--only` selects programs by name. `--no-strict` compiles a part of the programs with `strict` turned off.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../scripts/packed.js";
import { crossed, mistakes } from "./programs/crossed.js";
import { declarationsOf, distinctPrograms, inferredTypes } from "./programs/declarations.js";
import { inline } from "./programs/inline.js";
import { lost } from "./programs/lost.js";
import { fitsMini, withMini } from "./programs/mini.js";
import { overrides } from "./programs/overrides.js";
import { patches } from "./programs/patches.js";
import { wrappers } from "./programs/wrappers.js";
import { wrong } from "./programs/wrong.js";
import { buildOf } from "./release-build.js";
import { releases } from "./releases.js";

const { values } = parseArgs({
  options: {
    compiler: { type: "string", default: "node_modules/typescript" },
    only: { type: "string", default: "" },
    "no-strict": { type: "boolean", default: false },
  },
});
const { default: ts } = await import(join(root, values.compiler, "lib/typescript.js"));
const filter = new RegExp(values.only);

const WITHOUT_STRICT = /^(override \/ )?(plain|method|intersection|parameter) \/|\/ generic key name \//;

const lines = readFileSync(new URL("programs/written.txt", import.meta.url), "utf8").split("\n");
const prelude = lines.filter((line) => line.startsWith(">")).map((line) => line.slice(1));
const CONSOLE = "declare const console: { log(...values: unknown[]): void };";
const written = lines
  .map((line) => /^(\w+) \| (.*)/.exec(line))
  .filter(Boolean)
  .map(([, name, code]) => ({
    name,
    code: `${CONSOLE} ${prelude.join("")} ${code}`,
    body: code,
    isModule: true,
  }));

const IMPORTS =
  'import * as H from "hookfold"; import * as E from "hookfold/events"; import * as T from "hookfold/tsed"; import * as Mini from "hookfold/mini";';

/** Returns a function that opens lines of source code as one file, in which "hookfold" refers to `build`. */
function compilerFor(build, moreOptions) {
  const entry = (name) => [join(build, `${name}.d.ts`)];
  const options = {
    strict: !values["no-strict"],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2022.d.ts"],
    types: [],
    paths: {
      hookfold: entry("index"),
      "hookfold/events": entry("events"),
      "hookfold/mini": entry("mini"),
      "hookfold/tsed": entry("tsed"),
    },
    ...moreOptions,
  };
  const path = join(root, "compat/program.ts");
  const host = ts.createCompilerHost(options);
  const [read, parsed] = [host.getSourceFile, new Map()];
  host.getSourceFile = (name, version) => {
    if (!parsed.has(name)) parsed.set(name, read(name, version));
    return parsed.get(name);
  };
  return (source) => {
    parsed.set(path, ts.createSourceFile(path, source.join("\n"), options.target));
    const program = ts.createProgram([path], options, host);
    return { program, file: program.getSourceFile(path) };
  };
}

/** Leaves out the programs that need `hookfold/events`, if the build does not have that entry. */
function usableWith(build, among) {
  if (existsSync(join(build, "events.d.ts"))) return among;
  return among.filter(({ code }) => !/\bE\.|hookfold\/events/.test(code));
}

/**
 * Maps each program that fails to its first error. Many generated programs are put in one file, with one program on
 * each line, because that is much faster than a file for each program.
 */
function errorsOf(build, among) {
  const errors = new Map();
  const usable = usableWith(build, among);
  for (const each of among) errors.set(each, "it has no emitter");
  for (const each of usable) errors.delete(each);

  const shared = usable.filter(({ isModule }) => !isModule);
  const groups = usable.filter(({ isModule }) => isModule).map((each) => [each]);
  while (shared.length) groups.push(shared.splice(0, 500));
  const compile = compilerFor(build);
  // Each file gets its own checker, because a single checker runs out of memory.
  for (const group of groups) {
    const { program, file } = compile([group[0].isModule ? "" : IMPORTS, ...group.map(({ code }) => code)]);
    const programAt = (position) => group[file.getLineAndCharacterOfPosition(position).line - 1];
    assert.deepEqual(
      program
        .getSyntacticDiagnostics(file)
        .map(({ start, messageText }) => `${programAt(start).name}: ${messageText}`),
      [],
    );
    for (const { start, messageText } of program.getSemanticDiagnostics(file)) {
      const each = programAt(start);
      if (each && !errors.has(each)) errors.set(each, messageText.messageText ?? messageText);
    }
  }
  return errors;
}

const builds = Object.keys(releases).map((commit) => [commit, buildOf(commit)]);

/** The declarations that the releases generate for the library in programs/declarations.js. */
function releasedDeclarations() {
  const sources = inferredTypes.filter(({ name }) => filter.test(name));
  const generated = builds.flatMap(([commit, build]) => {
    const compile = compilerFor(build, { declaration: true });
    const declarations = declarationsOf(
      usableWith(build, sources),
      (code) => compile([IMPORTS, ...code]),
      ts,
    );
    return declarations.map((each) => ({ ...each, name: `${each.name} / from ${commit}` }));
  });
  return distinctPrograms(generated);
}

// To save time, the run without `strict` leaves out the mistakes, the declarations and many of the combinations.
const combined = [...crossed, ...overrides];
const all = values["no-strict"]
  ? [...written, ...wrappers, ...combined.filter(({ name }) => WITHOUT_STRICT.test(name))]
  : [...written, ...wrappers, ...inline, ...patches, ...combined, ...mistakes, ...releasedDeclarations()];
const programs = all.filter(({ name }) => filter.test(name));

const isMistake = Set.prototype.has.bind(new Set(mistakes));
const now = errorsOf(join(root, "dist"), programs);
// Only unexpected results are checked against the releases: a program that fails, or a deliberate mistake that
// compiles. Skipping the other programs saves most of the time.
const doubtful = programs.filter((each) => now.has(each) !== isMistake(each));
const before = builds.map(([commit, build]) => [commit, errorsOf(build, doubtful)]);

const listed = wrong.filter(
  ({ compiler = "", withoutStrict = false }) =>
    ts.version.startsWith(compiler) && withoutStrict === values["no-strict"],
);
const isLost = ({ name }) =>
  lost.some(({ names, compiler = "" }) => ts.version.startsWith(compiler) && names.test(name));
const [faults, excuses] = [[], []];
let lostCount = 0;
for (const each of doubtful) {
  const took = before.filter(([, errors]) => !errors.has(each)).map(([commit]) => commit);
  if (isMistake(each)) {
    if (!took.includes(builds.at(-1)[0])) faults.push(`${each.name}\n  is a mistake, and compiles`);
  } else if (took.length) {
    const excuse = listed.find(({ names }) => names.test(each.name));
    if (excuse) excuses.push(excuse);
    else if (!took.includes(builds.at(-1)[0]) && isLost(each)) lostCount++;
    else faults.push(`${each.name}\n  compiled on ${took}: ${now.get(each).slice(0, 160)}`);
  }
}

const fitting = programs.filter(({ code, body = code, mainOnly }) => !mainOnly && fitsMini(body));
const miniPrograms = fitting.map((each) => ({ ...each, code: withMini(each.code) }));
const miniErrors = errorsOf(join(root, "dist"), miniPrograms);
for (const [index, each] of fitting.entries()) {
  assert.notEqual(miniPrograms[index].code, each.code, `${each.name} was not rewritten for mini`);
  const [mainError, miniError] = [now.get(each), miniErrors.get(miniPrograms[index])];
  if (mainError && !miniError)
    faults.push(`${each.name}\n  compiles only with mini: ${mainError.slice(0, 160)}`);
  if (miniError && !mainError)
    faults.push(`${each.name}\n  fails only with mini: ${miniError.slice(0, 160)}`);
}

const taken = programs.length - now.size;
if (!values.only) {
  assert.ok(taken > 1000, `only ${taken} programs compile`);
  assert.ok(fitting.length > 300, `only ${fitting.length} programs were compiled against mini`);
  const compiledCalls = new Set(programs.filter((each) => !now.has(each)).map(({ call }) => call));
  // The run without `strict` has too few maps for some of the overrides.
  const generated = values["no-strict"] ? crossed : programs.filter((each) => !isMistake(each));
  for (const call of new Set(generated.flatMap(({ call }) => call ?? []))) {
    if (!compiledCalls.has(call)) faults.push(`${call}\n  does not compile with any Def`);
  }
  const unused = listed.filter((each) => !excuses.includes(each));
  for (const { names } of unused) faults.push(`${names} excuses nothing`);
}
console.log(
  [
    ...faults,
    `TypeScript ${ts.version}${values["no-strict"] ? " without strict" : ""}: ${taken} of ${programs.length} programs compile; ${excuses.length} that a release accepted are listed as wrong, and ${lostCount} as lost; ${fitting.length} were compared with mini, which accepts ${fitting.length - miniErrors.size}; ${faults.length} faults`,
  ].join("\n"),
);
process.exitCode = faults.length ? 1 : 0;
