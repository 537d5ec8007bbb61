// The modes that await each callback before they call the next. They await only thenables, and so stay
// synchronous as long as they can. Chaining `then` would be faster, but only `await` keeps the caller's
// frames in an error's stack. They count through the turns, since an iterator held over an `await` is slow.
import { checkArguments, isThenable } from "../checks.js";
import type { Mode } from "../registry/model.js";
import type { Registry } from "../registry/registry.js";
import { AWAITING, begin, take } from "./turns.js";

const FOLDING_ASYNC: Mode = { promises: "awaited", folds: true };

export async function execSerial(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown[]> {
  const turns = begin(registry, name, AWAITING, thisArg, args);
  const results: unknown[] = [];
  for (let index = 0; index < turns.length; index++) {
    const callback = take(turns[index]!);
    if (callback === undefined) continue;
    const result = callback.apply(thisArg, args);
    results.push(isThenable(result) ? await result : result);
  }
  return results;
}

export async function alterAsync(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  value: unknown,
  rest: unknown,
): Promise<unknown> {
  checkArguments(name, rest);
  const args = [value, ...rest];
  const turns = begin(registry, name, FOLDING_ASYNC, thisArg, args);
  for (let index = 0; index < turns.length; index++) {
    const callback = take(turns[index]!);
    if (callback === undefined) continue;
    const result = callback.apply(thisArg, args);
    args[0] = isThenable(result) ? await result : result;
  }
  return args[0];
}

export async function bailAsync(
  registry: Registry,
  name: PropertyKey,
  thisArg: unknown,
  args: unknown[],
): Promise<unknown> {
  const turns = begin(registry, name, AWAITING, thisArg, args);
  for (let index = 0; index < turns.length; index++) {
    const result = take(turns[index]!)?.apply(thisArg, args);
    const answer = isThenable(result) ? await result : result;
    if (answer !== undefined) return answer;
  }
}
