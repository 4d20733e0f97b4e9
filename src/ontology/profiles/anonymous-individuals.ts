/** The restrictions on anonymous individuals in OWL 2 DL (Structural Specification, section 11.2). */
import { isBlankNode } from "../../rdf/term.js";
import { append, reachable } from "../../support/collections.js";
import type { Axiom, Individual, OfKind } from "../model.js";
import { signatureOf } from "../signature.js";
import { firstReason, type Part, partsOf, type Violation, violationsOf } from "./parts.js";

type Edge = OfKind<Axiom, "ObjectPropertyAssertion">;

export function hasAnonymousIndividual(axiom: Axiom): boolean {
  return [...signatureOf([axiom]).individuals].some(isBlankNode);
}

export function anonymousIndividualViolations(axioms: readonly Axiom[]): Violation[] {
  const misplaced = (part: Part) =>
    namedPlacesOf(part).some(isBlankNode) ? `${part.kind} cannot have an anonymous individual` : undefined;
  return [
    ...violationsOf(axioms, (axiom) => firstReason(partsOf(axiom), misplaced)),
    ...forestViolations(axioms.filter((axiom) => axiom.kind === "ObjectPropertyAssertion") as Edge[]),
  ];
}

function namedPlacesOf(part: Part): readonly Individual[] {
  if ("individuals" in part) return part.individuals;
  if (part.kind === "ObjectHasValue") return [part.value];
  if (part.kind === "NegativeObjectPropertyAssertion") return [part.subject, part.object];
  return part.kind === "NegativeDataPropertyAssertion" ? [part.subject] : [];
}

/** Anonymous individuals must form trees, each with a root that has at most one edge to a named individual. */
function forestViolations(edges: readonly Edge[]): Violation[] {
  const inner = new Map<Individual, Edge[]>();
  const outer = new Map<Individual, Edge[]>();
  for (const edge of edges) {
    const ends = [edge.subject, edge.object].filter(isBlankNode);
    for (const end of ends) append(ends.length === 2 ? inner : outer, end, edge);
  }

  const violations: Violation[] = [];
  const seen = new Set<Individual>();
  const innerOf = (node: Individual) => inner.get(node) ?? [];
  const outerOf = (node: Individual) => outer.get(node) ?? [];
  for (const start of [...inner.keys(), ...outer.keys()]) {
    if (seen.has(start)) continue;
    const nodes = [...reachable([start], (node) => innerOf(node).flatMap(({ subject, object }) => [subject, object]))];
    for (const node of nodes) seen.add(node);
    const links = new Set(nodes.flatMap(innerOf));
    if (links.size >= nodes.length) {
      for (const axiom of links) violations.push({ axiom, reason: "anonymous individuals do not form a tree" });
    } else if (nodes.every((node) => outerOf(node).length > 1)) {
      const reason = "every anonymous individual of a tree has several edges to named individuals";
      for (const axiom of outerOf(start)) violations.push({ axiom, reason });
    }
  }
  return violations;
}
