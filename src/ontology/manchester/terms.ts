import { LANGUAGE_TAG } from "../../rdf/rdfjs.js";
import { iri, languageLiteral, literal, type Iri, type Literal, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDF, RDFS, XSD } from "../../rdf/vocabulary.js";
import type { Annotation, Individual, ObjectPropertyExpression } from "../model.js";
import type { DocumentTerms } from "../read/document-terms.js";
import type { Survey } from "./survey.js";
import type { Token, Tokens } from "./tokens.js";

/** The Note's four datatype keywords, and what Protégé shows without a prefix. A frame of that name overrides them. */
const SHORT_NAMES = new Map<string, Iri>([
  ...(["integer", "decimal", "float", "string", "int", "double", "boolean", "dateTime"] as const).map(
    (name) => [name, XSD[name]] as const,
  ),
  ["Literal", RDFS.Literal],
  ["Thing", OWL.Thing],
  ["Nothing", OWL.Nothing],
]);

const OPERATORS = new Set("and or not that some only value min max exactly Self inverse".split(" "));

const BARE_LITERALS: readonly (readonly [form: RegExp, datatype: Iri])[] = [
  [/^([+-]?\d+)$/, XSD.integer],
  [/^([+-]?\d*\.\d+)$/, XSD.decimal],
  [/^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)f$/i, XSD.float],
  [/^([+-]?(?:\d+(?:\.\d+)?|\.\d+)e[+-]?\d+)$/i, XSD.double],
  [/^(true|false)$/, XSD.boolean],
];

/** Reads names, individuals, literals and annotations. */
export class TermParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly survey: Survey,
    private readonly terms: DocumentTerms,
    /** For simple names in a document that does not declare the empty prefix. */
    public defaultNamespace: string,
  ) {}

  get isAtName(): boolean {
    const { kind, text } = this.tokens.next;
    if (kind !== "word") return kind === "iri" || kind === "quotedName";
    return !text.endsWith(":") && (!OPERATORS.has(text) || this.survey.frameNames.has(text));
  }

  name(what: string): Iri {
    if (!this.isAtName || this.tokens.next.text.startsWith("_:")) throw this.tokens.expected(what);
    return this.resolve(this.tokens.take());
  }

  objectProperty(): ObjectPropertyExpression {
    const { tokens } = this;
    if (!tokens.accept("inverse")) return this.name("a property");
    const isBracketed = tokens.accept("(");
    const property = this.name("an object property");
    if (isBracketed) tokens.expect(")");
    this.survey.noteUse(property, "object");
    return { kind: "ObjectInverseOf", property };
  }

  individual(what = "an individual"): Individual {
    const { kind, text } = this.tokens.next;
    if (kind !== "word" || !text.startsWith("_:")) return this.name(what);
    this.tokens.take();
    return this.terms.anonymousIndividual(text);
  }

  value(): RdfTerm {
    return this.literalIfAny() ?? this.individual("an individual or a literal");
  }

  literalIfAny(): Literal | undefined {
    const { kind, text } = this.tokens.next;
    if (kind === "string") return this.quotedLiteral();
    if (kind !== "word" || this.survey.frameNames.has(text)) return undefined;
    for (const [form, datatype] of BARE_LITERALS) {
      const match = form.exec(text);
      if (match === null) continue;
      this.tokens.take();
      return literal(match[1], datatype);
    }
    return undefined;
  }

  /** The annotations that may stand before an axiom or an annotation. */
  annotations(): Annotation[] {
    const { tokens } = this;
    const annotations: Annotation[][] = [];
    while (tokens.accept("Annotations:")) {
      tokens.enter();
      annotations.push(tokens.list(() => annotated(this.annotations(), this.annotation())));
      tokens.leave();
    }
    return annotations.flat();
  }

  annotation(): Annotation {
    return { property: this.name("an annotation property"), value: this.value() };
  }

  private quotedLiteral(): Literal {
    const { tokens } = this;
    const lexical = tokens.take().text;
    if (tokens.accept("@")) {
      if (tokens.next.kind !== "word") throw tokens.expected("a language tag such as en or en-US");
      const tag = tokens.take();
      return this.terms.languageLiteral(lexical, tag.text, tag);
    }
    if (!tokens.accept("^^")) return literal(lexical);
    const datatype = this.name("a datatype");
    const at = lexical.lastIndexOf("@");
    if (datatype !== RDF.PlainLiteral || at < 0) return literal(lexical, datatype);
    const [text, language] = [lexical.slice(0, at), lexical.slice(at + 1)];
    if (language === "") return literal(text);
    return LANGUAGE_TAG.test(language) ? languageLiteral(text, language) : literal(lexical, datatype);
  }

  private resolve(token: Token): Iri {
    const { kind, text } = token;
    if (kind === "iri") return this.terms.iri(this.terms.absolute(text), token);
    if (kind === "quotedName") return this.labelled(token) ?? this.simpleName(text);
    const colon = text.indexOf(":");
    if (colon === 0) return this.simpleName(text.slice(1));
    if (colon < 0) {
      const builtIn = this.survey.frameNames.has(text) ? undefined : SHORT_NAMES.get(text);
      return builtIn ?? this.simpleName(text);
    }
    return this.terms.prefixedName(text, token);
  }

  private simpleName(text: string): Iri {
    return iri((this.terms.prefixes.get("") ?? this.defaultNamespace) + text);
  }

  private labelled(token: Token): Iri | undefined {
    const entities = this.survey.entitiesByLabel.get(token.text);
    if (entities === undefined) return undefined;
    if (entities.size > 1) throw this.tokens.expected("a label that only one entity has", token);
    const [entity] = entities;
    return entity;
  }
}

export function annotated<Item extends object>(annotations: readonly Annotation[], item: Item): Item {
  return annotations.length === 0 ? item : { ...item, annotations };
}
