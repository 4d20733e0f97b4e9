import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { freePorts } from "./free-ports.js";

export const PASSWORD = "s3cret/p@ss";

const VERSIONS = "/usr/lib/postgresql";
const MISSING = "this test needs Debian's postgresql; `npm test` runs the tests that need nothing";
const SETTINGS = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "fsync=off",
  "full_page_writes=off",
  "lc_messages=C",
  // A server that is killed would leave the other kinds behind.
  "dynamic_shared_memory_type=mmap",
];

export type Postgres = Awaited<ReturnType<typeof startPostgres>>;

/** A server on loopback with a throwaway cluster. Its URLs have the user `postgres`, and `PASSWORD`. */
export async function startPostgres() {
  const programs = programFolder();
  const folder = await mkdtemp(join(tmpdir(), "scops-postgres-"));
  const owner = serverAccount();
  if (owner !== undefined) chownSync(folder, owner.uid, owner.gid);
  const options = { ...owner, cwd: folder };
  const [port] = await freePorts(1);
  const urlOf = (database) => `postgres://postgres:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${database}`;
  let server, closed;

  /** Starts the server again after `crash`. */
  async function start() {
    const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
    server = spawn(join(programs, "postgres"), ["-D", "data", "-p", String(port), ...settings], options);
    closed = once(server, "close");
    await ready(server);
  }

  /** Ends every process of the server at once, without a checkpoint. */
  async function crash() {
    server?.kill("SIGQUIT");
    await closed;
  }

  function atExit() {
    server?.kill("SIGQUIT");
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async function stop() {
    process.off("exit", atExit);
    await crash();
    await rm(folder, { recursive: true, force: true });
  }

  process.on("exit", atExit);
  try {
    writeFileSync(join(folder, "password"), PASSWORD, { mode: 0o644 });
    const cluster = ["-D", "data", "-U", "postgres", "--pwfile=password", "-A", "md5", "-E", "UTF8", "--no-locale"];
    await promisify(execFile)(join(programs, "initdb"), [...cluster, "--no-sync"], options);
    await start();
  } catch (error) {
    await stop();
    throw error;
  }

  let databases = 0;
  async function newDatabase() {
    const name = `test${++databases}`;
    await runSql(urlOf("postgres"), `CREATE DATABASE ${name} STRATEGY FILE_COPY`);
    return urlOf(name);
  }
  return { url: urlOf("postgres"), port, newDatabase, crash, start, stop };
}

/** The rows of the last statement. */
export async function runSql(url: string, statements: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return [await client.query({ text: statements, rowMode: "array" })].flat().at(-1).rows;
  } finally {
    await client.end();
  }
}

function programFolder() {
  const versions = existsSync(VERSIONS) ? readdirSync(VERSIONS).sort((a, b) => Number(b) - Number(a)) : [];
  const folder = versions.map((name) => join(VERSIONS, name, "bin")).find((bin) => existsSync(join(bin, "initdb")));
  if (folder === undefined) throw new Error(MISSING);
  return folder;
}

/** PostgreSQL refuses to run as root. */
function serverAccount() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  return { uid, gid };
}

function ready(server) {
  return new Promise<void>((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (chunk) => {
      log = log.slice(-4000) + chunk;
      if (log.includes("ready to accept connections")) resolve();
    });
    server.on("error", reject);
    server.on("exit", () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}
