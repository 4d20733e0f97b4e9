import { realpath } from "node:fs/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ScopsError } from "../../support/errors.js";
import { printable, truncated } from "../../support/text.js";

/** A LOAD or a SERVICE whose target the operator has not allowed. */
export class RemoteRefusedError extends ScopsError {
  override name = "RemoteRefusedError";
}

const SCHEMES = ["http:", "https:", "file:"];

/** What a server may decode into a step out of the folder, after the URL has been normalised. */
const HIDDEN_STEP = /%(25)*(2f|5c|00)|%(25)+2e|(\.|%2e){2}(;|%3b)/i;

/** The URLs that one keyword may reach. */
export class AllowedTargets {
  private readonly prefixes: readonly URL[];

  constructor(
    readonly keyword: "LOAD" | "SERVICE" | "GET",
    prefixes: readonly string[] = [],
  ) {
    this.prefixes = prefixes.map((prefix) => {
      if (URL.canParse(prefix) && SCHEMES.includes(new URL(prefix).protocol)) return new URL(prefix);
      throw new ScopsError(`an allowed target of ${keyword} must be an http, https or file URL, not '${prefix}'`);
    });
  }

  /** The target as a URL, if it is allowed. */
  check(target: string, base?: URL): URL {
    const url = URL.canParse(target, base?.href) ? new URL(target, base) : undefined;
    if (url !== undefined && this.prefixes.some((prefix) => isUnder(url, prefix))) return url;
    throw this.refusal(target, base === undefined ? "" : `, to which <${base.href}> redirects`);
  }

  /** The path of an allowed file, if that is still allowed once symbolic links are followed. */
  async realPath(url: URL): Promise<string> {
    const path = await realpath(fileURLToPath(url));
    for (const prefix of this.prefixes.filter(({ protocol }) => protocol === "file:")) {
      const folder = await realpath(prefix).catch(() => undefined);
      if (folder !== undefined && isUnder(pathToFileURL(path), pathToFileURL(folder))) return path;
    }
    throw this.refusal(url.href, ", which is a link to somewhere else");
  }

  private refusal(target: string, detail: string): RemoteRefusedError {
    const reason = this.prefixes.length === 0 ? "no targets are allowed" : "it is not among the allowed targets";
    const shown = printable(truncated(target, 200));
    return new RemoteRefusedError(`${this.keyword} is refused for <${shown}>${detail}: ${reason}`);
  }
}

/** Any http or https URL, for a user who has asked for downloads. */
export class WebTargets extends AllowedTargets {
  constructor() {
    super("GET");
  }

  override check(target: string, base?: URL): URL {
    const url = URL.canParse(target, base?.href) ? new URL(target, base) : undefined;
    if (url?.protocol === "http:" || url?.protocol === "https:") return url;
    throw new RemoteRefusedError(`<${printable(truncated(target, 200))}> is not an http or https URL`);
  }
}

/** Paths are compared by whole segments, so `/data` does not allow `/database`. */
function isUnder(url: URL, prefix: URL): boolean {
  if (url.protocol !== prefix.protocol || url.host !== prefix.host) return false;
  if (url.username !== "" || url.password !== "") return false;
  if (prefix.search !== "" && url.search !== prefix.search) return false;
  if (url.pathname === prefix.pathname) return true;
  const folder = prefix.pathname.endsWith("/") ? prefix.pathname : `${prefix.pathname}/`;
  return url.pathname.startsWith(folder) && !HIDDEN_STEP.test(url.pathname.slice(folder.length));
}
