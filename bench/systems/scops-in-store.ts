import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BenchError } from "../harness/bench-error.js";
import type { Context } from "../harness/benchmark.js";
import { type ScopsCommand, scopsQuerying } from "./scops.js";

/** The file that `sqlite` stands for. It stays after a run. */
export function sqliteFileOf({ scratch }: Context): string {
  return join(scratch, "store.sqlite");
}

/** `store` is `oxigraph`, `sqlite` or a URL. Each run starts with an empty store, but an endpoint must hold the data. */
export function scopsQueryingIn(store: string, context: Context): ScopsCommand {
  const { ontology, data } = context.workload;
  const querying = (name: string, inputs = [ontology, data]) =>
    scopsQuerying(context, undefined, [...inputs, "--store", name]);
  if (store === "oxigraph") return { ...querying(store), label: "Oxigraph" };
  if (store === "sqlite") {
    const command = querying(`sqlite:${sqliteFileOf(context)}`);
    const run = () => {
      rmSync(sqliteFileOf(context), { force: true });
      return command.run();
    };
    return { ...command, label: "SQLite", run };
  }

  const url = urlOf(store);
  if (url.protocol.startsWith("http")) return { ...querying(store, [ontology]), label: `${url.host}, loaded before` };
  const schema = `scops_bench_${randomUUID().replaceAll("-", "")}`;
  url.searchParams.set("schema", schema);
  const command = querying(url.href);
  const run = async () => {
    const measurement = await command.run();
    await dropSchema(url, schema);
    return measurement;
  };
  return { ...command, label: `PostgreSQL at ${url.host}`, run };
}

/** For each query of the last run, a digest of its rows in any order. */
export function answerDigests({ scratch }: Context): Map<string, string> {
  const folder = join(scratch, "answers");
  const digestOf = (name: string) => {
    const rows = readFileSync(join(folder, name), "utf8").split("\n").sort();
    return createHash("sha256").update(rows.join("\n")).digest("hex");
  };
  return new Map(readdirSync(folder).map((name) => [name, digestOf(name)]));
}

function urlOf(store: string): URL {
  if (!/^(https?|postgres(ql)?):/.test(store) || !URL.canParse(store)) {
    throw new BenchError("a store is oxigraph, sqlite, or the URL of a PostgreSQL database or of a SPARQL endpoint");
  }
  const url = new URL(store);
  if (url.password === "" && !url.searchParams.has("password")) return url;
  throw new BenchError("a failed command is shown in full, so give the password in PGPASSWORD or SCOPS_STORE_PASSWORD");
}

async function dropSchema(url: URL, schema: string): Promise<void> {
  const { default: pg } = await import("pg");
  const signedIn = new URL(url);
  signedIn.password = encodeURIComponent(process.env.SCOPS_STORE_PASSWORD ?? "");
  const client = new pg.Client(signedIn.href);
  await client.connect();
  await client.query(`DROP SCHEMA ${schema} CASCADE`).finally(() => client.end());
}
