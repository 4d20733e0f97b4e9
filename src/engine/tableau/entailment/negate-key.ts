import type { Axiom, ClassExpression, OfKind } from "../../../ontology/model.js";
import { type Iri, languageLiteral, literal } from "../../../rdf/term.js";
import { RDFS, XSD } from "../../../rdf/vocabulary.js";
import { append, reachable } from "../../../support/collections.js";
import { and, Counterexample, type Fit, freshIri } from "./counterexample.js";

type Key = OfKind<Axiom, "HasKey">;

/** Values from each family of datatypes. */
const SAMPLES = [
  ...[literal("sample"), languageLiteral("sample", "en"), literal("urn:sample", XSD.anyURI)],
  ...["97", "0", "-97"].map((lexical) => literal(lexical, XSD.integer)),
  ...[XSD.decimal, XSD.float, XSD.double].map((datatype) => literal("0.5", datatype)),
  ...["true", "false"].map((lexical) => literal(lexical, XSD.boolean)),
  ...[XSD.hexBinary, XSD.base64Binary].map((datatype) => literal("AAAA", datatype)),
  literal("2000-01-01T00:00:00Z", XSD.dateTime),
];

/**
 * Two named members of the class differ, though they agree on every property. OWL cannot say that two individuals
 * share a data value without naming it, so with data properties that is approached from both sides.
 */
export function negateKey(key: Key, premise: readonly Axiom[]): Counterexample[] {
  const [first, second] = [freshIri(), freshIri()];
  function twins(fit: Fit): Counterexample {
    const pair = new Counterexample(fit).different(first, second).member(first, key.class).member(second, key.class);
    for (const property of key.objectProperties) {
      const value = freshIri();
      pair.edge(property, first, value).edge(property, second, value);
    }
    return pair;
  }
  if (key.dataProperties.length === 0) return [twins("exact")];

  // Between these two, the premise's keys hold without the properties on which they are known to agree.
  const weakened = twins("weakened");
  const twin = freshIri();
  const shared = withSuperProperties(key.dataProperties, premise);
  for (const individual of [first, second]) {
    weakened.member(individual, twin);
    for (const property of key.dataProperties) weakened.value(individual, RDFS.Literal, [property]);
  }
  for (const other of premise.filter((axiom) => axiom.kind === "HasKey")) {
    const dataProperties = other.dataProperties.filter((property) => !shared.has(property));
    weakened.define({ ...other, class: and([twin, other.class]), dataProperties });
  }

  const link = freshIri();
  const strengthened = twins("strengthened").edge(link, first, second);
  for (const property of key.dataProperties) strengthened.member(first, sharesSample(property, link));
  return [weakened, strengthened];
}

function sharesSample(property: Iri, link: Iri): ClassExpression {
  const operands = SAMPLES.map((value) => {
    const hasValue = { kind: "DataHasValue", property, value } as const;
    return and([hasValue, { kind: "ObjectAllValuesFrom", property: link, filler: hasValue }]);
  });
  return { kind: "ObjectUnionOf", operands };
}

function withSuperProperties(properties: readonly Iri[], premise: readonly Axiom[]): Set<Iri> {
  const above = new Map<Iri, Iri[]>();
  for (const axiom of premise) {
    if (axiom.kind === "SubDataPropertyOf") append(above, axiom.sub, axiom.sup);
    if (axiom.kind !== "EquivalentDataProperties") continue;
    for (const [position, sub] of axiom.properties.entries()) {
      append(above, sub, axiom.properties.at(position - 1) ?? sub);
    }
  }
  return reachable(properties, (property) => above.get(property) ?? []);
}
