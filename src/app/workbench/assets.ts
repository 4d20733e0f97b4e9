/** The page, and the files that `scripts/bundle-workbench.js` makes for it. */
import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Route } from "../server/route.js";

const NONCE_PLACEHOLDER = "{{nonce}}";

export const PAGE_ROUTE: Route = {
  async GET(exchange) {
    const nonce = randomBytes(16).toString("base64");
    const page = (await readAsset("index.html")).replace(NONCE_PLACEHOLDER, nonce);
    exchange.setHeaders({ "Content-Security-Policy": policyFor(nonce), "Referrer-Policy": "same-origin" });
    await exchange.stream([page], "text/html");
  },
};

export const ASSET_ROUTES: Readonly<Record<string, Route>> = {
  "/workbench/workbench.js": assetRoute("workbench.js", "text/javascript"),
  "/workbench/workbench.css": assetRoute("workbench.css", "text/css"),
  "/workbench/icon.svg": assetRoute("icon.svg", "image/svg+xml"),
};

/** The nonce is for the editor's style sheet. Trusted Types, with no policy allowed, keep any string from being HTML. */
function policyFor(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join("; ");
}

function assetRoute(name: string, mediaType: string): Route {
  return { GET: async (exchange) => exchange.stream([await readAsset(name)], mediaType) };
}

/** This module runs from the sources, the library and the bundled command, so only the package's root is fixed. */
function readAsset(name: string): Promise<string> {
  const root = dirname(createRequire(import.meta.url).resolve("scops/package.json"));
  return readFile(join(root, "dist", "workbench", name), "utf8");
}
