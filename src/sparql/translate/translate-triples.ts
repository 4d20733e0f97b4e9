import { type Iri, isBlankNode } from "../../rdf/term.js";
import type { Operation, Path, TriplePattern, VariableOrTerm } from "../algebra.js";
import type * as Tree from "./tree.js";
import type { Translation, TreeTerm } from "./translation.js";

type PathPattern = Extract<Operation, { kind: "path" }>;

/** Adjacent triple patterns, as one basic graph pattern and the paths that it cannot express (section 18.2.2.4). */
export function translateTriples(block: readonly Tree.Triple[], translation: Translation): Operation[] {
  const triples: TriplePattern[] = [];
  const paths: PathPattern[] = [];

  const node = (source: TreeTerm) => {
    const term = translation.term(source);
    if (isBlankNode(term)) translation.claimLabel(term, block);
    return term;
  };
  const addPath = (subject: VariableOrTerm, path: Path, object: VariableOrTerm): void => {
    if (path.kind === "link") triples.push([subject, path.iri, object]);
    else if (path.kind === "inverse") addPath(object, path.path, subject);
    else if (path.kind !== "sequence") paths.push({ kind: "path", subject, path, object });
    else {
      const stops = [subject, ...path.paths.slice(1).map(() => translation.freshVariable()), object];
      path.paths.forEach((step, index) => addPath(stops[index], step, stops[index + 1]));
    }
  };
  for (const { subject, predicate, object } of block) {
    if ("termType" in predicate) triples.push([node(subject), node(predicate), node(object)]);
    else addPath(node(subject), translatePath(predicate, translation), node(object));
  }

  return [{ kind: "bgp", triples }, ...paths];
}

const UNARY_PATHS = { "^": "inverse", "*": "zeroOrMore", "+": "oneOrMore", "?": "zeroOrOne" } as const;

function translatePath(path: Tree.Path, translation: Translation): Path {
  if ("termType" in path) return { kind: "link", iri: translation.iri(path) };
  const parts = () => translation.below(1, () => path.items.map((item) => translatePath(item, translation)));
  switch (path.pathType) {
    case "/":
      return { kind: "sequence", paths: parts() };
    case "|":
      return { kind: "alternative", paths: parts() };
    case "!":
      return negatedPropertySet(path.items[0], translation);
    default:
      return { kind: UNARY_PATHS[path.pathType], path: parts()[0] };
  }
}

function negatedPropertySet(set: Tree.Path | readonly [], translation: Translation): Path {
  const forward: Iri[] = [];
  const backward: Iri[] = [];
  const collect = (member: typeof set | undefined, iris: Iri[]): void => {
    if (member === undefined) throw translation.error("expected a property after '|'");
    if ("termType" in member) iris.push(translation.iri(member));
    if ("items" in member) member.items.forEach((item) => collect(item, member.pathType === "^" ? backward : iris));
  };
  collect(set, forward);

  const negated: Path = { kind: "negated", iris: forward };
  const inverse: Path = { kind: "inverse", path: { kind: "negated", iris: backward } };
  if (backward.length === 0) return negated;
  return forward.length === 0 ? inverse : { kind: "alternative", paths: [negated, inverse] };
}
