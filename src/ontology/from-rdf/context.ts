import type { TripleLookup } from "../../store/triple-lookup.js";
import type { Warnings } from "../../support/warnings.js";
import { ClassTypes } from "./class-types.js";
import { ExpressionReader } from "./expression-reader.js";
import { PropertyReader } from "./property-reader.js";
import { PropertyTypes } from "./property-types.js";
import { SchemaGraph } from "./schema-graph.js";

/** What is known about a graph before its axioms are read. */
export interface Context {
  readonly graph: SchemaGraph;
  readonly classTypes: ClassTypes;
  readonly propertyTypes: PropertyTypes;
  readonly properties: PropertyReader;
  readonly expressions: ExpressionReader;
  readonly warnings: Warnings;
}

export function survey(triples: TripleLookup, warnings: Warnings): Context {
  const graph = new SchemaGraph(triples, warnings);
  const classTypes = new ClassTypes(graph);
  const propertyTypes = new PropertyTypes(graph, classTypes, warnings);
  const properties = new PropertyReader(graph, propertyTypes, warnings);
  const expressions = new ExpressionReader(graph, classTypes, propertyTypes, properties);
  return { graph, classTypes, propertyTypes, properties, expressions, warnings };
}
