import type { Iri } from "../../rdf/term.js";
import { OWL, RDF, RDFS, XSD } from "../../rdf/vocabulary.js";
import { INTEGER_TYPES, type IntegerBounds } from "../../rdf/xsd/datatypes.js";
import { STRING_TYPE_NAMES, STRING_TYPES, type StringType } from "../../rdf/xsd/strings.js";
import { MOMENT_KINDS } from "../../rdf/xsd/temporal.js";
import { type Cell, cellOf, DURATION_CELLS, momentCells, REAL_CELLS } from "./cells.js";
import type { Condition } from "./condition.js";
import { atLeast, atMost, orderBound } from "./facets.js";

/** For cells other than those of xsd:string, which are costly to tell apart. */
function unionOf(members: readonly Cell[]): Condition {
  const cells = new Set(members);
  return { kind: "cells", cells, test: (value) => value.kind !== "string" && cells.has(cellOf(value)) };
}

function stringType(name: StringType): Condition {
  const cells = new Set(STRING_TYPE_NAMES.slice(STRING_TYPE_NAMES.indexOf(name)));
  return { kind: "cells", cells, test: (value) => value.kind === "string" && STRING_TYPES[name](value.text) };
}

function integerType({ min, max }: IntegerBounds): Condition {
  const operands = [unionOf(["integer"])];
  if (min !== undefined) operands.push(orderBound(atLeast, { kind: "integer", value: min }));
  if (max !== undefined) operands.push(orderBound(atMost, { kind: "integer", value: max }));
  return { kind: "and", operands };
}

type Entry = readonly [Iri, Condition];

export const KNOWN_DATATYPES: ReadonlyMap<Iri, Condition> = new Map<Iri, Condition>([
  [RDFS.Literal, { kind: "and", operands: [] }],
  [OWL.real, unionOf(REAL_CELLS)],
  [OWL.rational, unionOf(["integer", "decimal", "rational"])],
  [XSD.decimal, unionOf(["integer", "decimal"])],
  ...[...INTEGER_TYPES].map(([datatype, bounds]): Entry => [datatype, integerType(bounds)]),
  [XSD.float, unionOf(["float", "float NaN"])],
  [XSD.double, unionOf(["double", "double NaN"])],
  [XSD.boolean, unionOf(["boolean"])],
  ...STRING_TYPE_NAMES.map((name): Entry => [XSD[name], stringType(name)]),
  [RDF.langString, unionOf(["langString"])],
  [RDF.PlainLiteral, { kind: "or", operands: [stringType("string"), unionOf(["langString"])] }],
  [XSD.anyURI, unionOf(["anyURI"])],
  [XSD.hexBinary, unionOf(["hexBinary"])],
  [XSD.base64Binary, unionOf(["base64Binary"])],
  [RDF.XMLLiteral, unionOf(["XMLLiteral"])],
  ...MOMENT_KINDS.map((kind): Entry => [XSD[kind], unionOf(momentCells(kind))]),
  [XSD.dateTimeStamp, unionOf(["zoned dateTime"])],
  [XSD.duration, unionOf(DURATION_CELLS)],
  [XSD.dayTimeDuration, unionOf(["zeroDuration", "dayTimeDuration"])],
  [XSD.yearMonthDuration, unionOf(["zeroDuration", "yearMonthDuration"])],
]);
