// The types of objects whose methods are subscribed.
import type { IfKnown } from "./generics.js";
import type { ArgsOf, HookArgs, HookMap, HookResult, NotCallable, ResultOf } from "./definition.js";
import type { SubscribeOptions } from "./options.js";

/** Appears in an error when a `$` method has a name that `Def` does not declare. */
type MethodThatIsNoDeclaredHook = { readonly "~error": never };

/** Appears in an error when a class is given without `new`. */
type InstanceAndNotItsClass = { readonly "~error": never };

/** Appears in an error when a promise is given without `await`. */
type AwaitedValueAndNotItsPromise = { readonly "~error": never };

/** Appears in an error when `subscribeMethods` is given a plugin without `names`, and so would take none of its hooks. */
type PassNamesToSayWhichMembersAreHooks = { readonly "~error": never };

type HookMethodName = `$${string}`;

/**
 * A hook restated, since TypeScript compares parameters loosely against one that is declared as a method.
 * An empty rest parameter would crash TypeScript 5.4 on an inline method that uses `this`.
 */
type MethodFor<K extends PropertyKey, Hook> = IfKnown<
  K,
  // For `app.add({ $onInit() { this.open(); } })`.
  ArgsOf<Hook> extends [] ? "yes" : "no",
  () => ResultOf<Hook>,
  (...args: ArgsOf<Hook>) => ResultOf<Hook>
>;

/**
 * What an instance must be for its `$` methods to fit the hooks of `Def`. The test asks for `void`, so that
 * TypeScript need not work out an inline method's result, which depends on this type in turn.
 */
type HookMethods<Def extends HookMap<Def>, Instance> = {
  // Takes `app.add({ name: "db", $pool: pool })`: only a `$` member that is a function is checked.
  [K in keyof Instance as K extends HookMethodName ? K : never]: NonNullable<Instance[K]> extends (
    ...args: never
  ) => void
    ? // Refuses `app.add({ $onInti() {} })`.
      K extends keyof Def
      ? MethodFor<K, Def[K]>
      : MethodThatIsNoDeclaredHook
    : unknown;
};

/** With no `$` member, a class or a promise is a mistake. A function that can be called may be a service. */
// Takes `app.add(Cache)` where `Cache` has a static `$onInit`.
type NoClassOrPromise<Instance> = [keyof Instance & HookMethodName] extends [never]
  ? // Takes `app.add(sql)`, and refuses `app.add(Cache)` and `app.add(connect())`.
    [Instance] extends [(...args: never) => unknown]
    ? unknown
    : object & {
        [Symbol.hasInstance]?: InstanceAndNotItsClass;
        then?: AwaitedValueAndNotItsPromise | NotCallable;
      }
  : unknown;

/** Any object. As a constraint, it gives an inline provider's methods their parameters' types. */
export type AnyProvider<Def> = object | (object & { [K in keyof Def as K & HookMethodName]?: Def[K] });

/**
 * An instance whose `$` methods fit `Def`. The second half is for a class that passes its own `this`,
 * whose members TypeScript will list only by inferring them one by one, as `Members`.
 */
export type WithHookMethods<Def extends HookMap<Def>, Instance, Members> = (
  | (Instance & NoInfer<HookMethods<Def, Instance> & NoClassOrPromise<Instance>>)
  | ((object | (object & { [K in keyof Members]: Members[K] })) &
      NoInfer<HookMethods<Def, Members> & NoClassOrPromise<Members>>)
) &
  ThisType<NoInfer<Instance>>;

/** Refuses `subscribeMethods(hooks, new Shout())`, where `Shout` has a `transform` and no hook's name starts with `$`. */
// `Name` is `never` here. It only keeps `IfKnown` from answering before a call gives the others.
export type WithoutNames<Def, Name extends PropertyKey, Instance, Options> = IfKnown<
  Name | "names",
  // `subscribeMethods(hooks, plugin, { names })`, where `names` is `any` and so says nothing of `Name`.
  "names" extends keyof (Options & {})
    ? "no"
    : // `subscribeMethods(hooks, { $onInit() {}, name: "db" })`, where `name` is a hook too.
      [keyof Def & HookMethodName] extends [never]
      ? // `subscribeMethods(hooks, new Logger())`, where a host passes all of its services.
        [keyof Instance & keyof Def] extends [never]
        ? "no"
        : "yes"
      : "no",
  PassNamesToSayWhichMembersAreHooks,
  unknown
>;

/** Adds nothing to a parameter's type, but has `Given` inferred from the argument. */
export type Inferring<Given> = [Given] extends [never] ? Given : never;

/**
 * A plugin's callback. Where the hook declares a `this`, the plugin takes its place.
 * As in `MethodFor`, an empty rest parameter would crash TypeScript 5.4.
 */
type PluginMethod<K extends PropertyKey, Hook, Plugin> = Hook extends (
  this: infer This,
  ...args: never
) => unknown
  ? // Refuses the plugin `{ click(this: Date) {} }` for `click: (this: Date) => void`, since its `this` is itself.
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

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must say nothing of the parameters
type WithAnyParameters<Hook> = (...args: any[]) => ResultOf<Hook & {}>;

/** Two signatures for one name would leave `{ $a: (n) => n }` with no type for `n`, and `AnyProvider` gives one. */
type ExpectedMethod<K, Hook> = K extends HookMethodName
  ? never
  : // The same, on a `Hooks<Record<string, (n: number) => number>>`.
    HookMethodName extends K
    ? // The same, on a `Hooks<any>`, whose hook has no signature to give.
      0 extends 1 & Hook
      ? WithAnyParameters<Hook>
      : Hook
    : WithAnyParameters<Hook>;

/**
 * An arrow function with nothing to infer is read before `names` is. Unless its result is expected by then, a literal
 * is widened, and `() => {}` is taken to depend on itself. `AnyProvider` does this for the `$` methods.
 */
type ExpectedResults<Def> = {
  [K in keyof Def]?: ExpectedMethod<K, Def[K]> | { callback: WithAnyParameters<Def[K]> };
};

type ExpectedMembers<Def, Name extends keyof Def> = {
  [K in Name]?: OmitThisParameter<Def[K]> | { callback: OmitThisParameter<Def[K]> };
};

/** Any object. As a constraint, it gives an inline plugin's methods their types. */
export type AnyPlugin<Def, Name extends keyof Def> =
  | object
  | (object &
      // The first is for `{ end: () => {} }`, and the second for `{ decode: (text) => text.trim() }`.
      ([Name] extends [never] ? ExpectedResults<Def> : ExpectedMembers<Def, Name>));

type ListedMembers<Def, Name extends keyof Def, Plugin> = object & {
  [K in Name]?: PluginMember<PluginMethod<K, Def[K], Plugin>>;
} &
  // Refuses `subscribeMethods(hooks, Minify, { names })`, unless `Minify` has such a static member.
  ([keyof Plugin & Name] extends [never] ? NoClassOrPromise<Plugin> : unknown);

/** A plugin whose listed members fit `Def`. */
export type WithListedMethods<Def, Name extends keyof Def, Plugin> = Plugin &
  NoInfer<ListedMembers<Def, Name, Plugin>> &
  ThisType<NoInfer<Plugin>>;

/** The hooks given beside a value in `add`. Each gets the value, then the hook's own arguments. */
export type ProviderHooks<Def extends HookMap<Def>, Value> = {
  [K in keyof Def as K & HookMethodName]?:
    ((value: Value, ...args: HookArgs<Def, K>) => HookResult<Def, K>) | undefined;
};
