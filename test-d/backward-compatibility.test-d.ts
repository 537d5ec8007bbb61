// Correct programs that compile on earlier releases, and that a stricter check could easily reject.
import {
  type Chain,
  type ChainResult,
  hookHandle,
  type HookMap,
  Hooks,
  type HookSource,
  stepThrough,
  type SyncName,
  waitFor,
} from "hookfold";
import { expectError } from "tsd";

const hooks = new Hooks<{ log: (...parts: string[]) => void; close: (code?: number) => void }>();
declare const scope: string;
declare const parts: string[];
declare const maybe: [code?: number];
hooks.exec("log", scope, ...parts);
hooks.emit("close", 1, ...maybe);
hooks.execSerial("log", scope, ...parts);
hooks.bail("log", scope, ...parts);
stepThrough(hooks, "log", scope, ...parts);
hookHandle(hooks, "log").exec(scope, ...parts);
hooks.exec<"log", string>("log", scope, "a");
expectError(hooks.exec("log", scope));

export function fire<F extends (...args: any[]) => void>(
  hooks: Hooks<{ value: F }>,
  args: Parameters<F>,
  callback: F,
) {
  hooks.on("value", callback);
  hooks.exec("value", null, ...args);
  hooks.execAsync("value", hooks, ...args);
  hooks.bailAsync("value", null, ...args);
}

export function result<D extends HookMap<D>, K extends keyof D>(value: ReturnType<D[K]>): ChainResult<D, K> {
  return value;
}

export class Host<D extends Record<keyof D, (...args: any[]) => unknown>> {
  hooks = new Hooks<D>();
  serial<K extends keyof D>(name: K, ...args: Parameters<D[K]>): Promise<Awaited<ReturnType<D[K]>>[]> {
    return this.hooks.execSerial(name, this, ...args);
  }
  first<K extends SyncName<D>>(name: K, ...args: Parameters<D[K]>): ReturnType<D[K]> | undefined {
    return this.hooks.bail(name, this, ...args);
  }
  callbacks<K extends keyof D>(name: K): D[K][] | undefined {
    return this.hooks.getHookCallbacks(name);
  }
}

export function next<D extends HookMap<D>, K extends keyof D>(
  source: HookSource<D>,
  name: K,
): Promise<Parameters<D[K]>> {
  return waitFor(source, name);
}
