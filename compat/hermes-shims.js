// Polyfills for features that current React Native provides, but the 2022 Hermes in hermes-engine-cli lacks.
Array.prototype.at ??= function (index) {
  return this[index < 0 ? this.length + index : index];
};

globalThis.AggregateError ??= class extends Error {
  constructor(errors, message) {
    super(message);
    this.errors = errors;
  }
};

Promise.allSettled ??= (promises) =>
  Promise.all(
    promises.map((promise) =>
      promise.then(
        (value) => ({ status: "fulfilled", value }),
        (reason) => ({ status: "rejected", reason }),
      ),
    ),
  );

globalThis.performance ??= Date;
