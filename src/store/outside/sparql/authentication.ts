/**
 * HTTP authentication at one endpoint. The first request has none, so that a server that wants Digest (RFC 7616) never
 * sees the password. Any other server then gets Basic (RFC 7617), since it may show less to strangers without a word.
 */
import { createHash, randomBytes } from "node:crypto";
import { unescape } from "node:querystring";

export const UNAUTHORIZED = 401;

const HASHES: ReadonlyMap<string, string> = new Map([
  ["MD5", "md5"],
  ["SHA-256", "sha256"],
]);

export class Credentials {
  private readonly user: string;
  private readonly password: string;
  private readonly basic: string;
  private readonly secrets: readonly string[];
  private challenge: ReadonlyMap<string, string> | undefined;
  private uses = 0;
  private hasAsked = false;

  constructor(url: URL) {
    this.user = unescape(url.username);
    this.password = unescape(url.password);
    this.basic = Buffer.from(`${this.user}:${this.password}`).toString("base64");
    this.secrets = [this.basic, url.password, this.password].filter((secret) => secret !== "");
  }

  /** The value of the header Authorization, for a POST. */
  authorization(target: string): string | undefined {
    if (!this.hasAsked) return undefined;
    if (this.challenge === undefined) return `Basic ${this.basic}`;
    const parameters: Partial<Record<string, string>> = Object.fromEntries(this.challenge);
    const { realm = "", nonce = "", algorithm = "MD5", qop, opaque } = parameters;
    const hash = (...parts: string[]) =>
      createHash(HASHES.get(algorithm.toUpperCase()) ?? "md5")
        .update(parts.join(":"))
        .digest("hex");
    const nc = (++this.uses).toString(16).padStart(8, "0");
    const cnonce = randomBytes(16).toString("hex");
    const protection = qop === undefined ? [] : [nc, cnonce, "auth"];
    const response = hash(hash(this.user, realm, this.password), nonce, ...protection, hash("POST", target));

    const username = Buffer.from(this.user).toString("latin1");
    const quoted = Object.entries({ username, realm, nonce, uri: target, response, opaque, cnonce: qop && cnonce });
    const fields = quoted.flatMap(([name, value]) =>
      value === undefined ? [] : `${name}="${value.replace(/["\\]/g, "\\$&")}"`,
    );
    fields.push(`algorithm=${algorithm}`);
    if (qop) fields.push("qop=auth", `nc=${nc}`);
    return `Digest ${fields.join(", ")}`;
  }

  /** Takes note of an answer, and says whether the request is worth another try. */
  learn(status: number, challenges: readonly string[]): boolean {
    const wasAnonymous = !this.hasAsked;
    this.hasAsked = true;
    if (status === UNAUTHORIZED && this.acceptDigest(challenges)) return true;
    return wasAnonymous && status >= 400 && status < 500;
  }

  private acceptDigest(challenges: readonly string[]): boolean {
    const digests = challenges.flatMap((challenge) => /\bDigest\s+(.*)/i.exec(challenge)?.[1] ?? []).map(parametersOf);
    const usable = digests.find((digest) => HASHES.has(digest.get("algorithm")?.toUpperCase() ?? "MD5"));
    if (usable === undefined) return false;
    this.challenge = usable;
    this.uses = 0;
    return true;
  }

  /** A server's message may repeat what it was sent. */
  conceal(text: string): string {
    return this.secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text);
  }
}

function parametersOf(challenge: string): Map<string, string> {
  const parameters = challenge.matchAll(/(\w+)=("(?:[^"\\]|\\.)*"|[^\s,]*)/g);
  const unquoted = (value: string) => (value.startsWith('"') ? value.slice(1, -1).replace(/\\(.)/g, "$1") : value);
  return new Map(Array.from(parameters, ([, name, value]) => [name.toLowerCase(), unquoted(value)]));
}
