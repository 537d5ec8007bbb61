// The workloads. Each one generates a program for a given library. The program is the body of a function that takes
// `lib`, `sink` and `syntaxTree`, and returns `run(count)`. A workload's `needs` lists the forms that a library must
// have in libraries.js, such as `fire` or `once`. A form is a function that returns the source text of one operation.
//
// Every callback has its own source text, as in a real program, and adds to its own slot of the array `sink`. A
// checksum of `sink` shows afterwards that all libraries did the same work.

import { readFileSync } from "node:fs";
import { parse } from "acorn";

const quoted = JSON.stringify;
const [SPARE, H0, H1] = ["spare", "h0", "h1"].map((name) => quoted(name));
/** The number of callbacks of each of twelve hooks. */
const DOZEN = [1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4];
const range = (length) => Array.from({ length }, (_, index) => index);
const work = (slot) => `sink[${slot}] += x ^ ${slot + 1}`;
const loop = (body, isAsync) =>
  `return ${isAsync ? "async " : ""}(count) => { for (let i = 0; i < count; i++) { ${body} } };`;

const awaits = (mode) => !["fire", "fold", "bail"].includes(mode);

function declare(slot, mode) {
  if (mode === "alterAsync") return `const f${slot} = async (x) => { ${work(slot)}; return x; };`;
  if (mode === "fold") return `const f${slot} = (x, y) => (x + y) ^ ${slot + 1};`;
  return `const f${slot} = ${awaits(mode) ? "async " : ""}(x) => { ${work(slot)}; };`;
}

/**
 * Generates an instance `h` with the hooks `h0`, `h1` and so on. `sizes` gives the number of callbacks of each hook.
 */
function populate(lib, sizes, mode, spareNames = [], h = "h") {
  let slots = 0;
  const hooks = sizes.map((size, index) => ({
    name: quoted(`h${index}`),
    slots: range(size).map(() => slots++),
  }));
  const isAsync = awaits(mode);
  const callbacks = range(slots).map((slot) => declare(slot, mode));
  const instance = [
    `${h === "h" ? "const h" : h} = ${lib.create([...hooks.map(({ name }) => name), ...spareNames], mode)};`,
    ...hooks.flatMap(({ name, slots }) => slots.map((slot) => `${lib.on(h, name, `f${slot}`, isAsync)};`)),
  ];
  const calls = hooks.map(({ name }, index) => {
    const call = lib[mode](h, name, "i");
    return mode === "fold" ? `sink[${index}] += ${call};` : `${isAsync ? "await " : ""}${call};`;
  });
  return { callbacks: callbacks.join("\n"), instance: instance.join("\n"), calls, isAsync };
}

/** Fires every hook from the same function. */
const fromOneFunction = (sizes, mode) => ({
  needs: [mode],
  operations: sizes.length,
  program(lib) {
    const { callbacks, instance, calls, isAsync } = populate(lib, sizes, mode);
    return `${callbacks}\n${instance}\n${loop(calls.join("\n"), isAsync)}`;
  },
});

/** Fires each hook from a function of its own, as the methods of a class would. */
const fromSeparateFunctions = (sizes, mode) => ({
  needs: [mode],
  operations: sizes.length,
  program(lib) {
    const { callbacks, instance, calls } = populate(lib, sizes, mode);
    return `${callbacks}\n${instance}
      const sites = [${calls.map((call) => `(i) => { ${call} }`)}];
      ${loop("for (let j = 0; j < sites.length; j++) sites[j](i);")}`;
  },
});

/** Four instances of a class that keeps its hooks in a field, and has a method that fires each. */
const inClass = (sizes, mode) => ({
  needs: [mode],
  operations: 4 * sizes.length,
  program(lib) {
    const { callbacks, instance, calls } = populate(lib, sizes, mode, [], "this.hooks");
    return `${callbacks}
      class Host {
        constructor() { ${instance} }
        ${calls.map((call, index) => `m${index}(i) { ${call} }`).join("\n")}
      }
      const hosts = [new Host(), new Host(), new Host(), new Host()];
      const sites = [${calls.map((_, index) => `(host, i) => host.m${index}(i)`)}];
      ${loop("for (const host of hosts) for (let j = 0; j < sites.length; j++) sites[j](host, i);")}`;
  },
});

/** Returns the syntax tree of a real file, the source of the acorn parser. Each node has a list of its children. */
export function syntaxTree() {
  const childrenOf = (node) =>
    Object.values(node)
      .flat()
      .filter((value) => typeof value?.type === "string");
  const convert = (node) => ({
    enter: node.type,
    exit: (exits[node.type] ??= `${node.type}:exit`),
    start: node.start,
    children: childrenOf(node).map(convert),
  });
  const exits = {};
  const source = readFileSync(new URL(import.meta.resolve("acorn")), "utf8");
  return convert(parse(source, { ecmaVersion: "latest", sourceType: "module" }));
}

/** How many rules listen to each kind of node. Most kinds have none. */
const RULES = {
  Identifier: 3,
  Literal: 3,
  CallExpression: 5,
  MemberExpression: 4,
  BinaryExpression: 3,
  AssignmentExpression: 2,
  VariableDeclaration: 2,
  IfStatement: 3,
  ReturnStatement: 2,
  BlockStatement: 1,
  "BlockStatement:exit": 1,
  FunctionExpression: 2,
  "FunctionExpression:exit": 2,
  FunctionDeclaration: 2,
  "FunctionDeclaration:exit": 2,
  "Program:exit": 3,
};

/** Fires a hook on entering and on leaving each node. The hook names are known only at run time. */
const lintersWalk = {
  needs: ["fire", "subscribe"],
  checkCount: 1,
  program(lib) {
    const names = Object.entries(RULES).flatMap(([name, count]) => Array(count).fill(quoted(name)));
    return `const h = ${lib.create([], "fire")};
      ${names.map((name, slot) => `${declare(slot, "fire")} ${lib.on("h", name, `f${slot}`)};`).join("\n")}
      const tree = syntaxTree();
      function walk(node) {
        ${lib.fire("h", "node.enter", "node.start")};
        for (const child of node.children) walk(child);
        ${lib.fire("h", "node.exit", "node.start")};
      }
      ${loop("walk(tree);")}`;
  },
};

/** Runs `body` on an instance that has other hooks in use. */
const besideOthers = (needs, body, others = [1, 2, 3]) => ({
  needs,
  program(lib) {
    const { callbacks, instance } = populate(lib, others, "fire", [SPARE]);
    return `${callbacks}\n${instance}\n${declare(9, "fire")}\n${loop(body(lib))}`;
  },
});

/** Adds a third callback to a hook, and later removes it. After each change, the hook is fired `times` times. */
const changing = (times) => ({
  ...besideOthers(["subscribe"], (lib) => {
    const fire = `for (let j = 0; j < ${times}; j++) ${lib.fire("h", H1, "j")};`;
    return `const token = ${lib.subscribe("h", H1, "f9")}; ${fire} ${lib.unsubscribe("h", H1, "token")}; ${fire}`;
  }),
  operations: 2 * times,
  checkCount: 3,
});

const ORDERS = { "oldest first": "j", "newest first": "size - 1 - j", scattered: "(j * 7919) % size" };

/** Adds `size` subscriptions, fires, removes them all in the given order, and fires again. */
const manySubscriptions = (size, order, forms = (lib) => lib) => ({
  needs: ["subscribe"],
  operations: 1,
  checkCount: 1,
  program(library) {
    const lib = forms(library);
    return `const size = ${size};
      const fs = Array.from({ length: size }, (_, slot) => (x) => { sink[slot % 64] += x + slot; });
      ${loop(`
        const h = ${lib.create([H0], "fire")};
        const tokens = new Array(size);
        for (let j = 0; j < size; j++) tokens[j] = ${lib.subscribe("h", H0, "fs[j]")};
        ${lib.fire("h", H0, "1")};
        for (let j = 0; j < size; j++) ${lib.unsubscribe("h", H0, `tokens[${ORDERS[order]}]`)};
        ${lib.fire("h", H0, "1")};`)}`;
  },
});

const WAYS_TO_UNSUBSCRIBE = {
  function: (lib) => lib,
  Subscription: (lib) => ({
    ...lib,
    subscribe: (h, n, f) => `${h}.subscribe(${n}, ${f})`,
    unsubscribe: (h, n, token) => `${token}()`,
  }),
  ref: (lib) => ({
    ...lib,
    subscribe: (h, n, f) => `(${h}.on(${n}, ${f}, { ref: ${f} }), ${f})`,
    unsubscribe: (h, n, token) => `${h}.off(${token})`,
  }),
};

/** The pairs of workloads that show how the cost grows from 10,000 subscriptions to 100,000. */
export const scaling = Object.keys(WAYS_TO_UNSUBSCRIBE).flatMap((way) =>
  Object.keys(ORDERS).map((order) => ({
    way,
    order,
    names: [10_000, 100_000].map((size) => `${size} by ${way}, ${order}`),
  })),
);

/**
 * Generates a parent whose hook `h0` has three callbacks, and a function `createChild`. Each child has one callback
 * and forwards its hooks to the parent.
 */
function parentAndChild(lib) {
  const { callbacks, instance } = populate(lib, [3], "fire");
  return `${callbacks}\n${instance}\n${declare(9, "fire")}
    ${lib.prepareParent?.("h") ?? ""}
    function createChild() {
      const child = ${lib.create([], "fire")};
      ${lib.on("child", H0, "f9")};
      ${lib.link("child", "h", [H0, H1])};
      return child;
    }`;
}

const onceAndFire = (lib) => `${lib.once("h", SPARE, "f9")}; ${lib.fire("h", SPARE, "i")};`;

export const workloads = {
  "four instances of a class": inClass(DOZEN, "fire"),
  "four instances of a class, folds": inClass(DOZEN, "fold"),
  "a linter's walk": lintersWalk,
  "one callback": fromOneFunction([1], "fire"),
  "a dozen hooks": fromSeparateFunctions(DOZEN, "fire"),
  "a dozen hooks, one caller": fromOneFunction(DOZEN, "fire"),
  "a dozen folds": fromSeparateFunctions(DOZEN, "fold"),
  "a dozen folds, one caller": fromOneFunction(DOZEN, "fold"),
  "no subscriber": besideOthers(["fire"], (lib) => `${lib.fire("h", SPARE, "i")}; sink[0] += i;`),
  "async in series": fromOneFunction(DOZEN, "series"),
  "async in parallel": fromOneFunction(DOZEN, "parallel"),
  "a dozen bails": fromSeparateFunctions(DOZEN, "bail"),
  alterAsync: fromOneFunction(DOZEN, "alterAsync"),
  bailAsync: fromOneFunction(DOZEN, "bailAsync"),
  execAsync: fromOneFunction(DOZEN, "execAsync"),
  "subscribe, fire, unsubscribe": besideOthers(
    ["subscribe"],
    (lib) =>
      `const token = ${lib.subscribe("h", SPARE, "f9")};
      ${lib.fire("h", SPARE, "i")};
      ${lib.unsubscribe("h", SPARE, "token")};`,
  ),
  "once and fire": besideOthers(["once"], onceAndFire),
  "once and fire, on an empty instance": besideOthers(["once"], onceAndFire, []),
  "new instance, two hooks": {
    needs: ["fire"],
    program(lib) {
      const { callbacks, instance, calls } = populate(lib, [1, 1], "fire");
      // The instance is stored, as a request would store it, so that the compiler cannot optimise it away.
      return `${callbacks}\nconst kept = [null];\n${loop(`${instance}\nkept[0] = h;\n${calls.join("\n")}`)}`;
    },
  },
  "a forwarded event": {
    needs: ["link"],
    program: (lib) =>
      `${parentAndChild(lib)}\nconst child = createChild();\n${loop(`${lib.fire("child", H0, "i")};`)}`,
  },
  "a linked child for each request": {
    needs: ["link"],
    program: (lib) => `${parentAndChild(lib)}\nconst kept = [null];
      ${loop(`const child = (kept[0] = createChild()); ${lib.fire("child", H0, "i")};`)}`,
  },
  "five-step chain": {
    needs: ["chain"],
    program: (lib) => `${lib.chain(range(5).map(work))}\n${loop("await chain(i);", true)}`,
  },
  "10,000 added and removed": manySubscriptions(10_000, "scattered"),
  "a change every dispatch": changing(1),
  "a change every 100 dispatches": changing(100),
  "a change every 10,000 dispatches": changing(10_000),
  ...Object.fromEntries(
    scaling.flatMap(({ way, order, names }) =>
      names.map((name) => [name, manySubscriptions(parseInt(name), order, WAYS_TO_UNSUBSCRIBE[way])]),
    ),
  ),
};

/** The memory workloads. `run(count)` returns a value that holds `count` of the thing being measured. */
export const memoryWorkloads = {
  "empty instance": (lib) =>
    `return (count) => Array.from({ length: count }, () => ${lib.create([], "fire")});`,
  "instance with two hooks": (lib) => {
    const { callbacks, instance } = populate(lib, [1, 1], "fire");
    return `${callbacks}\nreturn (count) => Array.from({ length: count }, () => { ${instance} return h; });`;
  },
  "further subscription": (lib) => {
    const { callbacks, instance } = populate(lib, [1], "fire");
    return `${callbacks}\nreturn (count) => { ${instance} while (count--) ${lib.on("h", H0, "f0")}; return h; };`;
  },
};
