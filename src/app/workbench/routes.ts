import type { Database } from "../database.js";
import { parseQueryFor, type RunQueryOptions } from "../run-query.js";
import { runUpdate } from "../run-update.js";
import { completenessHeaders } from "../server/completeness-headers.js";
import type { Exchange } from "../server/exchange.js";
import { HttpError } from "../server/http-error.js";
import type { Route, Service } from "../server/route.js";
import { optionsOf } from "../server/sparql-protocol.js";
import type { Api } from "./api.js";
import { ASSET_ROUTES, PAGE_ROUTE } from "./assets.js";
import { factPage } from "./facts.js";
import { Form } from "./form.js";
import { overviewOf, summaryOf } from "./overview.js";
import { resultPage } from "./result-page.js";
import { samplesFor } from "./samples.js";
import { spreadsheetChunks } from "./spreadsheet.js";
import { tableOf } from "./tables.js";

type Reads = {
  readonly [Name in Exclude<keyof Api, "update">]: (
    database: Database,
    form: Form,
    options: RunQueryOptions,
  ) => Api[Name]["response"] | Promise<Api[Name]["response"]>;
};

const READS: Reads = {
  summary: (database, { settings }) => summaryOf(database, settings.token !== undefined),
  samples: (database, { settings }, options) => samplesFor(database, settings.inputs, options),
  query: (database, form, options) => resultPage(database, form.text("query"), form.offset, options),
  ucq: async (database, form, options) => (await import("./ucq.js")).ucqView(database, form.text("query"), options),
  facts(database, form, options) {
    const direction = form.text("direction") === "incoming" ? "incoming" : "outgoing";
    const request = { term: form.resource("term"), predicate: form.optional("predicate"), offset: form.offset };
    return factPage(database, { ...request, direction }, options);
  },
  proof: async (database, form, { signal }) =>
    (await import("./proof-view.js")).proofView(database, form.text("fact"), signal),
  classes: async (database, _, options) => (await import("./class-tree.js")).classTree(database, options),
  overview: overviewOf,
  profile: async ({ knowledge }) => (await import("./profile-view.js")).profileView(knowledge),
};

export const WORKBENCH_ROUTES: Readonly<Record<string, Route>> = {
  "/": PAGE_ROUTE,
  ...ASSET_ROUTES,
  ...Object.fromEntries(Object.entries(READS).map(([name, read]) => [`/workbench/${name}`, readRoute(read)])),
  "/workbench/update": { POST: update },
  "/workbench/csv": { POST: download },
};

function readRoute(read: Reads[keyof Reads]): Route {
  return {
    async POST(exchange, { database, slots }) {
      const form = await Form.read(exchange);
      await slots.run(exchange.signal, async () => sendJson(exchange, await read(database, form, optionsOf(exchange))));
    },
  };
}

async function update(exchange: Exchange, { database }: Service): Promise<void> {
  // The challenge that comes with a 401 would make the browser open a password box of its own.
  if (exchange.settings.token !== undefined && !exchange.hasToken) throw new HttpError(403, "wrong token");
  exchange.authoriseWrite();
  const text = (await Form.read(exchange)).text("update");
  const { inserted, deleted } = await runUpdate(database, text, { name: "update", ...optionsOf(exchange) });
  await sendJson(exchange, { inserted, deleted } satisfies Api["update"]["response"]);
}

async function download(exchange: Exchange, { database, slots }: Service): Promise<void> {
  // Submitting a form turns each line feed into two characters, even in a literal.
  const text = (await Form.read(exchange)).text("query").replaceAll("\r\n", "\n");
  const options = optionsOf(exchange);
  await slots.run(exchange.signal, async () => {
    const table = await tableOf(database, await parseQueryFor(database, text, options), options);
    await exchange.stream(spreadsheetChunks(table), "text/csv", {
      ...completenessHeaders(table.completeness),
      "Content-Disposition": 'attachment; filename="results.csv"',
    });
  });
}

function sendJson(exchange: Exchange, value: object): Promise<void> {
  return exchange.stream([JSON.stringify(value)], "application/json");
}
