import type { Iri } from "../../rdf/term.js";
import type { Path } from "../algebra.js";

const MODIFIERS = { zeroOrMore: "*", oneOrMore: "+", zeroOrOne: "?" } as const;

export function printPath(path: Path, printIri: (iri: Iri) => string): string {
  const operand = (part: Path) => (part.kind === "link" ? printIri(part.iri) : `(${printPath(part, printIri)})`);
  switch (path.kind) {
    case "link":
      return printIri(path.iri);
    case "inverse":
      return `^${operand(path.path)}`;
    case "zeroOrMore":
    case "oneOrMore":
    case "zeroOrOne":
      return operand(path.path) + MODIFIERS[path.kind];
    case "sequence":
      return path.paths.map(operand).join("/");
    case "alternative":
      return path.paths.map(operand).join("|");
    case "negated":
      return `!(${path.iris.map(printIri).join("|")})`;
  }
}
