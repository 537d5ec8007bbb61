// The service's providers. Lifecycle subscribes each of their `$` methods to the hook of the same name.
import { appendFile } from "node:fs/promises";
import type { IncomingMessage } from "node:http";

export interface Reply {
  status: number;
  body: string;
}

/** The service's own hooks, in addition to the phases of Lifecycle. */
export interface ServiceHooks {
  $onRequest: (request: IncomingMessage) => void;
  $onResponse: (request: IncomingMessage, reply: Reply) => void;
}

/** Keeps notes in memory and writes them to a file on shutdown. Without a graceful shutdown they would be lost. */
export class Store {
  private notes: string[] | undefined;

  constructor(private readonly file: string) {}

  async $onInit(): Promise<void> {
    // Check that the file is writable at start-up, instead of finding out at shutdown.
    await appendFile(this.file, "");
    this.notes = [];
    console.log("store: open");
  }

  async $onDestroy(): Promise<void> {
    const { notes = [] } = this;
    this.notes = undefined;
    await appendFile(this.file, notes.map((note) => `${note}\n`).join(""));
    console.log(`store: flushed ${notes.length} to ${this.file}`);
  }

  add(note: string): number {
    if (!this.notes) throw new Error("The store is closed");
    return this.notes.push(note);
  }
}

/** Logs each request and its response. */
export class AccessLog {
  $onRequest({ method, url }: IncomingMessage): void {
    console.log(`log: ${method} ${url}`);
  }

  $onResponse({ method, url }: IncomingMessage, { status }: Reply): void {
    console.log(`log: ${method} ${url} ${status}`);
  }
}
