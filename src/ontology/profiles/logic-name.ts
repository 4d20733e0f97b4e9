import { OWL, RDFS } from "../../rdf/vocabulary.js";
import type { Axiom } from "../model.js";
import { signatureOf } from "../signature.js";
import { type Part, partsOf } from "./parts.js";

/** C stands for the Boolean constructors and universal restrictions, + for transitivity. */
type Feature = "C" | "+" | "H" | "R" | "O" | "I" | "F" | "N" | "Q";

/** The description logic's customary name, such as ELH or SHIQ(D). */
export function logicName(axioms: readonly Axiom[]): string {
  const logical = axioms.filter(({ kind }) => kind !== "Declaration" && kind !== "DLSafeRule");
  const features = new Set(logical.flatMap(partsOf).flatMap(featuresOf));
  const strongest = (...choices: Feature[]) => choices.find((feature) => features.has(feature)) ?? "";
  const booleanBase = features.has("+") || features.has("R") ? "S" : "ALC";
  const base = features.has("C") ? booleanBase : "EL";
  const letters = [strongest("R", "H"), strongest("O"), strongest("I"), strongest("Q", "N", "F")].join("");
  const transitivity = base === "EL" && !features.has("R") ? strongest("+") : "";
  return base + letters + transitivity + (signatureOf(logical).dataProperties.size > 0 ? "(D)" : "");
}

function featuresOf(part: Part): Feature[] {
  switch (part.kind) {
    case "ObjectUnionOf":
    case "ObjectComplementOf":
    case "ObjectAllValuesFrom":
    case "DataAllValuesFrom":
    case "DisjointUnion":
      return ["C"];
    case "ObjectMinCardinality":
    case "ObjectMaxCardinality":
    case "ObjectExactCardinality":
      return ["C", part.filler === OWL.Thing ? "N" : "Q"];
    case "DataMinCardinality":
    case "DataMaxCardinality":
    case "DataExactCardinality":
      return ["C", part.filler === RDFS.Literal ? "N" : "Q"];
    case "ObjectOneOf":
      return part.individuals.length > 1 ? ["C", "O"] : ["O"];
    case "ObjectHasValue":
      return ["O"];
    case "ObjectInverseOf":
    case "InverseObjectProperties":
    case "SymmetricObjectProperty":
      return ["I"];
    case "FunctionalObjectProperty":
    case "FunctionalDataProperty":
      return ["F"];
    case "InverseFunctionalObjectProperty":
      return ["I", "F"];
    case "TransitiveObjectProperty":
      return ["+"];
    case "SubObjectPropertyOf":
      return part.chain.length > 1 ? ["R"] : ["H"];
    case "EquivalentObjectProperties":
    case "SubDataPropertyOf":
    case "EquivalentDataProperties":
      return ["H"];
    case "ObjectHasSelf":
    case "ReflexiveObjectProperty":
    case "IrreflexiveObjectProperty":
    case "AsymmetricObjectProperty":
    case "DisjointObjectProperties":
      return ["R"];
    default:
      return [];
  }
}
