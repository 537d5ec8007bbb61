// Generates programs that subscribe an inline function under a generic name. The function has no annotations, so each
// program depends on the parameter types that the compiler gives it.

const SAME = "{ added: (id: number) => void; changed: (id: number) => void }";
const OTHER = "{ title: (text: string) => string }";

/** For each kind of map: the `Def`, the constraint on the name, and the constraint on `M`. */
const MAPS = {
  "same parameters": [SAME, "keyof DEF"],
  "first hooks": [`${SAME} & ${OTHER}`, '"added" | "changed"'],
  "last hooks": [`${OTHER} & ${SAME}`, '"added" | "changed"'],
  untyped: ["H.UntypedHooks", "string | symbol"],
  pattern: ["{ [name: `job:${string}`]: (id: number) => void }", "keyof DEF"],
  record: ["Record<M, (id: number) => void>", "M", "string"],
  FromTuples: ["H.FromTuples<M>", "keyof M", "Record<keyof M, unknown[]>"],
  "mapped type": ["{ [P in keyof M]: (payload: M[P]) => void }", "keyof M"],
};

/** Each entry is the type of `callback`, and an inline function that uses it. */
const FUNCTIONS = [
  ["(id: number) => void", "(id) => callback(id++)"],
  ["(id: number) => void", "(...args) => callback(...args)"],
  ["(payload: M[K]) => void", "(payload) => callback(payload)"],
  ["(...args: M[K]) => void", "(...args) => callback(...args)"],
];

/** Not all of these compile. Those that compile on a release must keep compiling. */
export const inline = Object.entries(MAPS).flatMap(([kind, [def, names, constraint = "unknown"]]) =>
  ["H.Hooks", "H.HooksView", "E.EventEmitter"].flatMap((type) =>
    FUNCTIONS.map(([callback, code]) => ({
      name: `inline / ${kind} / ${type} / ${callback} / ${code}`,
      call: `inline / ${callback} / ${code}`,
      code: `(<M extends ${constraint}, K extends ${names}>(source: ${type}<DEF>, name: K, callback: ${callback}) => source.on(name, ${code}));`.replaceAll(
        "DEF",
        () => `(${def})`,
      ),
    })),
  ),
);
