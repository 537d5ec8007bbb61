// Hand-written async dispatch, as a lower bound. It is the least code that still collects every result and keeps the
// caller in an error's stack.

export async function inSeries(callbacks, argument) {
  const results = [];
  for (const callback of callbacks) results.push(await callback(argument));
  return results;
}

export const inParallel = (callbacks, argument) =>
  Promise.all(callbacks.map((callback) => callback(argument)));
