/** Who may ask: the checks of host, origin and token. */
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { BlockList, isIP } from "node:net";
import { COMPLETENESS_HEADER, GAPS_HEADER } from "./completeness-headers.js";
import { HttpError } from "./http-error.js";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8, "ipv4");
LOOPBACK.addAddress("::1", "ipv6");

const HOST_AND_PORT = /^(?:\[[0-9a-f:.]+\]|[\w.-]+)(?::\d{1,5})?$/i;
const CHALLENGES = ['Basic realm="scops", charset="UTF-8"', 'Bearer realm="scops"'];

export function isLoopback(address: string): boolean {
  const family = isIP(address);
  return family !== 0 && LOOPBACK.check(address, family === 4 ? "ipv4" : "ipv6");
}

/**
 * A page whose name has been rebound to this machine still sends that name. Addresses and `localhost` cannot be
 * rebound. Without `allowedNames`, any well-formed name will do.
 */
export function checkHost(host: string, allowedNames: readonly string[] | undefined): void {
  if (!HOST_AND_PORT.test(host) || !URL.canParse(`http://${host}`)) {
    throw new HttpError(400, "the Host header is malformed");
  }
  const name = new URL(`http://${host}`).hostname.replace(/^\[|[\].]$/g, "");
  const isFixed = isIP(name) !== 0 || name === "localhost" || name.endsWith(".localhost");
  if (isFixed || allowedNames === undefined || allowedNames.includes(name)) return;
  throw new HttpError(403, `this server does not answer to the name ${name}: --allow-host adds names`);
}

/**
 * The CORS headers for a request. One from a foreign page is refused outright, not just left unreadable: a browser
 * would send a form there with the password that it remembers.
 */
export function crossOriginHeaders(headers: IncomingHttpHeaders, origins: readonly string[]): Record<string, string> {
  const { origin, host } = headers;
  const refusal = () => new HttpError(403, "pages from other origins may not use this server: --cors allows them");
  if (origin === undefined) {
    const isEmbedded = headers["sec-fetch-mode"] === "no-cors" && headers["sec-fetch-site"]?.endsWith("-site");
    if (isEmbedded) throw refusal();
    return {};
  }
  if (isOwnOrigin(origin, host)) return {};
  if (!origins.includes(origin) && !origins.includes("*")) throw refusal();
  return {
    "Access-Control-Allow-Origin": origins.includes(origin) ? origin : "*",
    "Access-Control-Expose-Headers": `${COMPLETENESS_HEADER}, ${GAPS_HEADER}, Location`,
  };
}

function isOwnOrigin(origin: string, host: string | undefined): boolean {
  return URL.canParse(origin) && new URL(origin).host === host?.toLowerCase();
}

/** Why the request may not write, if it may not. */
export function writeRefusal(headers: IncomingHttpHeaders, token: string | undefined): HttpError | undefined {
  if (token === undefined) return new HttpError(403, "this server is read-only: it was started without a token");
  const offered = offeredToken(headers);
  if (offered !== undefined && timingSafeEqual(digest(offered), digest(token))) return undefined;
  const reason = offered === undefined ? "writing needs the token, as `Authorization: Bearer TOKEN`" : "wrong token";
  return new HttpError(401, reason, { "WWW-Authenticate": CHALLENGES });
}

function offeredToken({ authorization = "", origin, host }: IncomingHttpHeaders): string | undefined {
  const [scheme, credentials] = authorization.split(/ +/);
  if (scheme.toLowerCase() === "bearer") return credentials;
  // A browser adds a remembered password by itself, so that shows nothing about a page that `--cors *` lets in.
  if (scheme.toLowerCase() !== "basic" || (origin !== undefined && !isOwnOrigin(origin, host))) return undefined;
  const userAndPassword = Buffer.from(credentials ?? "", "base64").toString();
  return userAndPassword.slice(userAndPassword.indexOf(":") + 1);
}

/** Digests have one length, so comparing them takes the same time for any guess. */
function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
