const PARTS = /^([a-z][a-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

type Parts = readonly (string | undefined)[];

/** Resolves a reference that has no scheme (RFC 3986, section 5.2). Unlike `URL`, it normalises nothing. */
export function resolveIri(reference: string, base: string): string {
  const [, , authority, path = "", query, fragment = ""]: Parts = PARTS.exec(reference) ?? [];
  const [, scheme = "", baseAuthority = "", basePath = "", baseQuery = ""]: Parts = PARTS.exec(base) ?? [];
  if (authority === undefined && path === "") {
    return scheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  }
  const folder = baseAuthority !== "" && basePath === "" ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  const merged = authority !== undefined || path.startsWith("/") ? path : folder + path;
  return scheme + (authority ?? baseAuthority) + withoutDotSegments(merged) + (query ?? "") + fragment;
}

function withoutDotSegments(path: string): string {
  const root = path.startsWith("/") ? "/" : "";
  const segments = path.slice(root.length).split("/");
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment === "..") kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  }
  return root + kept.join("/");
}
