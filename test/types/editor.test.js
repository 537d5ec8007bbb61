import ts from "typescript";
import { describe, expect, it } from "vitest";
import { open } from "./project.js";

const prelude = `
import { createHook, hookHandle, Hooks, iterate, Lifecycle, waitFor } from "hookfold";
import * as tsed from "hookfold/tsed";
interface Def {
  row: (text: string, index: number) => void;
  saved: (count: number) => Promise<void> | void;
  title: (title: string, locale?: string) => string;
  load: (page: string) => Promise<string>;
  click: (this: Date) => void;
}
const hooks = new Hooks<Def>();
`;
const ALL = ["click", "load", "row", "saved", "title"];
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
    ['hookHandle(hooks, "|")', ALL],
    ['createHook<Def>().register("|")', ALL],
    ['new tsed.Hooks<Def>().emit("|")', ALL],
    ['function f<Row>(own: Hooks<{ row(row: Row): void; map(row: Row): Row }>) { own.alter("|") }', ["map"]],
  ])("%s", (code, names) => {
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
      ['name: "row"', "thisArg: null", "text: string", "index: number"],
      "Calls each callback now",
    ],
    [
      'hooks.execSerial("title", null, |)',
      ['name: "title"', "thisArg: null", "title: string", "locale?: string | undefined"],
      "Awaits each callback",
    ],
    [
      'hooks.on("row", |)',
      [
        'name: "row"',
        "callback: NoInfer<(text: string, index: number) => void>",
        "options?: SubscribeOptions",
      ],
      "Subscribes to a hook",
    ],
    [
      'hookHandle(hooks, "row").exec(|)',
      ["thisArg: unknown", "text: string", "index: number"],
      "Calls each callback now",
    ],
  ])("%s", (code, parameters, comment) => {
    const { service, file, position } = at(code);
    const [item] = service.getSignatureHelpItems(file, position).items;
    expect(item.parameters.map(({ displayParts }) => ts.displayPartsToString(displayParts))).toEqual(
      parameters,
    );
    expect(ts.displayPartsToString(item.documentation)).toContain(comment);
  });
});

describe("errors", () => {
  const errorOf = (code) => {
    const errors = open(prelude + code).errors();
    expect(errors).toHaveLength(1);
    return errors[0];
  };

  it.each([
    ['hooks.on("rwo", () => {})', ALL],
    ['hooks.off("rwo", () => {})', ALL],
    ['hooks.hasSubscriber("rwo")', ALL],
    ...["exec", "emit", "execAsync", "emitAsync", "execSerial", "execParallel", "bailAsync"].map((method) => [
      `hooks.${method}("rwo", null, "a", 0)`,
      ALL,
    ]),
    ['hooks.bail("rwo", null, "a", 0)', SYNC],
    ['hooks.alter("rwo", "a")', ["title"]],
    ['hooks.alterAsync("rwo", "a")', ["load", "title"]],
    ['waitFor(hooks, "rwo")', ALL],
    ['iterate(hooks, "rwo")', ALL],
    ['hookHandle(hooks, "rwo")', ALL],
    ['createHook<Def>().syncExec("rwo", "a", 0)', ["click", "row", "saved", "title"]],
    [
      'function f<Row>(own: Hooks<Def & { map(row: Row): Row }>) { own.on("rwo", () => {}) }',
      [...ALL, "map"].sort(),
    ],
    ['new tsed.Hooks<Def>().emit("rwo", ["a", 0])', ALL],
  ])("%s lists the right names in one line", (code, names) => {
    const error = errorOf(code);
    expect(error).toMatch(/^Argument of type '"rwo"' is not assignable to parameter of type '.{1,130}'\.$/);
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
    ['hooks.exec("click", null)', "Type 'null' is not assignable to type 'Date'."],
    ['hooks.exec("row" as "row" | "saved", null, 1)', "EveryNameInTheUnionMustTakeTheSameArguments"],
    ["new Lifecycle().add({ $onInit(needs: string) {} })", "provides too few arguments"],
    ['createHook<Def>().asyncExec("title", "a")', "ChainDeclaredToReturnAPromise"],
    ["new Lifecycle().add({ $onInti() {} })", "MethodThatIsNoDeclaredHook"],
  ])("%s says what is wrong", (code, text) => {
    const error = errorOf(code);
    expect(error).toContain(text);
    expect(error).not.toMatch(/type 'never'|No overload/);
  });
});
