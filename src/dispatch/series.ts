// The modes that await each callback before they call the next. They await only thenables, and so stay
// synchronous as long as they can. Chaining `then` would be faster, but only `await` keeps the caller's
// frames in an error's stack.
import { checkArguments, isThenable } from "../checks.js";
import { nextLive } from "../registry/entries.js";
import type { Mode, Registry } from "../registry/model.js";
import { begin, call } from "./call.js";
import { blamed, sourceOf } from "./failures.js";

export const SERIAL: Mode = { awaits: true };
export const ASYNC_BAIL: Mode = { awaits: true };
export const ASYNC_FOLD: Mode = { awaits: true, folds: true };

/** `execSerial`, `bailAsync` or `alterAsync`. For the last, `given` is the value and the array of the rest. */
export async function inSeries(
  registry: Registry,
  name: PropertyKey,
  mode: Mode,
  self: unknown,
  given: unknown[],
): Promise<unknown> {
  const args = mode.folds ? foldArguments(name, given) : given;
  const results: unknown[] = [];
  const { guard } = registry;
  const entries = begin(registry, name, mode, self, args);
  const count = entries.length;
  for (let index = nextLive(entries, 0); index < count; index = nextLive(entries, index + 1)) {
    const entry = entries[index]!;
    const { callback, settings } = entry;
    const blame = guard?.isTimed ? undefined : guard?.blame;
    let result: unknown;
    try {
      result = call(entry, blame ? undefined : guard, name, mode, self, args);
      if (isThenable(result)) result = await result;
    } catch (error) {
      throw blamed(error, blame, sourceOf(name, callback, settings.id));
    }
    if (mode === SERIAL) results.push(result);
    else if (mode === ASYNC_FOLD) args[0] = result;
    else if (result !== undefined) return result;
  }
  if (mode !== ASYNC_BAIL) return mode === SERIAL ? results : args[0];
}

function foldArguments(name: PropertyKey, [value, rest]: unknown[]): unknown[] {
  checkArguments(name, rest);
  return [value, ...rest];
}
