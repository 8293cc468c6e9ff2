import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** A server on loopback that lasts as long as the test. A route is a value to send as JSON, or a handler. */
export async function serve(routes: Record<string, unknown>) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const route = routes[request.url];
    response.on("close", () => requests.push(`${request.url} ${response.statusCode}`));
    if (typeof route === "function") return route(request, response);
    if (route === undefined) return response.writeHead(404).end();
    const body = JSON.stringify(route);
    const etag = `"${Buffer.from(body).toString("base64url")}"`;
    if (request.headers["if-none-match"] === etag) return response.writeHead(304).end();
    response.writeHead(200, { etag }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const stop = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(async () => void (await stop()));
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}`, requests, stop };
}
