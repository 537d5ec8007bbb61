import { setTimeout as pause } from "node:timers/promises";

export interface Request {
  method: string;
  path: string;
}

export interface Reply {
  status: number;
  body: string;
}

export interface ServiceHooks {
  $onRequest: (request: Request) => void;
  $onResponse: (request: Request, reply: Reply) => void;
}

/** Counts visits. It takes a moment to open and to close, as a database would. */
export class Store {
  private visits: Map<string, number> | undefined;

  async $onInit(): Promise<void> {
    await pause(10);
    this.visits = new Map();
    console.log("store: open");
  }

  async $onDestroy(): Promise<void> {
    await pause(10);
    this.visits = undefined;
    console.log("store: closed");
  }

  visit(path: string): number {
    if (!this.visits) throw new Error("The store is closed");
    const count = (this.visits.get(path) ?? 0) + 1;
    this.visits.set(path, count);
    return count;
  }
}

export class AccessLog {
  private requests = 0;

  $onRequest(): void {
    this.requests++;
  }

  $onResponse({ method, path }: Request, { status }: Reply): void {
    console.log(`log: ${method} ${path} ${status}`);
  }

  $onDestroy(): void {
    console.log(`log: closed, requests: ${this.requests}`);
  }
}
