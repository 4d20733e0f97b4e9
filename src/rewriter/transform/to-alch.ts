import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning, isInverse } from "../../ontology/normal-form/role.js";
import { isLiteral } from "../../rdf/term.js";
import { FreshNames } from "./fresh-names.js";
import { outsideOf, type Transformed } from "./transformed.js";
import { withoutChains } from "./without-chains.js";
import { withoutDatatypes } from "./without-datatypes.js";
import { withoutInverses } from "./without-inverses.js";

export function toAlch(input: readonly NormalAxiom[], names = new FreshNames(input)): Transformed {
  const first = withoutDatatypes(input, names);
  const second = withoutChains(first.axioms, names);
  const { axioms, caveats } = withoutInverses(second.axioms, names);
  return { axioms, outside: outsideOf(axioms, whyNotAlch), caveats: [...first.caveats, ...second.caveats, ...caveats] };
}

function whyNotAlch(axiom: NormalAxiom): string | undefined {
  const construct = constructBeyondAlch(axiom);
  if (construct !== undefined) return `ALCH has no ${construct}`;
  if (rolesOf(axiom).some(isInverse)) return "ALCH has no inverse roles";
  return rolesOf(axiom).some(hasOwnMeaning) ? "ALCH has no built-in properties" : undefined;
}

function constructBeyondAlch(axiom: NormalAxiom): string | undefined {
  switch (axiom.kind) {
    case "someValues":
    case "allValues":
    case "classFacts":
    case "same":
    case "different":
      return undefined;
    case "subsumption":
      return axiom.nominals.length > 0 ? "nominals" : undefined;
    case "hasValue":
      return "nominals";
    case "atLeast":
      return axiom.count > 1 ? "cardinalities" : undefined;
    case "atMost":
      return "cardinalities";
    case "roleInclusion":
      return axiom.chain.length > 1 ? "transitivity or chains" : undefined;
    case "hasSelf":
    case "someSelf":
      return "Self restrictions";
    case "disjointRoles":
      return "disjoint roles";
    case "key":
    case "rule":
      return `${axiom.kind}s`;
    case "negativePropertyFact":
      return "negative property assertions";
    case "propertyFact":
      return isLiteral(axiom.object) ? "data values" : undefined;
    case "dataAtLeast":
    case "dataAtMost":
    case "dataSomeValues":
    case "dataAllValues":
    case "dataHasValue":
    case "dataInclusion":
    case "disjointDataProperties":
    case "datatypeDefinition":
      return "data values";
  }
}
