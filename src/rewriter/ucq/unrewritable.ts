import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity } from "../../ontology/normal-form/role-hierarchy.js";
import { isBlankNode } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import type { ConjunctiveQuery } from "./conjunctive-query.js";

/** Why some of the query's atoms may hold of an unnamed individual in a way that no rewriting step accounts for. */
export function unrewritable(query: ConjunctiveQuery, ontology: SaturatedOntology): string[] {
  const withGivenValues = propertiesWithGivenValues(ontology);
  const overLoops = chainsOverLoops(ontology);
  return query.flatMap((atom) => {
    if (!atom.terms.some(isBlankNode)) return [];
    if (atom.kind === "triple") {
      const isEquality = atom.terms[1] === OWL.sameAs;
      return `a blank node stands beside ${isEquality ? "owl:sameAs" : "a variable for a class or a property"}`;
    }
    if (atom.kind !== "property") return [];
    if (withGivenValues.has(atom.name)) return "unnamed individuals have given values";
    return overLoops.has(atom.name) ? "a chain leads down to an unnamed individual and up again" : [];
  });
}

/** Where nothing has a name, the one individual that must exist is unnamed too. */
function propertiesWithGivenValues(ontology: SaturatedOntology): ReadonlySet<Role> {
  const { index } = ontology;
  const onUnnamed = index
    .all("dataHasValue")
    .filter(({ sub }) => ontology.implies([], sub) || ontology.mayHaveSuccessor([], [sub]));
  return index.hierarchy.fedBy(onUnnamed.map(({ property }) => property));
}

/** A path of these roles can end in the loop of a transitive role, and so need not come from the parent. */
function chainsOverLoops(ontology: SaturatedOntology): ReadonlySet<Role> {
  const { hierarchy } = ontology.index;
  const transitive = hierarchy.chains.filter(isTransitivity).map(({ sup }) => sup);
  const looping = hierarchy.fedBy(transitive.filter((role) => ontology.mayHaveSuccessor([role, inverse(role)], [])));
  const affected = hierarchy.chains.filter(
    (inclusion) => !isTransitivity(inclusion) && inclusion.chain.some((member) => looping.has(member)),
  );
  return hierarchy.fedBy(affected.map(({ sup }) => sup));
}
