// Loads a copy of src/ that counts its own steps. Unlike a running time, the count does not depend on the machine.
//
// A step is one call of a function, one turn of a loop, or one element that a built-in function copies or searches.
import { fileURLToPath } from "node:url";
import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import ts from "typescript";

function bundleSource() {
  const { outputFiles } = buildSync({
    stdin: {
      contents: 'export * from "./index.ts"; export { EventEmitter } from "./events/index.ts";',
      resolveDir: fileURLToPath(new URL("../../src", import.meta.url)),
    },
    bundle: true,
    write: false,
    target: "es2022",
    globalName: "library",
  });
  return outputFiles[0].text;
}

/** A TypeScript transformer that starts the body of every function and loop with `countSteps(1)`. */
function countFunctionsAndLoops(context) {
  const { factory } = context;
  function withCount(body) {
    const one = factory.createNumericLiteral(1);
    const count = factory.createCallExpression(factory.createIdentifier("countSteps"), undefined, [one]);
    if (ts.isExpression(body)) return factory.createComma(count, body);
    const statements = ts.isBlock(body) ? body.statements : [body];
    return factory.createBlock([factory.createExpressionStatement(count), ...statements]);
  }
  function visit(node) {
    const body = ts.isIterationStatement(node, false) ? node.statement : node.body;
    return ts.visitEachChild(
      node,
      (child) => (child === body ? withCount(visit(child)) : visit(child)),
      context,
    );
  }
  return visit;
}

/**
 * Counts the work of built-in functions. A method that takes a callback, such as `filter`, needs no entry here,
 * because the calls of the callback are counted. This function runs in the library's own context, so it does not change
 * the built-ins of the tests.
 */
function countBuiltIns(countSteps) {
  function count(owner, names, stepsOf) {
    for (const name of names) {
      const original = owner[name];
      owner[name] = function (...args) {
        const result = Reflect.apply(original, this, args);
        countSteps(stepsOf(this, result));
        return result;
      };
    }
  }
  const lengthOfArray = (array) => array.length;
  const lengthOfResult = (_, result) => result.length;
  const movingOrSearching = ["shift", "unshift", "splice", "reverse", "includes", "indexOf", "lastIndexOf"];
  count(Array.prototype, movingOrSearching, lengthOfArray);
  count(Array.prototype, ["slice", "concat", "flat", "flatMap"], lengthOfResult);
  count(Object, ["keys", "values", "entries"], lengthOfResult);
  count(Reflect, ["ownKeys"], lengthOfResult);
  // Spreading, `Array.from` and `new Set` all read their input through an iterator.
  for (const collection of [[], new Set(), new Map()])
    count(Object.getPrototypeOf(collection.values()), ["next"], () => 1);
}

let steps = 0;

function countSteps(count) {
  steps += count;
}

function load() {
  const { outputText } = ts.transpileModule(bundleSource(), {
    compilerOptions: { target: ts.ScriptTarget.ES2022 },
    transformers: { before: [countFunctionsAndLoops] },
  });
  const context = createContext({ setTimeout, clearTimeout });
  runInContext(`(${countBuiltIns})`, context)(countSteps);
  return runInContext(`(countSteps) => { ${outputText}; return library; }`, context)(countSteps);
}

const library = load();

/** Calls `scenario(library, size)`, and resolves to the number of steps that the library took. */
export async function stepsOf(scenario, size) {
  steps = 0;
  await scenario(library, size);
  return steps;
}
