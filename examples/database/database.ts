// An in-memory database client. Each collection forwards its hooks to the client, so a plugin on the client reaches
// every collection.
import { forward, type HookCallbacks, Hooks, listenOnly, subscribeMethods, supervise } from "hookfold";

/** The fields that the rows of every collection have. */
export interface Row {
  id: string;
  revision?: number;
}

/** The hooks of a collection whose rows have the type `T`. */
export interface CollectionHooks<T extends Row> {
  /** A fold. Each callback returns the row to store, or throws to cancel the save. */
  beforeSave: (row: T, collection: string) => T;
  /** An event that is fired after the row has been stored. */
  saved: (row: T, collection: string) => void;
}

/** The hooks of the client, which receive the rows of every collection. */
export interface ClientHooks {
  /**
   * This hook is generic because a callback must return the same type of row that it received. A callback that
   * returned a plain `Row` could drop a collection's own fields, so `forward` would not compile.
   */
  beforeSave: <T extends Row>(row: T, collection: string) => T;
  saved: (row: Row, collection: string) => void;
}

/** A plugin has a name, which appears in errors, and a method for each hook that it uses. */
export type Plugin = { name: string } & HookCallbacks<ClientHooks>;

/** A set of rows of one type, stored by id. */
export class Collection<T extends Row> {
  private hooks = new Hooks<CollectionHooks<T>>();
  private rows = new Map<string, T>();
  readonly events = listenOnly(this.hooks);

  constructor(
    readonly name: string,
    clientHooks: Hooks<ClientHooks>,
  ) {
    forward(this.hooks, clientHooks, ["beforeSave", "saved"], { inherit: true });
  }

  /** Passes the row through the collection's callbacks and then the client's plugins, and stores the result. */
  save(row: T): void {
    const stored = this.hooks.alter("beforeSave", row, [this.name]);
    this.rows.set(stored.id, stored);
    this.hooks.exec("saved", this, stored, this.name);
  }

  /** Returns the stored row with this id, if there is one. */
  get(id: string): T | undefined {
    return this.rows.get(id);
  }
}

/** Creates collections, and holds the plugins that apply to all of them. */
export class Client {
  private hooks = new Hooks<ClientHooks>();

  constructor() {
    // Every collection inherits this, so an error from any of them names the plugin that failed.
    supervise(this.hooks);
  }

  /** Adds a plugin to every collection, including the collections that already exist. */
  use(plugin: Plugin): this {
    subscribeMethods(this.hooks, plugin, { id: plugin.name, names: ["beforeSave", "saved"] });
    return this;
  }

  /** Creates an empty collection. */
  createCollection<T extends Row>(name: string): Collection<T> {
    return new Collection<T>(name, this.hooks);
  }
}
