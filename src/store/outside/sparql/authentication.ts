/** HTTP authentication: Basic (RFC 7617), until the server asks for Digest (RFC 7616). */
import { createHash, randomBytes } from "node:crypto";
import { unescape } from "node:querystring";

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

  constructor(url: URL) {
    this.user = unescape(url.username);
    this.password = unescape(url.password);
    this.basic = Buffer.from(`${this.user}:${this.password}`).toString("base64");
    this.secrets = [this.basic, url.password, this.password].filter((secret) => secret !== "");
  }

  /** The value of the header Authorization, for a POST. */
  authorization(target: string): string {
    if (this.challenge === undefined) return `Basic ${this.basic}`;
    const {
      realm = "",
      nonce = "",
      algorithm = "MD5",
      qop,
      opaque,
    } = Object.fromEntries(this.challenge) as Partial<Record<string, string>>;
    const hash = (...parts: string[]) =>
      createHash(HASHES.get(algorithm.toUpperCase()) ?? "md5")
        .update(parts.join(":"))
        .digest("hex");
    const [nc, cnonce] = [(++this.uses).toString(16).padStart(8, "0"), randomBytes(16).toString("hex")];
    const protection = qop === undefined ? [] : [nc, cnonce, "auth"];
    const response = hash(hash(this.user, realm, this.password), nonce, ...protection, hash("POST", target));

    const username = Buffer.from(this.user).toString("latin1");
    const quoted = Object.entries({ username, realm, nonce, uri: target, response, opaque, cnonce: qop && cnonce });
    const fields = quoted.flatMap(([name, value]) =>
      value === undefined ? [] : `${name}="${value.replace(/["\\]/g, "\\$&")}"`,
    );
    return `Digest ${[...fields, `algorithm=${algorithm}`, ...(qop ? ["qop=auth", `nc=${nc}`] : [])].join(", ")}`;
  }

  /** Whether one of the challenges is worth another try. */
  accept(challenges: readonly string[]): boolean {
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
