import { inspect } from "node:util";
import { Hooks } from "hookfold";
import * as tsed from "hookfold/tsed";
import { expect, it } from "vitest";

function print() {}

it("shows the names, with their callbacks' ids in call order", () => {
  const hooks = new Hooks().on("row", print).on("row", print, { id: "sass", priority: 1 });
  hooks
    .once("spent", print)
    .exec("spent", null)
    .on(1, () => {});
  expect(inspect(hooks)).toBe("Hooks { '1': [ '(anonymous)' ], row: [ 'sass', 'print' ] }");
  expect(inspect(new tsed.Hooks().on("row", print))).toBe("Hooks { row: [ 'print' ] }");
});

it("gives nothing to a tool that walks an instance's registry as an iterable", () => {
  const hooks = new Hooks().on("row", print);
  expect(Object.getOwnPropertySymbols(hooks).map((key) => [...hooks[key]])).toEqual([[]]);
});

it("shows a subclass's name and fields", () => {
  class Client extends Hooks {
    port = 80;
  }
  expect(inspect(new Client().on("ready", print))).toBe("Client { port: 80, ready: [ 'print' ] }");
});
