// Each workload writes a program for one library: the body of a function of `lib` and `sink` that
// returns `run(count)`. Every callback has its own source text and its own slot in `sink`, which is
// summed afterwards to show that all libraries did the same work.

const DOZEN = [1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4];
const range = (length) => Array.from({ length }, (_, index) => index);
const work = (slot) => `sink[${slot}] += x ^ ${slot + 1}`;
const loop = (body, isAsync) =>
  `return ${isAsync ? "async " : ""}(count) => { for (let i = 0; i < count; i++) { ${body} } };`;

function declare(slot, mode) {
  if (mode === "fold") return `const f${slot} = (x, y) => (x + y) ^ ${slot + 1};`;
  return `const f${slot} = ${mode === "fire" ? "" : "async "}(x) => { ${work(slot)}; };`;
}

/** An instance `h` with hooks `h0`, `h1`, ... that have `sizes` callbacks. */
function populate(lib, sizes, mode, spareNames = []) {
  let slots = 0;
  const hooks = sizes.map((size, index) => ({ name: `h${index}`, slots: range(size).map(() => slots++) }));
  const isAsync = mode === "series" || mode === "parallel";
  const callbacks = range(slots).map((slot) => declare(slot, mode));
  const instance = [
    `const h = ${lib.create([...hooks.map(({ name }) => name), ...spareNames], mode)};`,
    ...hooks.flatMap(({ name, slots }) => slots.map((slot) => `${lib.on("h", name, `f${slot}`, isAsync)};`)),
  ];
  const calls = hooks.map(({ name, slots }, index) => {
    const call = lib[mode](
      "h",
      name,
      "i",
      slots.map((slot) => `f${slot}`),
    );
    return mode === "fold" ? `sink[${index}] += ${call};` : `${isAsync ? "await " : ""}${call};`;
  });
  return { callbacks: callbacks.join("\n"), instance: instance.join("\n"), calls, isAsync };
}

/** Fires every hook from one function. */
const together = (sizes, mode) => ({
  needs: [mode],
  operations: sizes.length,
  program(lib) {
    const { callbacks, instance, calls, isAsync } = populate(lib, sizes, mode);
    return `${callbacks}\n${instance}\n${loop(calls.join("\n"), isAsync)}`;
  },
});

/** Fires each hook from a function of its own, as the methods of a class would. */
const apart = (sizes, mode) => ({
  needs: [mode],
  operations: sizes.length,
  program(lib) {
    const { callbacks, instance, calls } = populate(lib, sizes, mode);
    return `${callbacks}\n${instance}
      const sites = [${calls.map((call) => `(i) => { ${call} }`)}];
      ${loop("for (let j = 0; j < sites.length; j++) sites[j](i);")}`;
  },
});

/** Runs `body` on an instance that has three other hooks in use. */
const besideOthers = (needs, body) => ({
  needs,
  program(lib) {
    const { callbacks, instance } = populate(lib, [1, 2, 3], "fire", ["spare"]);
    return `${callbacks}\n${instance}\n${declare(9, "fire")}\n${loop(body(lib))}`;
  },
});

/** Adds a callback to a hook that has two, fires `times`, removes it, and fires as often again. */
const changing = (times) => ({
  ...besideOthers(["subscribe"], (lib) => {
    const fire = `for (let j = 0; j < ${times}; j++) ${lib.fire("h", "h1", "j")};`;
    return `const token = ${lib.subscribe("h", "h1", "f9")}; ${fire} ${lib.unsubscribe("h", "h1", "token")}; ${fire}`;
  }),
  operations: 2 * times,
  checkCount: 3,
});

const ORDERS = { "oldest first": "j", "newest first": "size - 1 - j", scattered: "(j * 7919) % size" };

/** Adds `size` subscriptions, fires, removes them all in the given order, and fires again. */
const mass = (size, order, forms = (lib) => lib) => ({
  needs: ["subscribe"],
  operations: 1,
  checkCount: 1,
  program(library) {
    const lib = forms(library);
    return `const size = ${size};
      const fs = Array.from({ length: size }, (_, slot) => (x) => { sink[slot % 64] += x + slot; });
      ${loop(`
        const h = ${lib.create(["h0"], "fire")};
        const tokens = new Array(size);
        for (let j = 0; j < size; j++) tokens[j] = ${lib.subscribe("h", "h0", "fs[j]")};
        ${lib.fire("h", "h0", "1")};
        for (let j = 0; j < size; j++) ${lib.unsubscribe("h", "h0", `tokens[${ORDERS[order]}]`)};
        ${lib.fire("h", "h0", "1")};`)}`;
  },
});

const WAYS_TO_END = {
  function: (lib) => lib,
  Subscription: (lib) => ({
    ...lib,
    subscribe: (h, n, f) => `${h}.subscribe("${n}", ${f})`,
    unsubscribe: (h, n, token) => `${token}()`,
  }),
  ref: (lib) => ({
    ...lib,
    subscribe: (h, n, f) => `(${h}.on("${n}", ${f}, { ref: ${f} }), ${f})`,
    unsubscribe: (h, n, token) => `${h}.off(${token})`,
  }),
};

/** The pairs of workloads that show how the cost grows from 10,000 subscriptions to 100,000. */
export const scaling = Object.keys(WAYS_TO_END).flatMap((way) =>
  Object.keys(ORDERS).map((order) => ({
    way,
    order,
    names: [10_000, 100_000].map((size) => `${size} by ${way}, ${order}`),
  })),
);

export const workloads = {
  "one callback": together([1], "fire"),
  "a dozen hooks": apart(DOZEN, "fire"),
  "a dozen hooks, one caller": together(DOZEN, "fire"),
  "a dozen folds": apart(DOZEN, "fold"),
  "a dozen folds, one caller": together(DOZEN, "fold"),
  "no subscriber": besideOthers(["fire"], (lib) => `${lib.fire("h", "spare", "i", [])}; sink[0] += i;`),
  "async in series": together(DOZEN, "series"),
  "async in parallel": together(DOZEN, "parallel"),
  "subscribe, fire, unsubscribe": besideOthers(
    ["subscribe"],
    (lib) =>
      `const token = ${lib.subscribe("h", "spare", "f9")};
      ${lib.fire("h", "spare", "i")};
      ${lib.unsubscribe("h", "spare", "token")};`,
  ),
  "once and fire": besideOthers(
    ["once"],
    (lib) => `${lib.once("h", "spare", "f9")}; ${lib.fire("h", "spare", "i")};`,
  ),
  "new instance, two hooks": {
    needs: ["fire"],
    program(lib) {
      const { callbacks, instance, calls } = populate(lib, [1, 1], "fire");
      // Kept, as a request would keep it, so that the compiler cannot do away with the instance.
      return `${callbacks}\nconst kept = [null];\n${loop(`${instance}\nkept[0] = h;\n${calls.join("\n")}`)}`;
    },
  },
  "five-step chain": {
    needs: ["chain"],
    program: (lib) => `${lib.chain(range(5).map(work))}\n${loop("await chain(i);", true)}`,
  },
  "10,000 added and removed": mass(10_000, "scattered"),
  "a change every dispatch": changing(1),
  "a change every 100 dispatches": changing(100),
  "a change every 10,000 dispatches": changing(10_000),
  ...Object.fromEntries(
    scaling.flatMap(({ way, order, names }) =>
      names.map((name) => [name, mass(parseInt(name), order, WAYS_TO_END[way])]),
    ),
  ),
};

/** Programs whose `run(count)` returns something that holds `count` of the thing being weighed. */
export const weights = {
  "empty instance": (lib) =>
    `return (count) => Array.from({ length: count }, () => ${lib.create([], "fire")});`,
  "instance with two hooks": (lib) => {
    const { callbacks, instance } = populate(lib, [1, 1], "fire");
    return `${callbacks}\nreturn (count) => Array.from({ length: count }, () => { ${instance} return h; });`;
  },
  "further subscription": (lib) => {
    const { callbacks, instance } = populate(lib, [1], "fire");
    return `${callbacks}\nreturn (count) => { ${instance} while (count--) ${lib.on("h", "h0", "f0")}; return h; };`;
  },
};
