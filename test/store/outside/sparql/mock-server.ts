/** A SPARQL endpoint on loopback, backed by Oxigraph, with the bad habits of real servers. */
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Store } from "oxigraph";

export const nQuads = (quads) => quads.map((quad) => `${quad.join(" ")} .\n`).join("");

export function oxigraphWith(quads) {
  const store = new Store();
  store.load(nQuads(quads), { format: "application/n-quads" });
  return store;
}

/**
 * - `maxRows` cuts results, and `maxWrites` the solutions of an update's WHERE, without a word.
 * - `union` makes the default graph of a query show all graphs.
 * - `rewrite` changes a query before it runs.
 * - `intercept` may answer a request itself, and then returns true.
 */
export async function startMockServer(quads, habits = {}) {
  const store = oxigraphWith(quads);
  const server = createServer(async (request, response) => {
    const form = new URLSearchParams(await text(request));
    if (habits.intercept?.(request, response, form)) return;
    try {
      if (form.has("update")) update(store, expandEscapes(form.get("update")), habits);
      response.end(form.has("query") ? query(store, expandEscapes(form.get("query")), habits) : "");
    } catch (error) {
      response.writeHead(400).end(error.message);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}/sparql`, store, stop };
}

/** SPARQL 1.1, section 19.2, has them expanded before parsing. */
function expandEscapes(request) {
  return request.replace(/\\u([\da-f]{4})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}

function query(store, request, { maxRows, union = false, rewrite = (same) => same }) {
  const answer = JSON.parse(
    store.query(rewrite(request), { results_format: "json", use_default_graph_as_union: union }),
  );
  answer.results.bindings = answer.results.bindings.slice(0, maxRows);
  const labels = [];
  for (const cell of answer.results.bindings.flatMap(Object.values)) {
    if (cell.type !== "bnode") continue;
    if (!labels.includes(cell.value)) labels.push(cell.value);
    cell.value = `b${labels.indexOf(cell.value)}`;
  }
  return JSON.stringify(answer);
}

function update(store, request, { maxWrites }) {
  const capped = (operation) =>
    operation.replace(/ WHERE (\{.*\})$/, ` WHERE { SELECT * WHERE $1 LIMIT ${maxWrites} }`);
  store.update(maxWrites === undefined ? request : request.split(" ;\n").map(capped).join(" ;\n"));
}

export function graphSizes(store) {
  const solutions = store.query("SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g");
  return Object.fromEntries(
    solutions.map((solution) => [solution.get("g").toString(), Number(solution.get("n").value)]),
  );
}
