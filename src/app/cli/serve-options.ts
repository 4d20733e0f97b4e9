import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_SETTINGS, MEBIBYTE } from "../server/settings.js";

const UNITS: Readonly<Record<string, number>> = { "": 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };
/** Timers cannot run for much longer than 24 days. */
const MAX_TIMEOUT_SECONDS = 1_000_000;

export function addServeOptions(command: Command): Command {
  const { host, port, maxBodyBytes, maxQueryBytes, maxQueries, timeoutSeconds } = DEFAULT_SETTINGS;
  const size = (flags: string, description: string, bytes: number) =>
    new Option(flags, description).argParser(parseSize).default(bytes, `${bytes / MEBIBYTE}M`);
  return command
    .option("--port <number>", "0 picks a free one", wholeNumber(0, 65535), port)
    .option("--host <address>", "the interface to listen on", parseHost, host)
    .option("--token <secret>", "allow writes to those who send it (also SCOPS_TOKEN); otherwise read-only")
    .addOption(new Option("--token-file <file>", "take the token from a file").conflicts("token"))
    .option("--cors <origin...>", "let pages from these origins, or *, use the endpoint", listOf(parseOrigin))
    .option("--allow-host <name...>", "answer to these host names too, as behind a proxy", listOf(parseHostName))
    .option("--allow-load <prefix...>", "let LOAD fetch these URLs and those below them", listOf(parseUrlPrefix))
    .option("--allow-service <prefix...>", "let SERVICE call these URLs and those below them", listOf(parseUrlPrefix))
    .addOption(size("--max-body <size>", "the largest request body", maxBodyBytes))
    .addOption(size("--max-memory <size>", "the most memory for one query", maxQueryBytes))
    .option("--max-queries <number>", "how many queries run at once", wholeNumber(1, 1024), maxQueries)
    .option("--timeout <seconds>", "the most time for one query or update", parseSeconds, timeoutSeconds)
    .option("--quiet", "do not log requests");
}

function listOf(parse: (text: string) => string) {
  return (text: string, earlier: readonly string[] = []) => [...earlier, parse(text)];
}

function wholeNumber(least: number, most: number) {
  return (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_TIMEOUT_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds above 0, up to ${MAX_TIMEOUT_SECONDS}.`);
}

function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?)(?:([kmg])i?)?b?$/.exec(text.toLowerCase());
  const bytes = match === null ? 0 : Math.floor(Number(match[1]) * UNITS[match[2] ?? ""]);
  if (bytes > 0) return bytes;
  throw new InvalidArgumentError("Give a size such as 500K, 64M or 2G.");
}

/** An empty host, as from a variable that is not set, would mean every interface. */
function parseHost(text: string): string {
  if (text.trim() !== "") return text;
  throw new InvalidArgumentError("Give an address, such as 0.0.0.0 for every interface.");
}

function parseOrigin(text: string): string {
  if (text === "*") return text;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url !== undefined && url.href === `${url.origin}/`) return url.origin;
  throw new InvalidArgumentError("Give an origin such as https://app.example.org, or *.");
}

function parseHostName(text: string): string {
  if (/^[\w.-]+$/.test(text)) return text.toLowerCase().replace(/\.$/, "");
  throw new InvalidArgumentError("Give a name without a scheme or a port, such as sparql.example.org.");
}

function parseUrlPrefix(text: string): string {
  if (/^(?:https?|file):/i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("Give an http, https or file URL, such as https://example.org/data/.");
}
