// The least that an async mode can do and still keep each result, and its caller in an error's stack.

export async function inSeries(callbacks, argument) {
  const results = [];
  for (const callback of callbacks) results.push(await callback(argument));
  return results;
}

export const inParallel = (callbacks, argument) =>
  Promise.all(callbacks.map((callback) => callback(argument)));
