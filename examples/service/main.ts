// Usage: npm run service -- [port]
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { createHook, Lifecycle } from "hookfold";
import { AccessLog, type Reply, type Request, type ServiceHooks, Store } from "./providers.js";

const store = new Store();
const chain = createHook<{ request: (request: Request) => Promise<Reply> }>();

function mountRoutes(): void {
  chain.register("request", (next) => async (request) => {
    try {
      return await next(request);
    } catch (error) {
      console.error(error);
      return { status: 500, body: "Something went wrong\n" };
    }
  });
  chain.register(
    "request",
    (next) => (request) =>
      request.method === "GET" ? next(request) : { status: 405, body: "Only GET is allowed\n" },
  );
  chain.register(
    "request",
    (next) => (request) =>
      request.path === "/" ? { status: 200, body: `Visit ${store.visit(request.path)}\n` } : next(request),
  );
}

async function respond(
  { method = "GET", url = "/" }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const request = { method, path: url };
  app.hooks.exec("$onRequest", app, request);
  const result = await chain.asyncExec("request", request);
  // A request that no handler answers comes back from the chain, and its type says so.
  const reply = "status" in result ? result : { status: 404, body: "Not found\n" };
  response.writeHead(reply.status, { "content-type": "text/plain" }).end(reply.body);
  app.hooks.exec("$onResponse", app, request, reply);
}

// The server is added last, so it is the first to stop, and requests in flight still have the store.
const app = new Lifecycle<ServiceHooks>()
  .add(store)
  .add(new AccessLog())
  .add(
    createServer((request, response) => void respond(request, response)),
    {
      async $beforeListen(server) {
        await once(server.listen(Number(process.argv[2] ?? 3000), "127.0.0.1"), "listening");
      },
      $onReady(server) {
        console.log(`server: listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      },
      async $onDestroy(server) {
        if (!server.listening) return;
        await once(server.close(), "close");
        console.log("server: closed");
      },
    },
  );

function fail(error: unknown): void {
  console.error(`The service failed: ${(error as Error).message}`);
  process.exitCode = 1;
}

process.once("SIGINT", () => void app.stop(() => console.log("stopped")).catch(fail));

try {
  await app.bootstrap(mountRoutes);
  await app.listen();
} catch (error) {
  fail(error);
}
