// Hand-written async dispatch, which gives a lower bound for the time. It does only two things: it collects every
// result, and it keeps the caller in the stack trace of an error.

export async function inSeries(callbacks, argument) {
  const results = [];
  for (const callback of callbacks) results.push(await callback(argument));
  return results;
}

export const inParallel = (callbacks, argument) =>
  Promise.all(callbacks.map((callback) => callback(argument)));
