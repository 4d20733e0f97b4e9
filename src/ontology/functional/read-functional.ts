import type { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { textOf, type DocumentSummary, type OpenDocument } from "../../rdf/read/open-document.js";
import { literal, type Iri, type Literal, type RdfTerm } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { construct, quoted, shown, SyntaxFault, termPart } from "../read/construct.js";
import { DocumentTerms } from "../read/document-terms.js";
import { OntologyBuilder, placed } from "../read/ontology-builder.js";
import type { OntologySink } from "../read/ontology-sink.js";
import { Tokeniser, type Token, type TokenKind } from "./read-tokens.js";

/** Any other backslash stands for itself. */
const STRING_ESCAPE = /\\(["\\])/g;
const NAME_ESCAPE = /\\([_~.\-!$&'()*+,;=/?#@%])/g;
const DIGITS = /^\d+$/;
const PLAIN_LITERAL_SUFFIX = /@(?:[a-z]{1,8}(?:-[a-z0-9]{1,8}){0,16})?$/i;

export async function readFunctional(
  document: OpenDocument,
  sink: OntologySink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const terms = new DocumentTerms(document, scope);
  const parser = new Parser(terms, new OntologyBuilder(sink));
  const tokeniser = new Tokeniser(document.firstLine, (token) => parser.take(token));
  try {
    for await (const text of textOf(document)) tokeniser.feed(text);
    tokeniser.finish();
  } catch (error) {
    throw placed(error, document.source.name);
  }
  return { syntax: "functional", prefixes: Object.fromEntries(terms.prefixes) };
}

/** What the next token may be. */
type State =
  | "prologue"
  | "prefixOpen"
  | "prefixName"
  | "prefixEquals"
  | "prefixIri"
  | "prefixClose"
  | "ontologyOpen"
  | "ontologyName"
  | "contents"
  | "constructOpen"
  | "stringSuffix"
  | "datatype"
  | "epilogue";

/** A state machine, because the tokens are pushed to it. */
class Parser {
  private state: State = "prologue";
  /** The prefix name, constructor name or string that the current state goes on from. */
  private held: Token = { kind: "end", text: "", line: 1, column: 1 };

  constructor(
    private readonly terms: DocumentTerms,
    private readonly builder: OntologyBuilder,
  ) {}

  take(token: Token): void {
    this.state = this.after(token);
  }

  private after(token: Token): State {
    switch (this.state) {
      case "contents":
        return this.contents(token);
      case "constructOpen":
        if (token.kind !== "(") throw unexpected(this.held, 'an IRI, a prefixed name or a constructor with its "("');
        this.builder.open(construct(this.held.text, this.held));
        return "contents";
      case "stringSuffix":
        return this.stringSuffix(token);
      case "datatype":
        if (!isName(token)) throw unexpected(token, "a datatype");
        return this.add(this.typedLiteral(this.iri(token)), this.held);
      case "prologue":
        if (token.kind === "word" && token.text === "Prefix") return "prefixOpen";
        if (token.kind === "word" && token.text === "Ontology") return "ontologyOpen";
        throw unexpected(token, "Prefix or Ontology");
      case "prefixOpen":
        return expect(token, "(", "prefixName");
      case "prefixName":
        if (token.kind !== "word" || token.text.indexOf(":") !== token.text.length - 1) {
          throw unexpected(token, 'a prefix name that ends in ":"');
        }
        return this.hold(token, "prefixEquals");
      case "prefixEquals":
        return expect(token, "=", "prefixIri");
      case "prefixIri":
        if (token.kind !== "iri") throw unexpected(token, "an IRI in angle brackets");
        this.terms.prefixes.set(this.held.text.slice(0, -1), this.terms.absolute(token.text));
        return "prefixClose";
      case "prefixClose":
        return expect(token, ")", "prologue");
      case "ontologyOpen":
        return expect(token, "(", "ontologyName");
      case "ontologyName":
        if (!isName(token)) return this.contents(token);
        return this.builder.names.push(this.iri(token)) === 2 ? "contents" : "ontologyName";
      case "epilogue":
        if (token.kind !== "end") throw unexpected(token, 'the end of the file after the ontology\'s ")"');
        return "epilogue";
    }
  }

  private contents(token: Token): State {
    switch (token.kind) {
      case "word":
        return this.word(token);
      case "iri":
        return this.add(this.iri(token), token);
      case "string":
        return this.hold(token, "stringSuffix");
      case "(":
        this.builder.open(construct("", token));
        return "contents";
      case ")":
        return this.close();
      default:
        throw unexpected(token, this.continuation());
    }
  }

  private continuation(): string {
    const open = this.builder.innermost;
    if (open === undefined) return 'an axiom or the ")" that ends the ontology';
    return `an argument or the ")" that ends ${shown(open.name) || "the list"} of line ${open.line}`;
  }

  private word(token: Token): State {
    const { text, line, column } = token;
    if (text.startsWith("_:")) return this.add(this.terms.anonymousIndividual(text), token);
    if (text.includes(":")) return this.add(this.iri(token), token);
    if (!DIGITS.test(text)) return this.hold(token, "constructOpen");
    this.builder.add({ kind: "number", digits: text, line, column });
    return "contents";
  }

  private close(): State {
    if (this.builder.innermost === undefined) {
      this.builder.end();
      return "epilogue";
    }
    this.builder.close();
    return "contents";
  }

  private stringSuffix(token: Token): State {
    if (token.kind === "^^") return "datatype";
    if (token.kind === "language") {
      return this.add(this.terms.languageLiteral(this.heldString(), token.text, token), this.held);
    }
    this.add(literal(this.heldString()), this.held);
    return this.contents(token);
  }

  /** Section 5.7: `"text@en"^^rdf:PlainLiteral` is `"text"@en`, and `"text@"^^rdf:PlainLiteral` is `"text"`. */
  private typedLiteral(datatype: Iri): Literal {
    const lexical = this.heldString();
    if (datatype !== RDF.PlainLiteral) return literal(lexical, datatype);
    const suffix = PLAIN_LITERAL_SUFFIX.exec(lexical);
    const text = lexical.slice(0, suffix?.index);
    const language = suffix?.[0].slice(1);
    return language ? this.terms.languageLiteral(text, language, this.held) : literal(text);
  }

  private heldString(): string {
    return unescaped(this.held.text, STRING_ESCAPE);
  }

  private iri(token: Token): Iri {
    if (token.kind === "iri") return this.terms.iri(this.terms.absolute(token.text), token);
    return this.terms.prefixedName(unescaped(token.text, NAME_ESCAPE), token);
  }

  private add(term: RdfTerm, token: Token): State {
    this.builder.add(termPart(term, token));
    return "contents";
  }

  private hold(token: Token, next: State): State {
    this.held = token;
    return next;
  }
}

function isName({ kind, text }: Token): boolean {
  return kind === "iri" || (kind === "word" && text.includes(":"));
}

function unescaped(text: string, escape: RegExp): string {
  return text.includes("\\") ? text.replace(escape, "$1") : text;
}

function expect(token: Token, kind: TokenKind, next: State): State {
  if (token.kind !== kind) throw unexpected(token, `"${kind}"`);
  return next;
}

function unexpected(token: Token, expected: string): SyntaxFault {
  return new SyntaxFault(token, `expected ${expected}, but got ${describe(token)}`);
}

function describe({ kind, text }: Token): string {
  if (kind === "end") return "the end of the file";
  if (kind === "string") return "a string";
  if (kind === "iri") return `<${shown(text)}>`;
  return quoted(kind === "language" ? `@${text}` : text);
}
