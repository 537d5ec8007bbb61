// Generates programs by combining each kind of `Def` with each public call and each way to pass a hook's name. Every
// `Def` has a hook "$a" that accepts a number.

const FOLD = "(n: number) => number";
const MORE = "X extends H.HookMap<X>";

/**
 * Each entry is a `Def` (the type argument of `Hooks<Def>`) and the type parameter that the `Def` needs, if any.
 * With a `Def` from TYPED, a wrong call must be a compile error. With a `Def` from LOOSE, a wrong call may compile.
 */
const TYPED = {
  plain: [`{ $a: ${FOLD} }`],
  method: ["{ $a(n: number): number }"],
  optional: [`{ $a?: ${FOLD} }`],
  async: ["{ $a: (n: number) => Promise<number> }"],
  "maybe async": ["{ $a: (n: number) => Promise<number> | number }"],
  void: ["{ $a: (n: number) => void }"],
  "beside any": [`{ $a: ${FOLD}; b: any }`],
  "index signature": [`Record<string, ${FOLD}>`],
  pattern: [`{ [name: \`$\${string}\`]: ${FOLD} }`],
  "member of a pattern": [`{ [name: \`$\${string}\`]: (n: number) => unknown; $a: ${FOLD} }`],
  "member of an index signature": [`{ [name: string]: (...args: any[]) => any; $a: ${FOLD} }`],
  intersection: [`{ $a: ${FOLD} } & X`, MORE],
  "intersection, method": ["{ $a(n: number): number } & X", MORE],
  "intersection, async": ["{ $a: (n: number) => Promise<number> } & X", MORE],
  "intersection, optional": [`{ $a?: ${FOLD} } & X`, MORE],
  "beside an optional, intersection": [`{ $a: ${FOLD}; b?: () => void } & X`, MORE],
  "constrained parameter": ["X", `${MORE} & { $a: ${FOLD} }`],
  "generic hook": ["{ $a: X }", `X extends ${FOLD}`],
};
const LOOSE = {
  any: ["any"],
  "any member": ["{ $a: any }"],
  "optional any member": ["{ $a?: any }"],
  "any index signature": ["Record<string, any>"],
  "any of every key": ["Record<PropertyKey, any>"],
  "any pattern": ["{ [name: `$${string}`]: any }"],
  "any member, intersection": ["{ $a: any } & X", MORE],
  "map of any": ["H.HookMap<any>"],
  untyped: ["H.UntypedHooks"],
  "any function": ["{ $a: (...args: any[]) => any }"],
  "any result": ["{ $a: (n: number) => any }"],
  "any argument": ["{ $a: (n: any) => number }"],
  "unknown value": ["{ $a: (n: unknown) => unknown }"],
  "generic payload": ["{ $a: (n: X | number) => X | number }", "X"],
  parameter: ["X", MORE],
  "parameter of any": ["X", "X extends Record<string, any>"],
};

/** Each entry is the type of the name, the type parameter that it needs, and the arguments of the call. */
const NAMES = {
  literal: ['"$a"', undefined, "1"],
  spread: ['"$a"', undefined, "...args"],
  string: ["string", undefined, "1"],
  any: ["any", undefined, "1"],
  "generic string": ["K", "K extends string", "1"],
  "generic key": ["K", "K extends keyof DEF", "...args"],
};

/**
 * The variables that a call may use, with their types. `DEF`, `NAME` and `ARGS` are placeholders, and `k` is the
 * name.
 */
const VALUES = {
  h: "H.Hooks<DEF>",
  e: "E.EventEmitter<DEF>",
  t: "T.Hooks<DEF>",
  c: "H.Chain<DEF>",
  l: "H.Lifecycle<DEF>",
  f: FOLD,
  own: "DEF[NAME]",
  args: "Parameters<DEF[NAME]>",
};

const each = (methods, call) => methods.split(" ").map(call);
const CALLBACKS = ["f", "(n) => n", "own"];

/** A call marked with `@` is compiled a second time, with its result assigned to a number. */
const CALLS = [
  ...CALLBACKS.flatMap((callback) => [
    ...each("on once subscribe unsubscribe off", (method) => `h.${method}(k, ${callback})`),
    ...each("on subscribe off", (method) => `H.listenOnly(h).${method}(k, ${callback})`),
    ...each("on once prependListener off listenerCount", (method) => `e.${method}(k, ${callback})`),
    ...each("addListener prependOnceListener removeListener", (method) => `e.${method}(k, ${callback})`),
    ...each("on once off", (method) => `t.${method}(k, ${callback})`),
    `l.hooks.on(k, ${callback})`,
    `H.subscribeAll(h, { $a: ${callback} })`,
    `H.subscribeMethods(h, { $a: ${callback} })`,
    `H.subscribeMethods(h, { $a: ${callback} }, { names: [k] })`,
    `l.add({ $a: ${callback} })`,
  ]),
  ...each("unsubscribeAll hasSubscriber", (method) => `h.${method}(k)`),
  ...each("removeAllListeners listenerCount", (method) => `e.${method}(k)`),
  ...["h", "l.hooks"].flatMap((hooks) => [
    ...each("exec emit", (method) => `${hooks}.${method}(k, null, ARGS)`),
    ...each("execAsync emitAsync", (method) => `@await ${hooks}.${method}(k, null, ARGS)[0]!`),
    ...each("execSerial execParallel", (method) => `@(await ${hooks}.${method}(k, null, ARGS))[0]!`),
  ]),
  ...["h", "e.hooks", "l.hooks", "H.skipNullish(h)"].flatMap((hooks) => [
    `@${hooks}.bail(k, null, ARGS)!`,
    `@(await ${hooks}.bailAsync(k, null, ARGS))!`,
    `@${hooks}.alter(k, 1)`,
    `@await ${hooks}.alterAsync(k, 1)`,
  ]),
  "h.alter(k, 1, [], null)",
  "@h.getHookCallbacks(k)![0]!(ARGS)",
  "@h.getHooksMap().get(k)![0]!(ARGS)",
  ...each("listeners rawListeners", (method) => `@e.${method}(k)[0]!(ARGS)`),
  "e.emit(k, ARGS)",
  "e.eventNames().map((name) => e.removeAllListeners(name))",
  "e.eventNames().includes(k)",
  ...["h", "e"].flatMap((hooks) => [
    `H.hookHandle(${hooks}, k).exec(null, ARGS)`,
    `@H.hookHandle(${hooks}, k).bail(null, ARGS)!`,
    `@H.hookHandle(${hooks}, k).alter(1)`,
    `@(await H.waitFor(${hooks}, k))[0]`,
    `@(await H.iterate(${hooks}, k).next()).value![0]`,
    `@[...H.stepThrough(${hooks}, k, null, ARGS)][0]!.run()!`,
    `H.replay(${hooks}, k)`,
    `H.onAny(${hooks}, (name, first) => [name === k, first])`,
    `H.intercept(${hooks}, ({ name, args: given }, run) => (name === k && given.length, run()))`,
    `H.onSubscribe(${hooks}, ({ name }) => void (name === k))`,
    `H.supervise(${hooks}, { timeout: ({ name }) => (name === k ? 1 : 2) })`,
    `H.profile(${hooks}).rows()[0]!.name === k`,
  ]),
  "@(await E.once(e, k))[0]",
  "@(await E.once(H.listenOnly(h), k))[0]",
  "@(await H.waitFor(h, k, { timeout: 1, rejectOn: k }))[0]",
  "H.iterate(e, k, { rejectOn: [k] })",
  ...["h", "e", "H.listenOnly(h)"].map((source) => `H.forward(${source}, h, [k])`),
  "H.forward(h, e, { $a: k })",
  `H.forward(h, new H.Hooks<{ $a: ${FOLD} }>(), [k])`,
  "H.waitFor(h, k, { filter: (n) => n === 1 })",
  "new H.Hooks<DEF>({ onError: (error, { name, callback }) => h.off(name, callback) })",
  "c.register(k, (next) => (n) => next(n))",
  "c.register(k, (next) => next)",
  "c.register(k, () => f)",
  "@c.syncExec(k, ARGS)",
  "@await c.asyncExec(k, ARGS)",
  ...each("isRegistered unregisterAll", (method) => `c.${method}(k)`),
  "l.add(1, { $a: (value, n) => value + n })",
  "l.add({ $onInit() {} }).add(1, { $onDestroy: (value) => value })",
  'l.hooks.on("$onInit", () => {}).exec("$onInit", null)',
  ...each("emit asyncEmit", (method) => `t.${method}(k, [ARGS])`),
  't.emit(k, "ref", [ARGS])',
  "@t.alter(k, 1)",
  "@await t.asyncAlter(k, 1)",
  "t.has(k)",
  ...["H.Hooks", "E.EventEmitter"].flatMap((type) => {
    const value = type === "H.Hooks" ? "h" : "e";
    return [`${value} satisfies ${type}<any>`, `${value} satisfies ${type}<{ $a: ${FOLD} }>`];
  }),
].flatMap((call) => (call[0] === "@" ? [call.slice(1), `const n: number = ${call.slice(1)}`] : [call]));

const WRONG_CALLS = [
  ...["h", "e", "H.listenOnly(h)", "t", "l.hooks"].map((hooks) => `${hooks}.on(k, (n: string) => 1)`),
  ...each("exec execAsync execSerial execParallel bail bailAsync", (method) => `h.${method}(k, null, "1")`),
  ...each("exec bail", (method) => `h.${method}(k, null)`),
  ...each("exec bail", (method) => `h.${method}(k, null, 1, 2)`),
  ...each("exec bail", (method) => `H.hookHandle(h, k).${method}(null, "1")`),
  ...["h", "H.skipNullish(h)", "t"].map((hooks) => `${hooks}.alter(k, "1")`),
  'h.alterAsync(k, "1")',
  'e.emit(k, "1")',
  "e.emit(k)",
  'c.syncExec(k, "1")',
  't.emit(k, ["1"])',
  'H.stepThrough(h, k, null, "1")',
  "H.forward(h, new H.Hooks<{ $a: (n: string) => number }>(), [k])",
  'H.forward(h, new H.Hooks<{ $b: (n: string) => number }>(), { $a: "$b" })',
  "H.forward(h, H.listenOnly(h), [k])",
  'H.waitFor(h, k, { timeout: "1" })',
  "H.waitFor(h, k, { rejectOn: true })",
  "const s: string = (await E.once(H.listenOnly(h), k))[0]",
  "const s: string = h.bail(k, null, 1)!",
  "const s: string = h.alter(k, 1)",
  "const s: string[] = await h.execSerial(k, null, 1)",
  "const s: string = (await H.waitFor(h, k))[0]",
];

function programOf([kind, [def, parameter]], [form, [name, nameParameter, args]], call) {
  const body = call.replaceAll("ARGS", args);
  const used = Object.entries(VALUES).filter(([value]) =>
    new RegExp(`(?<![\\w$])${value}\\b(?!:)`).test(body),
  );
  const generics = [parameter, nameParameter].filter(Boolean).join(", ");
  const parameters = ["k: NAME", ...used.map((pair) => pair.join(": "))].join(", ");
  const code = `(async function ${generics && `<${generics}>`}(${parameters}) { ${body}; });`;
  return {
    name: `${kind} / ${form} name / ${call}`,
    call,
    code: code.replaceAll("DEF", () => `(${def})`).replaceAll("NAME", () => name),
  };
}

function cross(kinds, names, calls) {
  return Object.entries(kinds).flatMap((kind) =>
    names.flatMap((name) => calls.map((call) => programOf(kind, name, call))),
  );
}

const [literal, ...otherNames] = Object.entries(NAMES);

/**
 * Matches the calls that are combined with every kind of name in NAMES. The other calls use only the literal name,
 * because each of them checks its name in the same way as one of the calls matched here. Combining all calls would
 * take five times as long.
 */
const WITH_OWN_CHECK =
  /^(const n: number = )?\(?(await )?([htc]|e(?=\.on|\.emit)|H\.hookHandle\(h, k\))\.(on|exec|emit|bail|alter|alterAsync|execSerial|syncExec|asyncExec)\(|^H\.(replay|subscribeMethods)\(h/;

/** Some of these programs are wrong or do not compile. A program that compiles on a release must keep compiling. */
export const crossed = [
  ...cross({ ...TYPED, ...LOOSE }, [literal], CALLS),
  ...cross(
    { ...TYPED, ...LOOSE },
    otherNames,
    CALLS.filter((call) => WITH_OWN_CHECK.test(call)),
  ),
];

/** Wrong calls. Those that the last release rejected must still be rejected. */
export const mistakes = cross(TYPED, [literal], WRONG_CALLS).filter(
  // A known limit: the arguments of an optional hook of `Base` are untyped in a generic `Base & More`. `once` has the
  // same limit on a view as `waitFor` has on an instance.
  ({ name }) => !/^intersection, optional .*E\.once\(H\.listenOnly/.test(name),
);
