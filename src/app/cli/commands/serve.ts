import { readFile } from "node:fs/promises";
import { completenessOf } from "../../../engine/answering/completeness.js";
import { causeOf, InputError } from "../../../support/errors.js";
import { counted } from "../../../support/text.js";
import type { Database } from "../../database.js";
import { startServer } from "../../server/server.js";
import { DEFAULT_SETTINGS, type Settings } from "../../server/settings.js";
import { EXIT, type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { loadInputs, methodOf, openAndChange, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines, say } from "../messages.js";
import { writeReport } from "../report.js";

export interface ServeOptions extends ReasoningOptions {
  readonly port: number;
  readonly host: string;
  readonly token?: string;
  readonly tokenFile?: string;
  readonly cors?: readonly string[];
  readonly allowHost?: readonly string[];
  readonly allowLoad?: readonly string[];
  readonly allowService?: readonly string[];
  readonly maxBody: number;
  readonly maxMemory: number;
  readonly maxQueries: number;
  readonly timeout: number;
  readonly quiet?: boolean;
}

export async function serve(inputs: readonly string[], options: ServeOptions): Promise<ExitStatus> {
  const settings = settingsOf(options, await tokenOf(options));
  if (settings.token !== undefined && options.store !== undefined) {
    throw new UsageError("a server over --store is read-only, so it takes no token");
  }
  const database = await (settings.token === undefined ? loadInputs(inputs, options) : openToWrite(inputs, options));
  try {
    const completeness = completenessOf(database.gaps);
    new CompletenessLines().say(`${counted(database.tripleCount, "triple")} (${methodOf(database)})`, completeness);
    await writeReport(options.report, database, completeness);
    const status = exitStatusOf(completeness, options);
    if (status === EXIT.done) await listenUntilStopped(database, { ...settings, inputs }, options);
    return status;
  } finally {
    await database.close();
  }
}

function openToWrite(inputs: readonly string[], options: ServeOptions): Promise<Database> {
  if (inputs.length === 0) return openAndChange(options, { create: "at-once" }, () => Promise.resolve());
  if (options.db === undefined) return loadInputs(inputs, options);
  // Storing them at every start would bring back what clients have deleted, and repeat their blank nodes.
  throw new UsageError("a server that writes to --db takes no other input: store it first, with `scops load`");
}

async function listenUntilStopped(database: Database, settings: Settings, { db, store }: ServeOptions): Promise<void> {
  const server = await startServer(database, settings);
  // The listeners stay, as npm passes on a Ctrl-C that the terminal has sent already.
  const signalled = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  // Whoever reads the log may go away, and clients should not notice.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

  if (store !== undefined) say("read-only: Scops does not update an outside store");
  else if (settings.token === undefined) say("read-only: a token (--token-file) allows writes");
  else if (db === undefined) say("writes are kept in memory only: --db stores them");
  if (!server.isOnLoopback) {
    say("warning: anyone who can reach this port can read everything, and HTTP is not encrypted");
  }
  say(`the workbench is at ${server.url}/`);
  process.stdout.write(`${server.url}/sparql\n`);
  await signalled;
  await server.stop();
}

async function tokenOf({ token, tokenFile }: ServeOptions): Promise<string | undefined> {
  const text = tokenFile === undefined ? (token ?? (process.env.SCOPS_TOKEN || undefined)) : await readToken(tokenFile);
  if (text === undefined || /^[!-~]+$/.test(text)) return text;
  throw new UsageError("the token must be one or more printable ASCII characters, without spaces");
}

async function readToken(file: string): Promise<string> {
  try {
    return (await readFile(file, "utf8")).trim();
  } catch (error) {
    throw new InputError({ file }, `cannot be read: ${causeOf(error)}`);
  }
}

function settingsOf(options: ServeOptions, token: string | undefined): Settings {
  return {
    ...DEFAULT_SETTINGS,
    host: options.host,
    port: options.port,
    token,
    origins: options.cors ?? [],
    hostNames: options.allowHost ?? [],
    remote: { allowLoad: options.allowLoad, allowService: options.allowService },
    maxBodyBytes: options.maxBody,
    maxQueryBytes: options.maxMemory,
    maxQueries: options.maxQueries,
    timeoutSeconds: options.timeout,
    log: options.quiet ? undefined : say,
  };
}
