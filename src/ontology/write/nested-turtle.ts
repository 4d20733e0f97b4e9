import type { Prefixes } from "../../rdf/prefixes.js";
import { isBlankNode, type BlankNode, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { RDF, XSD } from "../../rdf/vocabulary.js";
import { TurtleSerialiser } from "../../rdf/write/turtle-serialiser.js";
import type { Quad } from "../../rdf/write/write-rdf.js";
import { chunked } from "../../support/chunked.js";
import { append } from "../../support/collections.js";
import type { Part } from "../from-rdf/schema-graph.js";

const INDENT = "  ";
/** Brackets whose contents are at most this long stay on one line. */
const SHORT = 90;
/** A node below this depth gets a label and a statement of its own, which bounds the recursion and the margin. */
const MAX_DEPTH = 24;

const BARE_LITERAL = new RegExp(
  `^"(?:([+-]?\\d+)"\\^\\^${XSD.integer}|([+-]?\\d+\\.\\d+)"\\^\\^${XSD.decimal}|(true|false)"\\^\\^${XSD.boolean})$`,
);

/**
 * Turtle with `[ … ]` and `( … )` for the blank nodes that are mentioned once. `triples` is called twice, and gives
 * each subject's triples together. Only those of blank nodes are held in memory. An `undefined` is a pause.
 */
export function writeNestedTurtle(triples: () => Iterable<Quad | undefined>, prefixes: Prefixes): Iterable<string> {
  const statements = new Statements(prefixes).of(triples);
  return chunked(new TurtleSerialiser(prefixes).start(), statements, String, () => "");
}

class Statements {
  /** A node is removed when it is written, so that a cycle ends in a label. */
  private readonly unwritten = new Map<BlankNode, Part[]>();
  private readonly mentions = new Map<BlankNode, number>();
  /** Remembered so that a long, ill-formed list is walked once. */
  private readonly notLists = new Set<BlankNode>();
  /** The nodes whose labels have been written. */
  private readonly labelled = new Set<BlankNode>();

  constructor(private readonly prefixes: Prefixes) {}

  *of(triples: () => Iterable<Quad | undefined>): Iterable<string | undefined> {
    for (const triple of triples()) {
      if (triple === undefined) yield;
      else this.note(triple);
    }
    yield* this.ofNames(triples());
    for (const node of this.unwritten.keys()) if (!this.mentions.has(node)) yield* this.ofBlankNode(node);
    for (const node of this.unwritten.keys()) yield* this.ofBlankNode(node);
  }

  private note([subject, predicate, object]: Quad): void {
    if (isBlankNode(subject)) append(this.unwritten, subject, [predicate, object]);
    if (isBlankNode(object)) this.mentions.set(object, (this.mentions.get(object) ?? 0) + 1);
  }

  private *ofNames(triples: Iterable<Quad | undefined>): Iterable<string | undefined> {
    let current: Resource | undefined;
    let parts: Part[] = [];
    for (const triple of triples) {
      if (triple === undefined) yield;
      if (triple === undefined || isBlankNode(triple[0])) continue;
      const [subject, predicate, object] = triple;
      if (subject !== current && current !== undefined) yield* this.withLabelled(current, parts);
      if (subject !== current) [current, parts] = [subject, []];
      parts.push([predicate, object]);
    }
    if (current !== undefined) yield* this.withLabelled(current, parts);
  }

  private ofBlankNode(node: BlankNode): Iterable<string> {
    return this.withLabelled(node, this.take(node));
  }

  /** A statement, and after it those of the nodes that it mentions by label. */
  private *withLabelled(subject: Resource, parts: readonly Part[]): Iterable<string> {
    yield this.statement(subject, parts);
    for (const node of this.labelled) {
      this.labelled.delete(node);
      if (this.unwritten.has(node)) yield this.statement(node, this.take(node));
    }
  }

  private statement(subject: Resource, parts: readonly Part[]): string {
    const name = isBlankNode(subject) && !this.mentions.has(subject) ? "[]" : this.prefixes.abbreviate(subject);
    if (isBlankNode(subject)) this.mentions.delete(subject);
    return `\n${name} ${this.predicates(parts, 1).join(` ;${newLine(1)}`)} .\n`;
  }

  /** Each predicate with its objects, the types first. */
  private predicates(parts: readonly Part[], depth: number): string[] {
    const objectsByPredicate = new Map<Iri, RdfTerm[]>();
    for (const [predicate, object] of parts) if (predicate === RDF.type) append(objectsByPredicate, predicate, object);
    for (const [predicate, object] of parts) if (predicate !== RDF.type) append(objectsByPredicate, predicate, object);
    return [...objectsByPredicate].map(([predicate, objects]) => {
      const verb = predicate === RDF.type ? "a" : this.prefixes.abbreviate(predicate);
      const texts = objects.map((object) => this.object(object, objects.length === 1 ? depth : depth + 1));
      return `${verb} ${texts.join(isShort(texts) ? ", " : `,${newLine(depth + 1)}`)}`;
    });
  }

  private object(term: RdfTerm, depth: number): string {
    if (term === RDF.nil) return "()";
    if (!isBlankNode(term)) return BARE_LITERAL.exec(term)?.slice(1).join("") ?? this.prefixes.abbreviate(term);
    if (this.mentions.get(term) !== 1 || depth > MAX_DEPTH) {
      this.labelled.add(term);
      return term;
    }
    const members = this.takeList(term)?.map((member) => this.object(member, depth + 1));
    if (members !== undefined) return bracketed("(", members, "", ")", depth);
    const parts = this.take(term);
    return parts.length === 0 ? "[]" : bracketed("[", this.predicates(parts, depth + 1), " ;", "]", depth);
  }

  private take(node: BlankNode): Part[] {
    const parts = this.unwritten.get(node) ?? [];
    this.unwritten.delete(node);
    return parts;
  }

  /** The members, if `( … )` says all that there is to say about the cells. */
  private takeList(head: BlankNode): RdfTerm[] | undefined {
    const members = new Map<BlankNode, RdfTerm>();
    let rest: RdfTerm = head;
    while (isBlankNode(rest) && this.mentions.get(rest) === 1 && !this.notLists.has(rest)) {
      const parts: readonly Part[] = this.unwritten.get(rest) ?? [];
      const [first, next] = [RDF.first, RDF.rest].map((link) => parts.find(([predicate]) => predicate === link));
      if (parts.length !== 2 || first === undefined || next === undefined) break;
      members.set(rest, first[1]);
      rest = next[1];
    }
    for (const cell of members.keys()) {
      if (rest === RDF.nil) this.unwritten.delete(cell);
      else this.notLists.add(cell);
    }
    return rest === RDF.nil ? [...members.values()] : undefined;
  }
}

function bracketed(open: string, items: readonly string[], separator: string, close: string, depth: number): string {
  if (isShort(items)) return `${open} ${items.join(`${separator} `)} ${close}`;
  const margin = newLine(depth + 1);
  return `${open}${margin}${items.join(separator + margin)}${newLine(depth)}${close}`;
}

function isShort(texts: readonly string[]): boolean {
  return texts.reduce((sum, { length }) => sum + length + 2, 0) <= SHORT && !texts.some((text) => text.includes("\n"));
}

function newLine(depth: number): string {
  return `\n${INDENT.repeat(depth)}`;
}
