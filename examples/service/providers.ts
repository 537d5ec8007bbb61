import { appendFile } from "node:fs/promises";
import type { IncomingMessage } from "node:http";

export interface Reply {
  status: number;
  body: string;
}

export interface ServiceHooks {
  $onRequest: (request: IncomingMessage) => void;
  $onResponse: (request: IncomingMessage, reply: Reply) => void;
}

/** Keeps notes in memory, and writes them out when it closes: work that a careless shutdown would lose. */
export class Store {
  private notes: string[] | undefined;

  constructor(private readonly file: string) {}

  async $onInit(): Promise<void> {
    // Fails now, and not at the flush, if the file cannot be written.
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

export class AccessLog {
  $onRequest({ method, url }: IncomingMessage): void {
    console.log(`log: ${method} ${url}`);
  }

  $onResponse({ method, url }: IncomingMessage, { status }: Reply): void {
    console.log(`log: ${method} ${url} ${status}`);
  }
}
