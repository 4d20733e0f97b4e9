import { randomBytes } from "node:crypto";
import type * as RdfJs from "@rdfjs/types";
import DataFactory from "rdf-ext/DataFactory.js";
import type { Quad } from "../../rdf/write/write-rdf.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { fromRdfJs } from "../../rdf/rdfjs.js";
import * as Term from "../../rdf/term.js";
import type { Dictionary } from "../../store/dictionary.js";
import { check, type Expectation, IRI, isObject, mistake } from "./arguments.js";

type Value = RdfJs.NamedNode | RdfJs.BlankNode | RdfJs.Literal;

const factory = new DataFactory();
factory.init();

const TEXT: Expectation = {
  description: "a string without lone surrogates",
  accepts: (value) => typeof value === "string" && value.isWellFormed(),
};

const TERM_TYPES = {
  subject: ["NamedNode", "BlankNode"],
  predicate: ["NamedNode"],
  object: ["NamedNode", "BlankNode", "Literal"],
  graph: ["NamedNode", "BlankNode", "DefaultGraph"],
} as const;

export function isDefaultGraph(term: unknown): boolean {
  return isObject(term) && term.termType === "DefaultGraph";
}

/**
 * Converts between the RDF/JS terms of one open knowledge base's caller and the terms of its dictionary.
 *
 * Parsers and factories number their blank nodes as documents' scopes do, and start again in each process. So labels
 * are kept apart by a random token:
 *
 * | the node was made by | the caller sees | the dictionary has |
 * | the caller           | `label`         | `cTOKEN_` and the label, encoded |
 * | anything else stored | `sTOKEN_label`  | `label` |
 * | the nth result       | `rTOKEN_n_label`, which comes back as one of the caller's own | |
 */
export class TermBridge {
  private readonly token = randomBytes(8).toString("hex");
  private readonly callerPrefix = `_:c${this.token}_` as const;
  private readonly storedPrefix = `s${this.token}_`;
  private results = 0;

  constructor(private readonly dictionary: Dictionary) {}

  quadFromCaller(quad: unknown): Quad {
    if (!isObject(quad) || !("subject" in quad)) throw mistake("each item", "an RDF/JS quad", quad);
    const subject = this.termFromCaller("subject", quad.subject) as Term.Resource;
    const predicate = this.termFromCaller("predicate", quad.predicate) as Term.Iri;
    const object = this.termFromCaller("object", quad.object);
    if (isDefaultGraph(quad.graph)) return [subject, predicate, object];
    return [subject, predicate, object, this.termFromCaller("graph", quad.graph) as Term.Resource];
  }

  /** `types` are the term types that are accepted. */
  termFromCaller(
    position: keyof typeof TERM_TYPES,
    term: unknown,
    types: readonly unknown[] = TERM_TYPES[position],
  ): Term.RdfTerm {
    if (!isObject(term) || !types.includes(term.termType)) {
      throw mistake(`the ${position}`, `an RDF/JS ${types.join(" or ")}`, term);
    }
    check(`the ${position}'s value`, term.value, term.termType === "NamedNode" ? IRI : TEXT);
    if (term.termType === "Literal") checkLiteral(term);
    if (term.termType === "BlankNode" && term.value === "") throw mistake(`the ${position}`, "labelled", term);
    const value = term as unknown as Value;
    return value.termType === "BlankNode" ? this.nodeOf(value.value) : fromRdfJs(value);
  }

  /** Each result needs its own, as the blank nodes that two queries make up are different whatever their labels. */
  newResultTerms(): ResultTerms {
    const newPrefix = `r${this.token}_${++this.results}_`;
    return new ResultTerms((node) => this.labelOf(node, newPrefix));
  }

  private nodeOf(label: string): Term.BlankNode {
    if (label.startsWith(this.storedPrefix)) {
      const stored = `_:${label.slice(this.storedPrefix.length)}` as const;
      if (this.dictionary.find(stored) !== NO_TERM) return stored;
    }
    return `${this.callerPrefix}${Buffer.from(label).toString("base64url")}`;
  }

  private labelOf(node: Term.BlankNode, newPrefix: string): string {
    if (node.startsWith(this.callerPrefix)) {
      return Buffer.from(node.slice(this.callerPrefix.length), "base64url").toString();
    }
    return (this.dictionary.find(node) === NO_TERM ? newPrefix : this.storedPrefix) + node.slice(2);
  }
}

function checkLiteral({ language, datatype }: Readonly<Record<string, unknown>>): void {
  check("a literal's language", language, TEXT);
  if (language !== "") return;
  if (!isObject(datatype)) throw mistake("a literal's datatype", "an RDF/JS NamedNode", datatype);
  check("a literal's datatype", datatype.value, IRI);
  if (datatype.value === Term.iriText(Term.RDF_LANG_STRING)) {
    throw mistake("the language of an rdf:langString", "a language tag", language);
  }
}

/** Makes the RDF/JS terms of one result. */
export class ResultTerms {
  constructor(private readonly labelOf: (node: Term.BlankNode) => string) {}

  term(term: Term.RdfTerm): Value {
    if (!Term.isLiteral(term)) return this.resource(term);
    const { lexical, datatype, language } = Term.literalParts(term);
    return factory.literal(lexical, language === "" ? namedNode(datatype) : language);
  }

  quad([subject, predicate, object, graph]: Quad): RdfJs.Quad {
    return factory.quad(this.resource(subject), namedNode(predicate), this.term(object), graph && this.resource(graph));
  }

  private resource(term: Term.Resource): RdfJs.NamedNode | RdfJs.BlankNode {
    return Term.isIri(term) ? namedNode(term) : factory.blankNode(this.labelOf(term));
  }
}

function namedNode(iri: Term.Iri): RdfJs.NamedNode {
  return factory.namedNode(Term.iriText(iri));
}
