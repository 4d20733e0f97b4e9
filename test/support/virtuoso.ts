import { execFile, spawn } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { freePorts } from "./free-ports.js";

/** Virtuoso has no default graph, so triples that name no graph are put in this one. */
export const DATA_GRAPH = "urn:test:data";
export const WRITER = { name: "writer", password: "s3cret/p@ss" };

const MISSING = "this test needs Debian's virtuoso-opensource-7-bin; `npm test` runs the tests that need nothing";

export type Virtuoso = Awaited<ReturnType<typeof startVirtuoso>>;

/** A server on loopback with a throwaway database. It cuts every result at `maxRows`. */
export async function startVirtuoso({ maxRows = 1000 } = {}) {
  const folder = await mkdtemp(join(tmpdir(), "scops-virtuoso-"));
  const [sqlPort, httpPort] = await freePorts(2);
  await writeFile(join(folder, "virtuoso.ini"), settings(folder, sqlPort, httpPort, maxRows));
  const server = spawn("virtuoso-t", ["+foreground", "+configfile", "virtuoso.ini"], { cwd: folder });
  const kill = () => server.kill("SIGKILL");
  const closed = new Promise((resolve) => server.on("close", resolve));
  process.on("exit", kill);

  async function stop() {
    process.off("exit", kill);
    kill();
    await closed;
    await rm(folder, { recursive: true, force: true });
  }

  async function sql(statements: string) {
    const address = `127.0.0.1:${sqlPort}`;
    const { stdout, stderr } = await promisify(execFile)("isql-vt", [address, "dba", "dba", `exec=${statements}`]);
    if (`${stdout}${stderr}`.includes("*** Error")) throw new Error(`Virtuoso: ${stderr}${stdout}`);
  }

  try {
    await online(server);
    await sql(`
      grant SPARQL_UPDATE to "SPARQL";
      DB.DBA.RDF_DEFAULT_USER_PERMS_SET('nobody', 7);
      DB.DBA.USER_CREATE('${WRITER.name}', '${WRITER.password}');
      grant SPARQL_UPDATE to "${WRITER.name}";
      create table DB.DBA.OWN_GRAPHS (G IRI_ID_8 primary key);
      insert into DB.DBA.OWN_GRAPHS select distinct G from DB.DBA.RDF_QUAD;
      create procedure DB.DBA.TEST_LOAD(in path varchar) {
        DB.DBA.TTLP(file_to_string_output(path), '', '${DATA_GRAPH}', 512); commit work; return 1; };
      create procedure DB.DBA.TEST_CLEAR() {
        delete from DB.DBA.RDF_QUAD where G not in (select G from DB.DBA.OWN_GRAPHS); commit work; return 1; };
      grant execute on DB.DBA.TEST_LOAD to "SPARQL";
      grant execute on DB.DBA.TEST_CLEAR to "SPARQL";`);
  } catch (error) {
    await stop();
    throw error;
  }

  const url = `http://127.0.0.1:${httpPort}/sparql`;

  /** Over HTTP, which is much quicker than starting the SQL client. */
  async function call(procedure: string) {
    const body = new URLSearchParams({ query: `SELECT (sql:${procedure} AS ?done) {}` });
    const response = await fetch(url, { method: "POST", body, headers: { connection: "close" } });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
  }

  let files = 0;
  return {
    /** Anyone may query and update here. */
    url,
    /** This endpoint asks for Digest authentication, and the URL has the credentials. */
    authenticatedUrl: `http://${WRITER.name}:${encodeURIComponent(WRITER.password)}@127.0.0.1:${httpPort}/sparql-auth`,
    /** Adds N-Triples or N-Quads. */
    async load(text: string) {
      const file = join(folder, `data-${files++}.nq`);
      await writeFile(file, text);
      await call(`TEST_LOAD('${file}')`);
      await rm(file);
    },
    /** Removes all but the server's own graphs. */
    clear: () => call("TEST_CLEAR()"),
    stop,
  };
}

function online(server: ReturnType<typeof spawn>) {
  return new Promise<void>((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer) => {
      log += chunk.toString();
      if (log.includes("Server online at")) resolve();
    };
    server.stdout?.on("data", read);
    server.stderr?.on("data", read);
    server.on("error", (cause) => reject(new Error(MISSING, { cause })));
    server.on("exit", () => reject(new Error(`Virtuoso did not start:\n${log}`)));
  });
}

function settings(folder: string, sqlPort: number, httpPort: number, maxRows: number) {
  return `
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase

[TempDatabase]
DatabaseFile = virtuoso-temp.db
TransactionFile = virtuoso-temp.trx

[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
DirsAllowed = ${folder}
NumberOfBuffers = 20000
MaxDirtyBuffers = 15000
CheckpointInterval = 0
SchedulerInterval = 0
CaseMode = 2
ThreadsPerQuery = 1
MaxSortedTopRows = ${maxRows}

[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
ServerRoot = ${folder}
ServerThreads = 10
MaxKeepAlives = 10
KeepAliveTimeout = 10

[SPARQL]
ResultSetMaxRows = ${maxRows}
`;
}
