import { randomUUID } from "node:crypto";
import { resolveIri } from "../../rdf/resolve-iri.js";
import { iri, iriText, isBlankNode, isIri, isLiteral, literal, literalParts, RDF_LANG_STRING } from "../../rdf/term.js";
import { isLanguageTag } from "../../rdf/xsd/strings.js";
import { type ExpressionContext, ExpressionState } from "./context.js";
import { fromBoolean, fromTerm, fromText, lexicalFormOf, numberOf, type Operand, simpleTextOf } from "./operand.js";
import {
  binary,
  type FunctionTable,
  type Implementation,
  pure,
  type SparqlFunction,
  unary,
} from "./sparql-function.js";

const SCHEME = /^[a-z][a-z\d+.-]*:/i;

function toIri(operand: Operand, baseIri: string | undefined): Operand | undefined {
  if (isIri(operand.term)) return operand;
  const text = simpleTextOf(operand);
  if (text === undefined || iriText(iri(text)) !== text) return undefined;
  if (SCHEME.test(text)) return fromTerm(iri(text));
  return baseIri === undefined ? undefined : fromTerm(iri(resolveIri(text, baseIri)));
}

function prepareBlankNode(context: ExpressionContext): Implementation {
  const state = ExpressionState.of(context);
  return (...args) => {
    if (args.length === 0) return fromTerm(state.blankNode());
    const label = simpleTextOf(args[0]);
    return label === undefined ? undefined : fromTerm(state.blankNode(label));
  };
}

function withDatatype(lexical: Operand, { term: datatype }: Operand): Operand | undefined {
  const text = simpleTextOf(lexical);
  if (text === undefined || !isIri(datatype) || datatype === RDF_LANG_STRING) return undefined;
  return fromTerm(literal(text, datatype));
}

function withLanguage(lexical: Operand, language: Operand): Operand | undefined {
  const tag = simpleTextOf(language);
  return tag !== undefined && isLanguageTag(tag) ? fromText(simpleTextOf(lexical), tag.toLowerCase()) : undefined;
}

/** owl:rational computes like a number, but is not one of SPARQL's numeric types. */
function hasNumericType(operand: Operand): boolean {
  const number = numberOf(operand);
  return number !== undefined && number.kind !== "rational";
}

const IRI: SparqlFunction = { arity: [1, 1], prepare: (context) => (operand) => toIri(operand, context.baseIri) };
const IS_IRI = unary(({ term }) => fromBoolean(isIri(term)));

/** Section 17.4.2. */
export const TERM_FUNCTIONS: FunctionTable = {
  sameterm: binary((a, b) => fromBoolean(a.term === b.term)),
  isiri: IS_IRI,
  isuri: IS_IRI,
  isblank: unary(({ term }) => fromBoolean(isBlankNode(term))),
  isliteral: unary(({ term }) => fromBoolean(isLiteral(term))),
  isnumeric: unary((operand) => fromBoolean(hasNumericType(operand))),
  str: unary((operand) => fromText(lexicalFormOf(operand))),
  lang: unary(({ term }) => (isLiteral(term) ? fromText(literalParts(term).language) : undefined)),
  datatype: unary(({ term }) => (isLiteral(term) ? fromTerm(literalParts(term).datatype) : undefined)),
  iri: IRI,
  uri: IRI,
  bnode: { arity: [0, 1], prepare: prepareBlankNode },
  strdt: binary(withDatatype),
  strlang: binary(withLanguage),
  uuid: pure([0, 0], () => fromTerm(iri(`urn:uuid:${randomUUID()}`))),
  struuid: pure([0, 0], () => fromText(randomUUID())),
};
