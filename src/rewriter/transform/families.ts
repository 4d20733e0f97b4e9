import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Iri } from "../../rdf/term.js";
import { append, reachable } from "../../support/collections.js";

/**
 * The axioms about properties, grouped so that no property occurs in two groups. Families interact through classes and
 * equality only, so a step can rewrite one and leave another as it is.
 */
export function familiesOf(axioms: readonly NormalAxiom[]): NormalAxiom[][] {
  const neighbours = new Map<Iri, Iri[]>();
  const byProperty = new Map<Iri, NormalAxiom[]>();
  for (const axiom of axioms) {
    const properties = rolesOf(axiom).map(propertyOf);
    if (properties.length === 0) continue;
    const [first, ...others] = properties;
    append(byProperty, first, axiom);
    for (const other of others) {
      append(neighbours, first, other);
      append(neighbours, other, first);
    }
  }

  const families: NormalAxiom[][] = [];
  for (const start of byProperty.keys()) {
    const members = [...reachable([start], (property) => neighbours.get(property) ?? [])];
    families.push(members.flatMap((property) => byProperty.get(property) ?? []));
    for (const property of members) byProperty.delete(property);
  }
  return families;
}

/** The axioms, with each family for which `rewrite` gives others replaced by those. */
export function rewriteFamilies(
  axioms: readonly NormalAxiom[],
  rewrite: (family: readonly NormalAxiom[]) => readonly NormalAxiom[] | undefined,
): NormalAxiom[] {
  const rewritten = familiesOf(axioms).flatMap((family) => {
    const replacement = rewrite(family);
    return replacement === undefined ? [] : { family, replacement };
  });
  const replaced = new Set(rewritten.flatMap(({ family }) => family));
  return [...axioms.filter((axiom) => !replaced.has(axiom)), ...rewritten.flatMap(({ replacement }) => replacement)];
}

/** Whether nominals can force an implied individual to be a named one, and so bound the size of a model. */
export function nominalsCanMerge(index: AxiomIndex): boolean {
  return index.hasNominalConclusions || (index.nominalRoles.length > 0 && index.all("atMost").length > 0);
}

/** The roles of which the axiom looks at both ends of an edge at once, which no class can do in its place. */
export function rolesReadAsPairs(axiom: NormalAxiom): readonly Role[] {
  const kinds: readonly NormalAxiom["kind"][] = ["someSelf", "disjointRoles", "key", "rule", "negativePropertyFact"];
  return kinds.includes(axiom.kind) ? rolesOf(axiom) : [];
}
