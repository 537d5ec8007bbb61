// The checks on thisArg, and methods that are bound or picked into another type.
import {
  type HookArgs,
  hookHandle,
  type HookMap,
  Hooks,
  skipNullish,
  stepThrough,
  type THooksMap,
} from "hookfold";
import { Hooks as MiniHooks } from "hookfold/mini";
import { expectError, expectType } from "tsd";

interface Def {
  row: (n: number) => void;
  done: () => void;
  close: (code?: number) => void;
  log: (...parts: string[]) => void;
  flag: (on?: boolean, big?: bigint) => void;
  exit: (code?: 0 | 1) => void;
  big: (size?: bigint) => void;
  any: (value?: unknown) => void;
  own: (this: number, code?: number) => void;
  fail: (error?: Error) => void;
  abort: (reason?: Error | string) => void;
  retry: (options?: { attempt?: number }) => void;
  inspect: (value?: object) => void;
  loose: (value?: any) => void;
  click: (this: Date) => void;
  title: (title: string) => string;
}
declare const hooks: Hooks<Def>;
declare const anything: any;

// An argument in the place of thisArg
expectError(hooks.exec("close", 1006));
expectError(hooks.emit("close", 1006));
expectError(hooks.execAsync("close", 1006));
expectError(hooks.emitAsync("close", 1006));
expectError(hooks.execSerial("close", 1006));
expectError(hooks.execParallel("close", 1006));
expectError(hooks.bail("close", 1006));
expectError(hooks.bailAsync("close", 1006));
expectError(stepThrough(hooks, "close", 1006));
expectError(hookHandle(hooks, "close").exec(1006));
expectError(hookHandle(hooks, "close").bail(1006));
expectError(hooks.emit("log", "text"));
expectError(hooks.emit("flag", true));
expectError(hooks.emit("flag", Math.random() > 0.5));
expectError(hooks.emit("exit", 1));
expectError(hooks.emit("big", 1n));
expectError(hooks.emit("any", "text"));
expectError(hooks.emit("close", 1006 as number | undefined));

// An Error object that is passed as thisArg by mistake
declare const error: Error;
expectError(hooks.exec("fail", error));
expectError(hooks.emit("fail", error));
expectError(hooks.execAsync("fail", error));
expectError(hooks.emitAsync("fail", error));
expectError(hooks.execSerial("fail", error));
expectError(hooks.execParallel("fail", error));
expectError(hooks.bail("fail", error));
expectError(hooks.bailAsync("fail", error));
expectError(skipNullish(hooks).bail("fail", error));
expectError(skipNullish(hooks).bailAsync("fail", error));
expectError(stepThrough(hooks, "fail", error));
expectError(hookHandle(hooks, "fail").exec(error));
expectError(hookHandle(hooks, "fail").bail(error));
expectError(hooks.exec("fail", new TypeError()));
expectError(hooks.exec("fail", error as Error | undefined));
expectError(hooks.exec("abort", error as Error | string));
expectError(hooks.exec("any", error));
expectError(hooks.exec("loose", error));
declare const errorWithIndexSignature: Error & { [key: string]: unknown };
expectError(hooks.exec("fail", errorWithIndexSignature));
declare const mini: MiniHooks<Def>;
expectError(mini.exec("fail", error));

// An Error object, or an object that resembles one, that is passed as thisArg on purpose
hooks.exec("fail", error, error).exec("fail", null, error).exec("done", error).exec("close", error);
hookHandle(hooks, "fail").exec(error, error);

class Job {
  name = "job";
  message = "waiting";
  run() {
    hooks.exec("fail", this).exec("any", this);
    hookHandle(hooks, "fail").exec(this);
  }
}
hooks.exec("fail", new Job());
hookHandle(hooks, "fail").exec(new Job());

// An error fits these parameters, but they are not meant for errors.
declare const jobError: Error & { attempt: number };
hooks.exec("retry", jobError).emit("retry", jobError).exec("inspect", error);
hooks.execAsync("retry", jobError);
hooks.emitAsync("retry", jobError);
hooks.execSerial("retry", jobError);
hooks.execParallel("retry", jobError);
hooks.bail("retry", jobError);
hooks.bailAsync("retry", jobError);
skipNullish(hooks).bail("retry", jobError);
skipNullish(hooks).bailAsync("retry", jobError);
stepThrough(hooks, "retry", jobError);
hookHandle(hooks, "retry").exec(jobError);
hookHandle(hooks, "retry").bail(jobError);
mini.exec("retry", jobError);

// Only an error that fits the error type in the parameter's union is misplaced.
declare const jobs: Hooks<{ stop: (reason?: (Error & { code: string }) | { attempt?: number }) => void }>;
jobs.exec("stop", jobError);
expectError(jobs.exec("stop", Object.assign(new Error(), { code: "ENOSPC" })));

// An index signature, or a `stack` without a `name` and a `message`, does not make an object an error.
declare const context: { name: string; message: string; [key: string]: unknown };
hooks.exec("any", context).exec("fail", context).exec("loose", context);
hookHandle(hooks, "any").exec(context);
mini.exec("any", context);
declare const router: { stack: string[] };
hooks.exec("loose", router);

export class Failure extends Error {
  report() {
    hooks.exec("fail", this).exec("any", this).bail("fail", this);
    stepThrough(hooks, "fail", this);
    hookHandle(hooks, "fail").exec(this);
  }
}

// A value that is passed as thisArg on purpose
hooks.emit("close", 1006, 1006).emit("close", null).emit("close", undefined).emit("close", "a context");
hooks.emit("close", anything).emit("any", {}).emit("any", null).emit("any", Symbol()).emit("any", hooks);
hooks
  .emit("any", anything as unknown)
  .emit("done", 1)
  .emit("own", 1)
  .emit("log", "context", "text");
hookHandle(hooks, "close").exec(1006, 1006);
hookHandle(hooks, "close").exec(null);
hookHandle(hooks, "own").exec(1);
new Hooks().emit("untyped", "a context");
hookHandle(new Hooks(), "untyped").exec("a context");

// Part of an instance, a facade, a bound method, and a name of type any
declare const part: Pick<Hooks<Def>, "exec" | "alter" | "bailAsync" | "getHooksMap">;
expectType<Hooks<Def>>(part.exec("row", null, 1));
expectType<string>(part.alter("title", "a"));
expectType<THooksMap<Def>>(part.getHooksMap());
part.bailAsync("click", new Date());
expectError(part.exec("row", null, "1"));
expectError(part.exec("click", null));

const facade = {
  exec: hooks.exec.bind(hooks),
  alter: hooks.alter.bind(hooks),
  getHooksMap: hooks.getHooksMap,
};
facade.exec("row", null, 1);
expectType<string>(facade.alter("title", "a"));
expectType<THooksMap<Def>>(facade.getHooksMap());
expectError(facade.exec("row", null, "1"));
expectError(facade.exec("click", null));

hooks.exec(anything, null, 1).emit(anything, null).execSerial(anything, hooks, 1, 2);
hooks.bail(anything, null, 1);
hooks.alter(anything, 1);
hooks.on(anything, () => {});

export function forward<D extends HookMap<D>, K extends keyof D>(
  some: Pick<Hooks<D>, "exec">,
  name: K,
  ...args: HookArgs<D, K>
) {
  some.exec(name, null, ...args);
}

export const forwarding: Pick<Hooks<Def>, "exec" | "on"> = {
  exec: (name, thisArg, ...args) => hooks.exec(name, thisArg, ...args),
  on: (name, callback) => hooks.on(name, callback),
};
