// An HTTP service that stores notes. It uses Lifecycle for start-up and graceful shutdown, and createHook for routing.
// Usage: npm run service -- [--port 3000] [--file notes.txt] [--timeout 5000]
// Then:  curl --data "a note" http://127.0.0.1:3000/notes
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { createHook, Lifecycle } from "hookfold";
import { AccessLog, type Reply, type ServiceHooks, Store } from "./providers.js";

const { values } = parseArgs({
  options: { port: { type: "string" }, file: { type: "string" }, timeout: { type: "string" } },
});
const { port = "3000", file = join(tmpdir(), "hookfold-notes.txt"), timeout = "5000" } = values;

const store = new Store(file);
const server = createServer((request, response) => void respond(request, response));
const app = new Lifecycle<ServiceHooks>({ timeout: 30_000 })
  .add(store)
  .add(new AccessLog())
  // Close the connections that are still open after the drain times out. They would keep the process alive.
  .add(server, { $onDestroy: (server) => server.closeAllConnections() });

// The function given here ends the middleware chain: it answers any request that no handler has answered.
const chain = createHook({
  request: ({ url }: IncomingMessage) => Promise.resolve<Reply>({ status: 404, body: `No ${url} here\n` }),
});

function mountRoutes(): void {
  chain.register("request", (next) => async (request) => {
    try {
      return await next(request);
    } catch (error) {
      console.error(`${request.url} failed: ${(error as Error).message}`);
      return { status: 500, body: "Something went wrong\n" };
    }
  });
  chain.register("request", (next) => async (request) => {
    if (request.method !== "POST" || request.url !== "/notes") return next(request);
    return { status: 201, body: `Note ${store.add(await text(request))}\n` };
  });
}

async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
  app.hooks.exec("$onRequest", app, request);
  const reply = await chain.asyncExec("request", request);
  // During shutdown, close the connection after this response. A keep-alive connection would delay the drain.
  if (!server.listening) response.setHeader("connection", "close");
  response.writeHead(reply.status, { "content-type": "text/plain" }).end(reply.body);
  app.hooks.exec("$onResponse", app, request, reply);
}

async function startListening(): Promise<void> {
  await once(server.listen(Number(port), "127.0.0.1"), "listening");
  console.log(`server: listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
}

/** Stops accepting connections, and waits for the requests in flight. The store stays open until they finish. */
async function drain(): Promise<void> {
  if (!server.listening) return;
  const closed = once(server.close(), "close");
  console.log("server: draining");
  await closed;
}

function reportFailure(error: unknown): void {
  console.error(`The service failed: ${(error as Error).message}`);
  process.exitCode = 1;
}

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    console.log(`service: stopping on ${signal}`);
    app.stop({ drain, timeout: Number(timeout) }).catch(reportFailure);
  });
}

try {
  console.log("service: starting");
  await app.bootstrap(mountRoutes);
  await app.listen(startListening);
} catch (error) {
  // A signal during start-up makes bootstrap or listen reject with this code. That is a normal shutdown.
  if ((error as { code?: unknown }).code !== "ERR_LIFECYCLE_STOPPED") reportFailure(error);
}
