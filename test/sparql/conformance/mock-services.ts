import { once } from "node:events";
import { createServer } from "node:http";
import { text as readBody } from "node:stream/consumers";
import { iriText } from "../../../src/rdf/term.js";

/**
 * Runs `work` with every SERVICE of the query pointed at one loopback server, the only target allowed. `answer` gives
 * the JSON results of a service that the case describes; any other is not found.
 */
export async function withMockServices(query, services, answer, work) {
  if (!/SERVICE\s/.test(query)) return work(query, {});
  const server = createServer(async (request, response) => {
    const service = services.find(({ endpoint }) => request.url === `/${new URL(iriText(endpoint)).host}`);
    if (service === undefined) return response.writeHead(404).end();
    const body = await answer(service, new URLSearchParams(await readBody(request)).get("query"), remote);
    response.writeHead(200, { "content-type": "application/sparql-results+json" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const remote = { allowService: [`${origin}/`] };
  try {
    return await work(query.replace(/(SERVICE\s+(?:SILENT\s+)?)<http:\/\/([^/]+)[^>]*>/g, `$1<${origin}/$2>`), remote);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
