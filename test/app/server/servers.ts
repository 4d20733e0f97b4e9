import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { onTestFinished, vi } from "vitest";
import { Database } from "../../../src/app/database.js";
import { startServer } from "../../../src/app/server/server.js";
import { DEFAULT_SETTINGS } from "../../../src/app/server/settings.js";
import { textSource } from "../../../src/rdf/read/inputs.js";
import { SCOPS } from "../../support/cli.js";
import { PREFIXES } from "../../support/triples.js";

export const TOKEN = "open-sesame";
export const BEARER = { authorization: `Bearer ${TOKEN}` };

export const PETS = `
  :Cat rdfs:subClassOf :Animal ; owl:disjointWith :Dog .
  :tom a :Cat ; rdfs:label "Tomé" .`;

export const NUMBERS = Array.from({ length: 1000 }, (_, n) => `:n${n} :value ${n} .`).join("\n");
/** A million million rows, and a count of them, which sends nothing until the end. */
const PRODUCT = "{ ?a :value ?v . ?b :value ?w . ?c :value ?x . ?d :value ?y FILTER (?v + ?w + ?x + ?y >= 0) }";
export const ENDLESS_ROWS = `SELECT * ${PRODUCT}`;
export const ENDLESS_COUNT = `SELECT (COUNT(*) AS ?n) ${PRODUCT}`;

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** A server in this process, for one test. It has a token unless the settings take that away. */
export async function serve(trig = PETS, settings = {}, databaseOptions = {}) {
  const database = await Database.open(databaseOptions);
  await database.load([textSource(`${PREFIXES}\n${trig}`, { syntax: "trig" })]);
  const log: string[] = [];
  const defaults = { ...DEFAULT_SETTINGS, port: 0, token: TOKEN, graceSeconds: 0, log: (line) => log.push(line) };
  const server = await startServer(database, { ...defaults, ...settings });
  onTestFinished(() => server.stop());
  return { ...clientOf(server.url), database, log, stop: () => server.stop() };
}

/** The built command, for one test. */
export async function spawnServer(args: string[], { cwd = undefined, env = {} } = {}) {
  const child = spawn(process.execPath, [SCOPS, "serve", "--port", "0", ...args], {
    cwd,
    env: { ...process.env, SCOPS_TOKEN: "", ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const stderr = text(child.stderr);
  const exited = once(child, "exit").then(async ([status]) => ({ status, stderr: await stderr }));
  const failed = exited.then(({ stderr }) => [`the server did not start: ${stderr}`]);
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), failed]);
  if (!URL.canParse(line)) throw new Error(line);
  return { ...clientOf(new URL(line).origin), line, child, exited };
}

function clientOf(url: string) {
  /** Unlike `fetch`, this sends just the headers that it is given. */
  const begin = (method, path, headers = {}) => request(url, { method, path, headers, agent: false });
  const responseTo = async (outgoing) => {
    const [incoming] = await once(outgoing, "response");
    return { status: incoming.statusCode, headers: incoming.headers, body: await text(incoming) };
  };
  const send = (method, path, headers = {}, body = undefined) => responseTo(begin(method, path, headers).end(body));
  const pathOf = (query, parameters = {}) => `/sparql?${new URLSearchParams({ query, ...parameters })}`;
  const query = (sparql, headers = {}, parameters = {}) => send("GET", pathOf(sparql, parameters), headers);
  return {
    url,
    begin,
    responseTo,
    send,
    pathOf,
    query,
    update: (sparql, headers = BEARER) =>
      send("POST", "/sparql", { "content-type": "application/sparql-update", ...headers }, sparql),
    ask: async (pattern) => JSON.parse((await query(`ASK { ${pattern} }`)).body).boolean,
    /** Everything that the server answers to these bytes. */
    raw: (bytes) => {
      const socket = connect(Number(new URL(url).port), "127.0.0.1");
      socket.write(bytes);
      return text(socket);
    },
  };
}
