// The types of objects whose methods are subscribed to hooks by `subscribeMethods` and `Lifecycle.add`. There are
// two kinds. A provider's hook methods have names that start with `$`. A plugin's are listed in the `names` option.
//
// A comment that starts with "Accepts" or "Rejects" gives a line of user code that needs the condition below it.
import type { IfKnown } from "./generics.js";
import type { ArgsOf, HookArgs, HookMap, HookResult, NotCallable, ResultOf } from "./definition.js";
import type { SubscribeOptions } from "./options.js";

/** Appears in a compile error when a `$` method has a name that `Def` does not declare. */
type MethodThatIsNoDeclaredHook = { readonly "~error": never };

/** Appears in a compile error when a class is passed instead of an instance. */
type InstanceAndNotItsClass = { readonly "~error": never };

/** Appears in a compile error when a promise is passed without `await`. */
type AwaitedValueAndNotItsPromise = { readonly "~error": never };

/** Appears in a compile error when `subscribeMethods` gets a plugin without `names`, and so would subscribe nothing. */
type PassNamesToSayWhichMembersAreHooks = { readonly "~error": never };

type HookMethodName = `$${string}`;

/**
 * The type that a method must have to fit a hook. The hook is rewritten as a function type, because TypeScript
 * compares parameters bivariantly against a hook that is declared as a method.
 *
 * A hook without parameters has its own branch, because an empty rest parameter crashes TypeScript 5.4 on an inline
 * method that uses `this`.
 */
type MethodFor<K extends PropertyKey, Hook> = IfKnown<
  K,
  // Avoids that crash for `app.add({ $onInit() { this.open(); } })`.
  ArgsOf<Hook> extends [] ? "yes" : "no",
  () => ResultOf<Hook>,
  (...args: ArgsOf<Hook>) => ResultOf<Hook>
>;

/**
 * The type that an instance must have for its `$` methods to fit the hooks of `Def`.
 *
 * To find out whether a member is a function, the condition compares it with a function type that returns `void`. Any
 * return type matches `void`, so TypeScript does not have to infer the return type of an inline method. That inference
 * would be circular, because the return type depends on `HookMethods`.
 */
type HookMethods<Def extends HookMap<Def>, Instance> = {
  // Accepts `app.add({ name: "db", $pool: pool })`: only a `$` member that is a function is checked.
  [K in keyof Instance as K extends HookMethodName ? K : never]: NonNullable<Instance[K]> extends (
    ...args: never
  ) => void
    ? // Rejects `app.add({ $onInti() {} })`.
      K extends keyof Def
      ? MethodFor<K, Def[K]>
      : MethodThatIsNoDeclaredHook
    : unknown;
};

/** Rejects a class or a promise that has no `$` member. A callable function is accepted, since it may be a service. */
// Accepts `app.add(Cache)` where `Cache` has a static `$onInit`.
type NoClassOrPromise<Instance> = [keyof Instance & HookMethodName] extends [never]
  ? // Accepts `app.add(sql)`, and rejects `app.add(Cache)` and `app.add(connect())`.
    [Instance] extends [(...args: never) => unknown]
    ? unknown
    : object & {
        [Symbol.hasInstance]?: InstanceAndNotItsClass;
        then?: AwaitedValueAndNotItsPromise | NotCallable;
      }
  : unknown;

/** Matches any object. As a constraint, it gives types to the parameters of an inline provider's methods. */
export type AnyProvider<Def> = object | (object & { [K in keyof Def as K & HookMethodName]?: Def[K] });

/**
 * An instance whose `$` methods fit `Def`. The second member of the union is for a class that passes its own `this`.
 * TypeScript cannot list the members of `this` directly, but it can infer them one by one, as `Members`.
 */
export type WithHookMethods<Def extends HookMap<Def>, Instance, Members> = (
  | (Instance & NoInfer<HookMethods<Def, Instance> & NoClassOrPromise<Instance>>)
  | ((object | (object & { [K in keyof Members]: Members[K] })) &
      NoInfer<HookMethods<Def, Members> & NoClassOrPromise<Members>>)
) &
  ThisType<NoInfer<Instance>>;

/**
 * Rejects `subscribeMethods(hooks, new Shout())`, where `Shout` has a method for the hook "transform" and no hook's
 * name starts with `$`. Without `names`, that call would subscribe nothing.
 */
// `Name` is `never` in a call without `names`. It is passed to `IfKnown` only to postpone the condition until a call
// supplies the other type arguments.
export type WithoutNames<Def, Name extends PropertyKey, Instance, Options> = IfKnown<
  Name | "names",
  // Accepts `subscribeMethods(hooks, plugin, { names })`, where `names` is `any`, so that `Name` is not inferred.
  "names" extends keyof (Options & {})
    ? "no"
    : // Accepts `subscribeMethods(hooks, { $onInit() {}, name: "db" })`, where `name` is also a hook.
      [keyof Def & HookMethodName] extends [never]
      ? // Accepts `subscribeMethods(hooks, new Logger())`, where no member of `Logger` is named after a hook. An
        // application may pass all of its services to `subscribeMethods`, including those that use no hooks.
        [keyof Instance & keyof Def] extends [never]
        ? "no"
        : "yes"
      : "no",
  PassNamesToSayWhichMembersAreHooks,
  unknown
>;

/** In a union, this adds nothing to a parameter's type, but makes TypeScript infer `Given` from the argument. */
export type Inferring<Given> = [Given] extends [never] ? Given : never;

/**
 * The type that a plugin's method must have to fit a hook. The method is called on the plugin, so the plugin
 * replaces any `this` that the hook declares. As in `MethodFor`, an empty rest parameter would crash TypeScript 5.4.
 */
type PluginMethod<K extends PropertyKey, Hook, Plugin> = Hook extends (
  this: infer This,
  ...args: never
) => unknown
  ? // Rejects the plugin `{ click(this: Date) {} }` for `click: (this: Date) => void`, because `this` will be the
    // plugin.
    unknown extends This
    ? MethodFor<K, Hook>
    : IfKnown<
        K,
        ArgsOf<Hook> extends [] ? "yes" : "no",
        (this: Plugin) => ResultOf<Hook>,
        (this: Plugin, ...args: ArgsOf<Hook>) => ResultOf<Hook>
      >
  : never;

type PluginMember<Method> = Method | ({ callback: Method } & SubscribeOptions) | null | undefined;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the parameters must stay unconstrained
type WithAnyParameters<Hook> = (...args: any[]) => ResultOf<Hook & {}>;

/**
 * The contextual type of one member in `ExpectedResults`. It is `never` for a `$` method, because `AnyProvider`
 * already supplies that method's signature. Given two contextual signatures, TypeScript would not infer the type of
 * `n` in `{ $a: (n) => n }`.
 */
type ExpectedMethod<K, Hook> = K extends HookMethodName
  ? never
  : // Keeps the type of `n` in `{ $a: (n) => n }` on a `Hooks<Record<string, (n: number) => number>>`, whose key
    // matches `$` names too.
    HookMethodName extends K
    ? // Keeps the type of `n` in `{ $a: (n) => n }` on a `Hooks<any>`, whose hooks have no signature.
      0 extends 1 & Hook
      ? WithAnyParameters<Hook>
      : Hook
    : WithAnyParameters<Hook>;

/**
 * The return types that a plugin's members are expected to have.
 *
 * If an arrow function has no parameters, or all of them are annotated, TypeScript checks it before inferring `Name`
 * from `names`. The function needs an expected return type at that point. Otherwise TypeScript widens a literal
 * result, and reports that the type of `() => {}` depends on itself. `AnyProvider` does the same job for the `$`
 * methods.
 */
type ExpectedResults<Def> = {
  [K in keyof Def]?: ExpectedMethod<K, Def[K]> | { callback: WithAnyParameters<Def[K]> };
};

type ExpectedMembers<Def, Name extends keyof Def> = {
  [K in Name]?: OmitThisParameter<Def[K]> | { callback: OmitThisParameter<Def[K]> };
};

/** Matches any object. As a constraint, it gives types to an inline plugin's methods. */
export type AnyPlugin<Def, Name extends keyof Def> =
  | object
  | (object &
      // `ExpectedResults` is for `{ end: () => {} }`, which is checked before `Name` is inferred. `ExpectedMembers`
      // is for `{ decode: (text) => text.trim() }`, which is checked afterwards.
      ([Name] extends [never] ? ExpectedResults<Def> : ExpectedMembers<Def, Name>));

type ListedMembers<Def, Name extends keyof Def, Plugin> = object & {
  [K in Name]?: PluginMember<PluginMethod<K, Def[K], Plugin>>;
} &
  // Rejects `subscribeMethods(hooks, Minify, { names })`, unless the class has a static member with a listed name.
  ([keyof Plugin & Name] extends [never] ? NoClassOrPromise<Plugin> : unknown);

/** A plugin whose members that are listed in `names` fit the hooks of `Def`. */
export type WithListedMethods<Def, Name extends keyof Def, Plugin> = Plugin &
  NoInfer<ListedMembers<Def, Name, Plugin>> &
  ThisType<NoInfer<Plugin>>;

/**
 * The callbacks that can be passed with a value to `Lifecycle.add`. Each receives the value, followed by the hook's
 * own arguments.
 *
 * @example
 * app.add(pool, { $onDestroy: (pool) => pool.end() });
 */
export type ProviderHooks<Def extends HookMap<Def>, Value> = {
  [K in keyof Def as K & HookMethodName]?:
    ((value: Value, ...args: HookArgs<Def, K>) => HookResult<Def, K>) | undefined;
};
