// Checks that the types stay backward compatible, by compiling thousands of small programs against the current
// build.
//
// - A program that fails is compiled against every release too. If a release accepted it, that is a fault, unless
//   programs/wrong.js lists the program as wrong.
// - A deliberate mistake that compiles is a fault, unless the last release accepted it too.
// - A generated call that fails to compile with every `Def` is a fault, because such a call checks nothing.
// - A program that uses only what `hookfold/mini` has is compiled against mini too. It is a fault if only one of the
//   two entries accepts it.
//
// Usage: node still-compiles.js [--compiler compat/node_modules/ts54] [--no-strict] [--only pattern]
// `--only` selects programs by name. `--no-strict` compiles a part of the programs with `strict` turned off.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root, run } from "../scripts/packed.js";
import { crossed, mistakes } from "./programs/crossed.js";
import { fitsMini, withMini } from "./programs/mini.js";
import { wrappers } from "./programs/wrappers.js";
import { wrong } from "./programs/wrong.js";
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

/** Builds a release and returns its folder. The build is cached, since a release never changes. */
function buildOf(commit) {
  const folder = join(root, "compat/.programs/releases", commit);
  if (existsSync(folder)) return folder;
  const work = `${folder}.work`;
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  const paths = ["src", "package.json", "tsconfig.json", "tsup.config.ts"];
  run(root, "git", "archive", "--output", join(work, "source.tar"), commit, ...paths);
  run(work, "tar", "-xf", "source.tar");
  symlinkSync(join(root, "node_modules"), join(work, "node_modules"));
  run(work, "node", join(root, "node_modules/tsup/dist/cli-default.js"), "--silent");
  renameSync(join(work, "dist"), folder);
  rmSync(work, { recursive: true });
  return folder;
}

const WITHOUT_STRICT = /^(plain|method|intersection|parameter) \/|\/ generic key name \//;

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
// To save time, the run without `strict` leaves out the mistakes and most of the programs from programs/crossed.js.
const all = values["no-strict"]
  ? [...written, ...wrappers, ...crossed.filter(({ name }) => WITHOUT_STRICT.test(name))]
  : [...written, ...wrappers, ...crossed, ...mistakes];
const programs = all.filter(({ name }) => filter.test(name));

const IMPORTS =
  'import * as H from "hookfold"; import * as E from "hookfold/events"; import * as T from "hookfold/tsed"; import * as Mini from "hookfold/mini";';

/**
 * Maps each program that fails to its first error. Many generated programs are put in one file, with one program on
 * each line, because that is much faster than a file for each program.
 */
function errorsOf(build, among) {
  const entry = (name) => [join(build, `${name}.d.ts`)];
  const errors = new Map();
  const hasEmitter = existsSync(entry("events")[0]);
  const usable = among.filter((each) => hasEmitter || !/\bE\.|hookfold\/events/.test(each.code));
  for (const each of among) errors.set(each, "it has no emitter");
  for (const each of usable) errors.delete(each);

  const shared = usable.filter(({ isModule }) => !isModule);
  const groups = usable.filter(({ isModule }) => isModule).map((each) => [each]);
  while (shared.length) groups.push(shared.splice(0, 500));
  const files = new Map(groups.map((group, index) => [join(root, `compat/program-${index}.ts`), group]));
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
  };
  const host = ts.createCompilerHost(options);
  const [read, parsed] = [host.getSourceFile, new Map()];
  host.getSourceFile = (path, version) => {
    const group = files.get(path);
    if (group)
      return ts.createSourceFile(
        path,
        [group[0].isModule ? "" : IMPORTS, ...group.map(({ code }) => code)].join("\n"),
        version,
      );
    if (!parsed.has(path)) parsed.set(path, read(path, version));
    return parsed.get(path);
  };
  // Each file gets its own checker, because a single checker runs out of memory.
  for (const [path, group] of files) {
    const program = ts.createProgram([path], options, host);
    const file = program.getSourceFile(path);
    assert.deepEqual(
      program.getSyntacticDiagnostics(file).map(({ messageText }) => messageText),
      [],
    );
    for (const { start, messageText } of program.getSemanticDiagnostics(file)) {
      const each = group[file.getLineAndCharacterOfPosition(start).line - 1];
      if (each && !errors.has(each)) errors.set(each, messageText.messageText ?? messageText);
    }
  }
  return errors;
}

const builds = Object.keys(releases).map((commit) => [commit, buildOf(commit)]);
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
const [faults, excuses] = [[], []];
for (const each of doubtful) {
  const took = before.filter(([, errors]) => !errors.has(each)).map(([commit]) => commit);
  if (isMistake(each)) {
    if (!took.includes(builds.at(-1)[0])) faults.push(`${each.name}\n  is a mistake, and compiles`);
  } else if (took.length) {
    const excuse = listed.find(({ names }) => names.test(each.name));
    if (excuse) excuses.push(excuse);
    else faults.push(`${each.name}\n  compiled on ${took}: ${now.get(each).slice(0, 160)}`);
  }
}

const fitting = programs.filter(({ code, body = code }) => fitsMini(body));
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
  for (const call of new Set(crossed.map(({ call }) => call))) {
    if (!compiledCalls.has(call)) faults.push(`${call}\n  does not compile with any Def`);
  }
  const unused = listed.filter((each) => !excuses.includes(each));
  for (const { names } of unused) faults.push(`${names} excuses nothing`);
}
console.log(
  [
    ...faults,
    `TypeScript ${ts.version}${values["no-strict"] ? " without strict" : ""}: ${taken} of ${programs.length} programs compile; ${excuses.length} that a release accepted are listed as wrong; ${fitting.length} were compared with mini, which accepts ${fitting.length - miniErrors.size}; ${faults.length} faults`,
  ].join("\n"),
);
process.exitCode = faults.length ? 1 : 0;
