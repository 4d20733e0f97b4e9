import { expect, test } from "vitest";
import { isBuiltInAnnotationProperty, isSchemaClass, isSchemaProperty } from "../../src/ontology/schema-vocabulary.js";
import { OWL, RDF, RDFS, SWRL, XSD } from "../../src/rdf/vocabulary.js";

test("schema properties spell axioms, not facts", () => {
  const schema = [RDFS.subClassOf, OWL.onProperty, OWL.imports, SWRL.body, XSD.minInclusive];
  const others = [RDF.type, RDF.first, RDF.rest, OWL.sameAs, OWL.differentFrom, RDFS.label];
  expect([...schema, ...others].filter(isSchemaProperty)).toEqual(schema);
});

test("schema classes do not classify individuals", () => {
  const schema = [OWL.Class, OWL.Restriction, OWL.TransitiveProperty, OWL.AllDifferent, RDF.List, SWRL.Imp];
  expect([...schema, OWL.Thing, OWL.Nothing, OWL.NamedIndividual].filter(isSchemaClass)).toEqual(schema);
});

test("OWL 2 has nine built-in annotation properties", () => {
  expect([RDF, RDFS, OWL].flatMap(Object.values).filter(isBuiltInAnnotationProperty)).toHaveLength(9);
});
