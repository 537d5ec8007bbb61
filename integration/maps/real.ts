// Uses the event maps of ESLint, Rollup, discord.js and the DOM as hook definitions. Each correct call must compile, and
// each wrong call must be a compile error.
import type { ClientEvents, Message } from "discord.js";
import type { Rule } from "eslint";
import { type FromPayloads, type FromTuples, type HookArgs, type HookMap, Hooks, waitFor } from "hookfold";
import { EventEmitter } from "hookfold/events";
import type { Plugin, PluginContext, PluginHooks } from "rollup";

/** The helper type that docs/typing.md recommends. */
type Functions<T> = {
  [K in keyof T as string extends K ? never : K]-?: Extract<T[K], (...args: never) => unknown>;
};

// ESLint's map has an index signature, and members that may be `undefined`.
const lint = new Hooks<Functions<Rule.RuleListener>>();
declare const identifier: Parameters<NonNullable<Rule.RuleListener["Identifier"]>>[0];
lint.on("Identifier", (node) => node.name.length).exec("Identifier", null, identifier);
lint.on("onCodePathStart", (path) => path.id.length);
// @ts-expect-error: the name is misspelt
lint.on("Identifer", () => {});
// @ts-expect-error: an Identifier node has no `arguments` property
lint.on("Identifier", (node) => node.arguments);
// @ts-expect-error: the hook needs another kind of node
lint.exec("CallExpression", null, identifier);

// Each of Rollup's members is a function or an object, and declares its `this`.
const bundler = new Hooks<Functions<PluginHooks>>();
declare const context: PluginContext;
bundler.on("resolveId", async function (source) {
  this.warn(source);
  return null;
});
void bundler.execParallel("buildEnd", context, new Error());
// @ts-expect-error: thisArg must be a PluginContext
void bundler.execParallel("buildEnd", null);
// @ts-expect-error: the hook may return a promise
bundler.bail("buildEnd", context);
// @ts-expect-error: load cannot return a number
bundler.on("load", () => 1);
new Hooks<Functions<Pick<Plugin, "buildEnd" | "closeBundle">>>().on(
  "buildEnd",
  (error) => void error?.message,
);

const discord = new Hooks<FromTuples<ClientEvents>>();
declare const message: ClientEvents["messageCreate"][0];
discord.on("messageCreate", ({ content }) => content.length).exec("messageCreate", null, message);
export const next: Promise<[Message]> = waitFor(discord, "messageCreate");
// @ts-expect-error: not a message
discord.exec("messageCreate", null, "hello");
// @ts-expect-error: too few arguments
discord.exec("messageUpdate", null, message);

const client = new EventEmitter<ClientEvents>();
client.on("messageCreate", ({ content }) => content.length).emit("messageCreate", message);
// @ts-expect-error: not a message
client.emit("messageCreate", "hello");

const socket = new Hooks<FromPayloads<WebSocketEventMap>>();
socket.on("close", ({ code }) => code + 1).exec("message", null, new MessageEvent("message"));
// @ts-expect-error: only a CloseEvent has a code
socket.on("open", ({ code }) => code);
// @ts-expect-error: not a CloseEvent
socket.exec("close", null, new Event("close"));

class Bus<Def extends HookMap<Def>> {
  readonly hooks = new Hooks<Def>();
  send<K extends keyof Def>(name: K, ...args: HookArgs<Def, K>) {
    this.hooks.exec(name, this, ...args);
  }
}
class TupleBus<M extends Record<keyof M, unknown[]>> extends Bus<FromTuples<M>> {}
class PayloadBus<M> extends Bus<FromPayloads<M>> {}

new Bus<Functions<Rule.RuleListener>>().send("Identifier", identifier);
new TupleBus<ClientEvents>().send("messageCreate", message);
new PayloadBus<WebSocketEventMap>().send("open", new Event("open"));
// @ts-expect-error: the hook needs another kind of node
new Bus<Functions<Rule.RuleListener>>().send("Program", identifier);
// @ts-expect-error: not a message
new TupleBus<ClientEvents>().send("messageCreate", 1);
// @ts-expect-error: not a CloseEvent
new PayloadBus<WebSocketEventMap>().send("close", new Event("close"));
