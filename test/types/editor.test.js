// What a user sees in the editor: completions, signature help, hovers and compile errors.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { open } from "./project.js";

const prelude = `
import { createHook, forward, hookHandle, Hooks, iterate, Lifecycle, waitFor } from "hookfold";
import { listenOnly, onSubscribe, replay, skipNullish, stepThrough, subscribeAll, subscribeMethods, supervise } from "hookfold";
import { EventEmitter } from "hookfold/events";
import { Hooks as MiniHooks } from "hookfold/mini";
import * as tsed from "hookfold/tsed";
interface Def {
  row: (text: string, index: number) => void;
  saved: (count: number) => Promise<void> | void;
  title: (title: string, locale?: string) => string;
  load: (page: string) => Promise<string>;
  click: (this: Date) => void;
}
const hooks = new Hooks<Def>();
const mini = new MiniHooks<Def>();
const parent = new Hooks<Pick<Def, "row" | "title"> & { line: Def["row"]; saved: (count: boolean) => void }>();
const emitter = new (class extends EventEmitter<Def> {})();
const socket = new Hooks<{ close: (code?: number) => void; trim: (text: string) => string | undefined }>();
const job = new Hooks<{ fail: (error?: Error) => void }>();
`;
const ALL = ["click", "load", "row", "saved", "title"];
const MINI_METHODS =
  "on once subscribe off unsubscribe unsubscribeAll hasSubscriber getHookCallbacks exec emit execAsync emitAsync".split(
    " ",
  );
const SYNC = ["click", "row", "title"];

/** Opens `code` with the cursor at its `|`. */
function at(code) {
  return { ...open(prelude + code.replace("|", "")), position: prelude.length + code.indexOf("|") };
}

describe("completions", () => {
  it.each([
    ['hooks.on("|")', ALL],
    ['hooks.exec("|")', ALL],
    ['hooks.exec("row", null, "a", 0).exec("|")', ALL],
    ['hooks.alter("|")', ["title"]],
    ['hooks.alterAsync("|")', ["load", "title"]],
    ['hooks.bail("|")', SYNC],
    ['waitFor(hooks, "|")', ALL],
    ['waitFor(hooks, "row", { rejectOn: "|" })', ALL],
    ['waitFor(hooks, "row", { rejectOn: ["|"] })', ALL],
    ['iterate(hooks, "row", { rejectOn: "|" })', ALL],
    ['forward(hooks, emitter, ["|"])', ALL],
    ['forward(hooks, parent, ["|"])', ["row", "title"]],
    ['forward(listenOnly(hooks), parent, ["row", "|"])', ["row", "title"]],
    ['forward(hooks, parent, { row: "|" })', ["line", "row"]],
    ...MINI_METHODS.map((method) => [`mini.${method}("|")`, ALL]),
    ['mini.alter("|")', ["title"]],
    ['mini.getHooksMap().get("|")', ALL],
    ['hookHandle(hooks, "|")', ALL],
    ['listenOnly(hooks).on("|")', ALL],
    ['waitFor(listenOnly(hooks), "|")', ALL],
    ['stepThrough(hooks, "|")', ALL],
    ['replay(hooks, "|")', ALL],
    ["subscribeAll(hooks, { | })", ALL],
    ['onSubscribe(hooks, ({ name }) => void (name === "|"))', ALL],
    ['createHook({ find: (id: number) => id }).syncExec("|")', ["find"]],
    ['createHook<Def>().register("|")', ALL],
    ['new tsed.Hooks<Def>().emit("|")', ALL],
    ['emitter.emit("|")', ALL],
    ['emitter.on("row", () => {}).once("|")', ALL],
    ['waitFor(emitter, "|")', ALL],
    ['new EventEmitter<{ data: [chunk: string] }>().on("|")', ["data"]],
    ['subscribeMethods(hooks, {}, { names: ["|"] })', ALL],
    ['function f<Row>(own: Hooks<{ row(row: Row): void; map(row: Row): Row }>) { own.alter("|") }', ["map"]],
  ])("offers the allowed names at %s", (code, names) => {
    const { service, file, position } = at(code);
    expect(
      service
        .getCompletionsAtPosition(file, position)
        .entries.map(({ name }) => name)
        .sort(),
    ).toEqual(names);
  });
});

describe("signature help", () => {
  it.each([
    [
      'hooks.exec("row", null, |)',
      ['name: "row"', "thisArg: unknown", "text: string", "index: number"],
      "calls each callback synchronously",
    ],
    [
      'hooks.execSerial("title", null, |)',
      ['name: "title"', "thisArg: unknown", "title: string", "locale?: string | undefined"],
      "one at a time, awaiting each",
    ],
    [
      'hooks.on("row", |)',
      [
        'name: "row"',
        "callback: NoInfer<(text: string, index: number) => void>",
        "options?: SubscribeOptions",
      ],
      "Subscribes a callback to a hook",
    ],
    [
      'new Hooks<import("hookfold").FromTuples<{ data: [chunk: string] }>>().exec("data", null, |)',
      ['name: "data"', "thisArg: null", "chunk: string"],
      "calls each callback synchronously",
    ],
    [
      'emitter.emit("row", |)',
      ['name: "row"', "text: string", "index: number"],
      "Calls each listener synchronously",
    ],
    [
      'hookHandle(hooks, "row").exec(|)',
      ["thisArg: unknown", "text: string", "index: number"],
      "The hook's own arguments follow `thisArg`",
    ],
    [
      'hookHandle(socket, "close").exec(|)',
      ["thisArg: unknown", "first?: number | undefined"],
      "The hook's own arguments follow `thisArg`",
    ],
    [
      'socket.emit("close", null, |)',
      ['name: "close"', "thisArg: null", "code?: number | undefined"],
      "An alias of `exec`",
    ],
    [
      'mini.exec("row", null, |)',
      ['name: "row"', "thisArg: unknown", "text: string", "index: number"],
      "calls each callback synchronously",
    ],
    [
      'mini.on("row", |)',
      ['name: "row"', "callback: NoInfer<(text: string, index: number) => void>"],
      "Subscribes a callback to a hook",
    ],
  ])("shows the hook's parameters and the doc comment at %s", (code, parameters, comment) => {
    const { service, file, position } = at(code);
    const [item] = service.getSignatureHelpItems(file, position).items;
    expect(item.parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts))).toEqual(
      parameters,
    );
    expect(ts.displayPartsToString(item.documentation)).toContain(comment);
  });
});

describe("signature help before a name is typed", () => {
  const parametersAt = (code) => {
    const { service, file, position } = at(code);
    const [item] = service.getSignatureHelpItems(file, position).items;
    return item.parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts));
  };

  it.each([
    ...["exec", "emit", "execAsync", "emitAsync", "execSerial", "execParallel", "bail", "bailAsync"].flatMap(
      (method) => [`hooks.${method}(|)`, `socket.${method}("|")`],
    ),
    "skipNullish(hooks).bail(|)",
    "skipNullish(hooks).bailAsync(|)",
    "stepThrough(hooks, |)",
  ])("shows thisArg as unknown at %s", (code) => {
    expect(parametersAt(code)).toContain("thisArg: unknown");
  });

  it("shows a typed emitter's names plainly", () => {
    const parameters = parametersAt("new EventEmitter<{ open: []; close: [] }>().on(|)");
    expect(parameters).toContain('name: "open" | "close"');
  });

  it.each([
    ["hooks.alter(|)", "value"],
    ["hooks.alterAsync(|)", "value"],
    ["skipNullish(hooks).alter(|)", "value"],
    ["new tsed.Hooks<Def>().emit(|)", "args"],
    ["createHook<Def>().register(|)", "handler"],
  ])("at %s, says that the type of %s depends on the name", (code, parameter) => {
    expect(parametersAt(code)).toContain(`${parameter}: NoInfer<DependsOnTheName>`);
  });
});

describe("hovers on a middleware chain", () => {
  it.each([
    ['createHook<Def>().register("load", (|next) => next)', "next: (page: string) => Promise<string>"],
    ['createHook<Def>().register("saved", (|next) => next)', "=> number | void | PromiseLike<number | void>"],
    ['createHook<Def>().|asyncExec("load", "a")', "page: string): Promise<string>"],
    ['createHook<{ f(id: number): string }>().|syncExec("f", 1)', "id: number): string | number"],
    [
      'createHook({ f: async (id: number) => "" }).register("f", (|next) => next)',
      "(id: number) => Promise<string>",
    ],
  ])("shows the real types in %s", (code, ending) => {
    const { service, file, position } = at(code);
    const hover = ts.displayPartsToString(service.getQuickInfoAtPosition(file, position).displayParts);
    expect(hover.slice(-ending.length)).toBe(ending);
  });
});

describe("compile errors", () => {
  const errorOf = (code) => {
    const errors = open(prelude + code).errors();
    expect(errors).toHaveLength(1);
    return errors[0];
  };

  it.each([
    ['hooks.on("rwo", () => {})', ALL],
    ['hooks.off("rwo", () => {})', ALL],
    ['hooks.hasSubscriber("rwo")', ALL],
    ['emitter.on("rwo", () => {})', ALL],
    ['emitter.emit("rwo", "a", 0)', ALL],
    ...["once", "off", "addListener", "removeListener", "prependListener", "prependOnceListener"].map(
      (method) => [`emitter.${method}("rwo", () => {})`, ALL],
    ),
    ...["listeners", "rawListeners", "listenerCount", "removeAllListeners"].map((method) => [
      `emitter.${method}("rwo")`,
      ALL,
    ]),
    ...["exec", "emit", "execAsync", "emitAsync", "execSerial", "execParallel", "bailAsync"].map((method) => [
      `hooks.${method}("rwo", null, "a", 0)`,
      ALL,
    ]),
    ['hooks.bail("rwo", null, "a", 0)', SYNC],
    ['hooks.alter("rwo", "a")', ["title"]],
    ['hooks.alterAsync("rwo", "a")', ["load", "title"]],
    ['waitFor(hooks, "rwo")', ALL],
    ['iterate(hooks, "rwo")', ALL],
    ['mini.on("rwo", () => {})', ALL],
    ['mini.exec("rwo", null, "a", 0)', ALL],
    ['mini.alter("rwo", "a")', ["title"]],
    ['hookHandle(hooks, "rwo")', ALL],
    ['listenOnly(hooks).on("rwo", () => {})', ALL],
    ['waitFor(listenOnly(hooks), "rwo")', ALL],
    ['stepThrough(hooks, "rwo", null, "a", 0)', ALL],
    ['replay(hooks, "rwo")', ALL],
    ['createHook<Def>().syncExec("rwo", "a", 0)', ["click", "row", "saved", "title"]],
    [
      'function f<Row>(own: Hooks<Def & { map(row: Row): Row }>) { own.on("rwo", () => {}) }',
      [...ALL, "map"].sort(),
    ],
    ['new tsed.Hooks<Def>().emit("rwo", ["a", 0])', ALL],
  ])("for %s, lists the allowed names in one line", (code, names) => {
    const error = errorOf(code);
    expect(error).toMatch(/^Argument of type '"rwo"' is not assignable to parameter of type '.{1,130}'\.$/);
    expect(error).not.toContain("NameOf");
    const list = error.replace('"rwo"', "");
    expect([...list.matchAll(/"(\w+)"/g)].map(([, name]) => name).sort()).toEqual(names);
  });

  it.each([
    ['hooks.exec("row", "a", 0)', "Expected 4 arguments, but got 3."],
    [
      'hooks.exec("row", null, 1, 0)',
      "Argument of type 'number' is not assignable to parameter of type 'string'.",
    ],
    ['hooks.on("row", (text: number) => {})', "Types of parameters 'text' and 'text' are incompatible."],
    ['hooks.on("title", () => {})', "Type 'void' is not assignable to type 'string'."],
    ['hooks.alter("load", "a")', "SyncHookThatReturnsItsFirstArgument"],
    ['new Hooks<{ done(): void }>().alter("done", undefined)', "type 'SyncHookThatReturnsItsFirstArgument'"],
    ['hooks.bail("saved", null, 1)', "HookThatReturnsNoPromise"],
    ['subscribeMethods(hooks, {}, { names: ["rwo"] })', `Type '"rwo"' is not assignable`],
    [
      'subscribeMethods(hooks, { row(text: number) {} }, { names: ["row"] })',
      "parameters 'text' and 'text' are incompatible",
    ],
    ["subscribeMethods(hooks, { $rwo() {} }, { priority: 1 })", "MethodThatIsNoDeclaredHook"],
    ['emitter.emit("row", "a")', "Expected 3 arguments, but got 2."],
    ["class Bus<M> { hooks = new Hooks<M>() }", "does not satisfy the constraint 'HookMap<M>'"],
    ['hooks.exec("click", null)', "type 'null' is not assignable to parameter of type 'Date'."],
    ['socket.emit("close", 1006)', "ThisArgComesSecondAndTheArgumentsFollowIt"],
    ['hookHandle(socket, "close").exec(1006)', "ThisArgComesSecondAndTheArgumentsFollowIt"],
    ['job.exec("fail", new Error())', "ThisArgComesSecondAndTheArgumentsFollowIt"],
    ['hookHandle(job, "fail").exec(new Error())', "ThisArgComesSecondAndTheArgumentsFollowIt"],
    ['socket.alter("trim", "a")', "SyncHookThatReturnsItsFirstArgument"],
    ["subscribeAll(hooks, { rwo() {} })", "'rwo' does not exist in type 'HookCallbacks<Def>'"],
    ['forward(hooks, parent, ["rwo"])', `Type '"rwo"' is not assignable`],
    ['forward(hooks, parent, ["saved"])', "HookThatTheTargetDeclaresWithACompatibleType"],
    ['forward(hooks, parent, { rwo: "row" })', "'rwo' does not exist"],
    ['forward(hooks, parent, { row: "lien" })', `Type '"lien"' is not assignable`],
    ['waitFor(hooks, "row", { rejectOn: "rwo" })', `Type '"rwo"' is not assignable`],
    ['iterate(hooks, "row", { rejectOn: ["rwo"] })', `Type '"rwo"' is not assignable`],
    ['mini.on("row", () => {}, { priority: 1 })', "Expected 2 arguments, but got 3."],
    ["new MiniHooks<Def>({})", "Expected 0 arguments, but got 1."],
    ['waitFor(mini, "row")', "MiniInstanceButThisNeedsTheMainEntry"],
    ["listenOnly(mini)", "MiniInstanceButThisNeedsTheMainEntry"],
    ["supervise(mini)", "MiniInstanceButThisNeedsTheMainEntry"],
    ["supervise(listenOnly(hooks))", "ViewThatCanOnlyListen"],
    ["new Lifecycle().add(class { $onInit() {} })", "InstanceAndNotItsClass"],
    ["new Lifecycle().add(Promise.resolve({}))", "AwaitedValueAndNotItsPromise"],
    ['hooks.exec("row" as "row" | "saved", null, 1)', "EveryNameInTheUnionMustTakeTheSameArguments"],
    [
      'new tsed.Hooks<Def>().emit("row" as "row" | "saved", [1])',
      "EveryNameInTheUnionMustTakeTheSameArguments",
    ],
    [
      'createHook<Def>().register("row" as "row" | "saved", (next: never) => next)',
      "EveryNameInTheUnionMustTakeTheSameArguments",
    ],
    ["new Lifecycle().add({ $onInit(needs: string) {} })", "provides too few arguments"],
    ['createHook<Def>().asyncExec("title", "a")', "ChainDeclaredToReturnAPromise"],
    ["new Lifecycle().add({ $onInti() {} })", "MethodThatIsNoDeclaredHook"],
  ])("for %s, says what is wrong", (code, text) => {
    const error = errorOf(code);
    expect(error).toContain(text);
    expect(error).not.toMatch(/type 'never'|No overload/);
  });
});

it("lists every marker type in the table of errors in docs/typing.md", () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  const declarations = read("api.snapshot.txt");
  const markers = [...declarations.matchAll(/type (\w+) = \{\s+readonly (?:"~error"|0):/g)].map(
    ([, name]) => name,
  );
  expect(markers.length).toBeGreaterThan(10);
  expect(markers.filter((name) => !read("../../docs/typing.md").includes(`| \`${name}\``))).toEqual([]);
});
