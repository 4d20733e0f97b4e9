/** The OWL 2 datatype map (Structural Specification, section 4), and the parts of it that the profiles have. */
import type { Iri } from "../../rdf/term.js";
import { OWL, RDF, RDFS, XSD } from "../../rdf/vocabulary.js";

/** A literal with a language tag is an `rdf:PlainLiteral` in OWL 2, and an `rdf:langString` in RDF 1.1. */
const IN_EVERY_PROFILE = [
  ...[RDFS.Literal, RDF.PlainLiteral, RDF.langString, RDF.XMLLiteral, XSD.hexBinary, XSD.base64Binary, XSD.anyURI],
  ...[XSD.string, XSD.normalizedString, XSD.token, XSD.Name, XSD.NCName, XSD.NMTOKEN],
  ...[XSD.decimal, XSD.integer, XSD.nonNegativeInteger, XSD.dateTime, XSD.dateTimeStamp],
];

export const EL_AND_QL_DATATYPES: ReadonlySet<Iri> = new Set([...IN_EVERY_PROFILE, OWL.real, OWL.rational]);

export const RL_DATATYPES: ReadonlySet<Iri> = new Set([
  ...IN_EVERY_PROFILE,
  ...[XSD.boolean, XSD.language, XSD.float, XSD.double, XSD.long, XSD.int, XSD.short, XSD.byte],
  ...[XSD.positiveInteger, XSD.nonPositiveInteger, XSD.negativeInteger],
  ...[XSD.unsignedLong, XSD.unsignedInt, XSD.unsignedShort, XSD.unsignedByte],
]);

export const OWL_DATATYPES: ReadonlySet<Iri> = new Set([...EL_AND_QL_DATATYPES, ...RL_DATATYPES]);
