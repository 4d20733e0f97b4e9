import { isIri, isLiteral, literalParts, type Iri, type Resource } from "../../rdf/term.js";
import { RDFS } from "../../rdf/vocabulary.js";
import type { Annotation, Axiom, ClassExpression, EntityType, Individual, ObjectPropertyExpression } from "../model.js";
import { sortOfValue, type Expression } from "./expressions.js";
import type { PendingAxiom, Reading } from "./reading.js";
import type { Token } from "./tokens.js";

/** By keyword, the reader of one item of a section's list. */
type Sections = Readonly<Record<string, () => PendingAxiom>>;

const CHARACTERISTICS = [
  "Functional",
  "InverseFunctional",
  "Reflexive",
  "Irreflexive",
  "Symmetric",
  "Asymmetric",
  "Transitive",
] as const;

const FRAME_TYPES = new Map<string, EntityType>([
  ["Class:", "Class"],
  ["Datatype:", "Datatype"],
  ["ObjectProperty:", "ObjectProperty"],
  ["DataProperty:", "DataProperty"],
  ["AnnotationProperty:", "AnnotationProperty"],
  ["Individual:", "NamedIndividual"],
]);

/** Reads a frame, if one comes next, and returns the keywords with which it could have gone on. */
export function readFrame(reading: Reading): string[] | undefined {
  const { tokens, terms, survey, emit } = reading;
  const type = tokens.next.kind === "keyword" ? FRAME_TYPES.get(tokens.next.text) : undefined;
  if (type === undefined) return undefined;
  tokens.take();
  const annotations = terms.annotations();
  const start = tokens.next;
  if (start.kind === "word" && !tokens.isAt("not", "inverse")) survey.frameNames.add(start.text);
  const [subject, ownSections] = readSubject(reading, type);
  declare(reading, type, subject, annotations, start);

  const sections =
    subject === undefined ? ownSections : { ...annotationSection(reading, subject, start), ...ownSections };
  const keywords = Object.keys(sections);
  while (tokens.isAt(...keywords)) {
    const item = sections[tokens.take().text];
    do emit(terms.annotations(), item());
    while (tokens.accept(","));
  }
  return keywords;
}

function declare(
  { tokens, survey, emit }: Reading,
  type: EntityType,
  entity: Resource | undefined,
  annotations: readonly Annotation[],
  start: Token,
): void {
  if (entity !== undefined && isIri(entity)) {
    survey.declare(entity, type);
    emit(annotations, () => ({ kind: "Declaration", type, entity }));
  } else if (annotations.length > 0) {
    throw tokens.expected("a name after the annotations of a declaration", start);
  }
}

/** The subject has no name in the frame of a class expression or of an inverse property. */
function readSubject(reading: Reading, type: EntityType): [Resource | undefined, Sections] {
  const { terms, expressions, typing } = reading;
  switch (type) {
    case "Class": {
      const subject = expressions.expression();
      return [subject.kind === "Name" ? subject.name : undefined, classSections(reading, subject)];
    }
    case "ObjectProperty": {
      const property = terms.objectProperty();
      return [typeof property === "string" ? property : undefined, objectPropertySections(reading, property)];
    }
    case "DataProperty": {
      const property = terms.name("a data property");
      return [property, dataPropertySections(reading, property)];
    }
    case "AnnotationProperty": {
      const property = terms.name("an annotation property");
      return [property, annotationPropertySections(reading, property)];
    }
    case "NamedIndividual": {
      const individual = terms.individual();
      return [individual, individualSections(reading, individual)];
    }
    case "Datatype": {
      const datatype = terms.name("a datatype");
      const definition = item(
        () => expressions.expression(),
        (range) => ({ kind: "DatatypeDefinition", datatype, range: typing.dataRange(range) }),
      );
      return [datatype, { "EquivalentTo:": definition }];
    }
  }
}

function item<Parsed>(parse: () => Parsed, build: (parsed: Parsed) => Axiom): () => PendingAxiom {
  return () => {
    const parsed = parse();
    return () => build(parsed);
  };
}

function classItem({ expressions, typing }: Reading, build: (parsed: ClassExpression) => Axiom): () => PendingAxiom {
  return item(
    () => expressions.expression(),
    (expression) => build(typing.class(expression)),
  );
}

function annotationSection({ terms, survey }: Reading, subject: Resource, start: Token): Sections {
  const parse = () => {
    const annotation = terms.annotation();
    const { property, value } = annotation;
    if (property === RDFS.label && isLiteral(value) && isIri(subject) && start.kind !== "quotedName") {
      survey.noteLabel(subject, literalParts(value).lexical);
    }
    return annotation;
  };
  return { "Annotations:": item(parse, (annotation) => ({ kind: "AnnotationAssertion", subject, ...annotation })) };
}

export function classSections(reading: Reading, subject: Expression): Sections {
  const { tokens, terms, expressions, typing } = reading;
  const self = () => typing.class(subject);
  return {
    "SubClassOf:": classItem(reading, (sup) => ({ kind: "SubClassOf", sub: self(), sup })),
    "SuperClassOf:": classItem(reading, (sub) => ({ kind: "SubClassOf", sub, sup: self() })),
    "EquivalentTo:": classItem(reading, (other) => ({ kind: "EquivalentClasses", classes: [self(), other] })),
    "DisjointWith:": classItem(reading, (other) => ({ kind: "DisjointClasses", classes: [self(), other] })),
    "DisjointUnionOf:": () => {
      if (subject.kind !== "Name") throw tokens.expected("a named class for a disjoint union", subject.start);
      const parts = tokens.list(() => expressions.expression());
      return () => ({ kind: "DisjointUnion", class: subject.name, classes: parts.map((part) => typing.class(part)) });
    },
    "HasKey:": () => {
      const key = [terms.objectProperty()];
      while (tokens.accept(",") || terms.isAtName || tokens.isAt("inverse")) key.push(terms.objectProperty());
      return () => {
        const dataProperties = key.filter((property) => typing.isDataProperty(property));
        const objectProperties = key.filter((property) => !typing.isDataProperty(property));
        return { kind: "HasKey", class: self(), objectProperties, dataProperties };
      };
    },
    "Individuals:": item(
      () => terms.individual(),
      (individual) => ({ kind: "ClassAssertion", class: self(), individual }),
    ),
  };
}

function objectPropertySections(reading: Reading, property: ObjectPropertyExpression): Sections {
  const { tokens, terms, survey } = reading;
  const other = () => {
    const parsed = terms.objectProperty();
    if (typeof parsed === "string") survey.noteUse(parsed, "object");
    return parsed;
  };
  const links = () => tokens.list(other, ["o"]);
  const characteristic = () => {
    const found = CHARACTERISTICS.find((name) => tokens.accept(name));
    if (found === undefined) throw tokens.expected(`one of ${CHARACTERISTICS.join(", ")}`);
    return found;
  };
  return {
    "Domain:": classItem(reading, (domain) => ({ kind: "ObjectPropertyDomain", property, class: domain })),
    "Range:": classItem(reading, (range) => ({ kind: "ObjectPropertyRange", property, class: range })),
    "Characteristics:": item(characteristic, (name) => ({ kind: `${name}ObjectProperty`, property })),
    "SubPropertyOf:": item(other, (sup) => ({ kind: "SubObjectPropertyOf", chain: [property], sup })),
    "SuperPropertyOf:": item(other, (sub) => ({ kind: "SubObjectPropertyOf", chain: [sub], sup: property })),
    "EquivalentTo:": item(other, (same) => ({ kind: "EquivalentObjectProperties", properties: [property, same] })),
    "DisjointWith:": item(other, (apart) => ({ kind: "DisjointObjectProperties", properties: [property, apart] })),
    "InverseOf:": item(other, (second) => ({ kind: "InverseObjectProperties", first: property, second })),
    "SubPropertyChain:": item(links, (chain) => ({ kind: "SubObjectPropertyOf", chain, sup: property })),
  };
}

function dataPropertySections(reading: Reading, property: Iri): Sections {
  const { tokens, terms, expressions, typing, survey } = reading;
  const other = () => {
    const parsed = terms.name("a data property");
    survey.noteUse(parsed, "data");
    return parsed;
  };
  return {
    "Domain:": classItem(reading, (domain) => ({ kind: "DataPropertyDomain", property, class: domain })),
    "Range:": item(
      () => expressions.expression(),
      (range) => ({ kind: "DataPropertyRange", property, range: typing.dataRange(range) }),
    ),
    "Characteristics:": item(
      () => tokens.expect("Functional"),
      () => ({ kind: "FunctionalDataProperty", property }),
    ),
    "SubPropertyOf:": item(other, (sup) => ({ kind: "SubDataPropertyOf", sub: property, sup })),
    "SuperPropertyOf:": item(other, (sub) => ({ kind: "SubDataPropertyOf", sub, sup: property })),
    "EquivalentTo:": item(other, (same) => ({ kind: "EquivalentDataProperties", properties: [property, same] })),
    "DisjointWith:": item(other, (apart) => ({ kind: "DisjointDataProperties", properties: [property, apart] })),
  };
}

function annotationPropertySections({ terms }: Reading, property: Iri): Sections {
  const name = () => terms.name("a name");
  return {
    "Domain:": item(name, (domain) => ({ kind: "AnnotationPropertyDomain", property, class: domain })),
    "Range:": item(name, (range) => ({ kind: "AnnotationPropertyRange", property, class: range })),
    "SubPropertyOf:": item(name, (sup) => ({ kind: "SubAnnotationPropertyOf", sub: property, sup })),
  };
}

function individualSections(reading: Reading, individual: Individual): Sections {
  const other = () => reading.terms.individual();
  return {
    "Types:": classItem(reading, (type) => ({ kind: "ClassAssertion", class: type, individual })),
    "Facts:": () => readFact(reading, individual),
    "SameAs:": item(other, (same) => ({ kind: "SameIndividual", individuals: [individual, same] })),
    "DifferentFrom:": item(other, (apart) => ({ kind: "DifferentIndividuals", individuals: [individual, apart] })),
  };
}

function readFact({ tokens, terms, survey }: Reading, subject: Individual): PendingAxiom {
  const polarity = tokens.accept("not") ? "Negative" : "";
  const property = terms.objectProperty();
  const start = tokens.next;
  const value = terms.value();
  if (typeof property === "string") survey.noteUse(property, sortOfValue(value));
  if (!isLiteral(value))
    return () => ({ kind: `${polarity}ObjectPropertyAssertion`, property, subject, object: value });
  if (typeof property !== "string") throw tokens.expected("an individual after an inverse property", start);
  return () => ({ kind: `${polarity}DataPropertyAssertion`, property, subject, value });
}
