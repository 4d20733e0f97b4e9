import type { TripleLookup } from "../store/triple-lookup.js";
import { type Warning, Warnings } from "../support/warnings.js";
import type { Signature } from "./signature.js";

/** The properties whose values in the data do not fit their type. Each property counts once. */
export function mistypedValues({ objectProperties, dataProperties }: Signature, triples: TripleLookup): Warning[] {
  const warnings = new Warnings();
  for (const property of triples.predicates()) {
    const isObject = objectProperties.has(property);
    if (isObject === dataProperties.has(property)) continue;
    const { literals, resources } = triples.objectKinds(property);
    if (isObject && literals) warnings.add("an object property has literal values", property);
    if (!isObject && resources) warnings.add("a data property has values that are not literals", property);
  }
  return warnings.list();
}
