/** The mapping to RDF, for the constructs that random knowledge bases use. It shares nothing with the product. */

const list = (items) => `( ${items.map(term).join(" ")} )`;
const count = ({ cardinality }) => `"${cardinality}"^^xsd:nonNegativeInteger`;

function term(it): string {
  if (typeof it === "string") return it;
  const restriction = (rest) => `[ a owl:Restriction ; owl:onProperty ${term(it.property)} ; ${rest} ]`;
  const binary = (first, second) => `swrl:argument1 ${term(first)} ; swrl:argument2 ${term(second)}`;
  switch (it.kind) {
    case "Variable":
      return it.name;
    case "ObjectInverseOf":
      return `[ owl:inverseOf ${it.property} ]`;
    case "ObjectIntersectionOf":
      return `[ a owl:Class ; owl:intersectionOf ${list(it.operands)} ]`;
    case "ObjectUnionOf":
      return `[ a owl:Class ; owl:unionOf ${list(it.operands)} ]`;
    case "ObjectComplementOf":
      return `[ a owl:Class ; owl:complementOf ${term(it.operand)} ]`;
    case "ObjectOneOf":
      return `[ a owl:Class ; owl:oneOf ${list(it.individuals)} ]`;
    case "ObjectSomeValuesFrom":
      return restriction(`owl:someValuesFrom ${term(it.filler)}`);
    case "ObjectAllValuesFrom":
      return restriction(`owl:allValuesFrom ${term(it.filler)}`);
    case "ObjectHasValue":
    case "DataHasValue":
      return restriction(`owl:hasValue ${it.value}`);
    case "ObjectHasSelf":
      return restriction("owl:hasSelf true");
    case "ObjectMinCardinality":
      return restriction(`owl:minQualifiedCardinality ${count(it)} ; owl:onClass ${term(it.filler)}`);
    case "ObjectMaxCardinality":
      return restriction(`owl:maxQualifiedCardinality ${count(it)} ; owl:onClass ${term(it.filler)}`);
    case "ClassAtom":
      return `[ a swrl:ClassAtom ; swrl:classPredicate ${term(it.class)} ; swrl:argument1 ${term(it.argument)} ]`;
    case "ObjectPropertyAtom":
      return `[ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate ${it.property} ; ${binary(it.subject, it.object)} ]`;
    case "SameIndividualAtom":
      return `[ a swrl:SameIndividualAtom ; ${binary(it.first, it.second)} ]`;
    default:
      throw new Error(`no Turtle for ${it.kind}`);
  }
}

function statement(axiom): string {
  const triple = (subject, predicate, object) => `${term(subject)} ${predicate} ${term(object)}`;
  const between = ([first, second], predicate) => triple(first, predicate, second);
  switch (axiom.kind) {
    case "Declaration":
      return `${axiom.entity} a owl:${axiom.type.replace("DataProperty", "DatatypeProperty")}`;
    case "SubClassOf":
      return triple(axiom.sub, "rdfs:subClassOf", axiom.sup);
    case "DisjointClasses":
      return between(axiom.classes, "owl:disjointWith");
    case "SubObjectPropertyOf":
      if (axiom.chain.length === 1) return triple(axiom.chain[0], "rdfs:subPropertyOf", axiom.sup);
      return triple(axiom.sup, "owl:propertyChainAxiom", list(axiom.chain));
    case "SubDataPropertyOf":
      return triple(axiom.sub, "rdfs:subPropertyOf", axiom.sup);
    case "DisjointObjectProperties":
      return between(axiom.properties, "owl:propertyDisjointWith");
    case "ObjectPropertyDomain":
      return triple(axiom.property, "rdfs:domain", axiom.class);
    case "ObjectPropertyRange":
      return triple(axiom.property, "rdfs:range", axiom.class);
    case "HasKey":
      return triple(axiom.class, "owl:hasKey", list([...axiom.objectProperties, ...axiom.dataProperties]));
    case "ClassAssertion":
      return triple(axiom.individual, "a", axiom.class);
    case "ObjectPropertyAssertion":
    case "DataPropertyAssertion":
      return triple(axiom.subject, axiom.property, axiom.object ?? axiom.value);
    case "NegativeObjectPropertyAssertion":
      return `[] a owl:NegativePropertyAssertion ; owl:sourceIndividual ${axiom.subject} ;
        owl:assertionProperty ${axiom.property} ; owl:targetIndividual ${axiom.object}`;
    case "SameIndividual":
      return between(axiom.individuals, "owl:sameAs");
    case "DifferentIndividuals":
      return between(axiom.individuals, "owl:differentFrom");
    case "DLSafeRule":
      return `:x a swrl:Variable . :y a swrl:Variable .
        [] a swrl:Imp ; swrl:body ${list(axiom.body)} ; swrl:head ${list(axiom.head)}`;
    default:
      return triple(axiom.property, "a", `owl:${axiom.kind.replace(/(Object|Data)Property$/, "Property")}`);
  }
}

export function turtleOf(axioms) {
  return axioms.map((axiom) => `${statement(axiom)} .\n`).join("");
}
