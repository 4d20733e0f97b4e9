import { type BlankNode, type Iri, isIri, isVariable, type Variable } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import type { Task } from "../../support/task.js";
import type { QuadPattern, VariableOrTerm } from "../algebra.js";
import type { Lexer } from "./lexer.js";

export type QuadBlock = "INSERT DATA" | "DELETE DATA" | "DELETE WHERE" | "INSERT" | "DELETE" | "CONSTRUCT";

const QUADS_PER_PAUSE = 256;

/** Reads the blocks of quads in one request, in linear time and with pauses, as they can be huge. */
export class QuadReader {
  private block: QuadBlock = "INSERT";
  private quads: QuadPattern[] = [];
  private graph: Iri | Variable | undefined;
  private anonymousNodes = 0;
  /** For each label in INSERT DATA, the quads of the block that it belongs to. */
  private readonly owners = new Map<VariableOrTerm, readonly QuadPattern[]>();

  constructor(private readonly lexer: Lexer) {}

  *read(block: QuadBlock): Task<QuadPattern[]> {
    const { lexer } = this;
    this.block = block;
    this.quads = [];
    lexer.expect("{");
    yield* this.triplesTemplate();
    while (block !== "CONSTRUCT" && lexer.accept("GRAPH")) {
      this.graph = this.variableOrIri("a graph's name");
      lexer.expect("{");
      yield* this.triplesTemplate();
      lexer.expect("}");
      lexer.accept(".");
      this.graph = undefined;
      yield* this.triplesTemplate();
    }
    if (!lexer.accept("}")) lexer.fail("'.' or '}'");
    return this.quads;
  }

  private *triplesTemplate(): Task<void> {
    const { lexer } = this;
    while (lexer.peek().type !== "}" && lexer.peek().type !== "GRAPH") {
      const mayStandAlone = this.isAtTriplesNode();
      const subject = mayStandAlone ? yield* this.triplesNode() : this.term();
      if (!mayStandAlone || this.isAtVerb()) yield* this.propertyList(subject);
      if (!lexer.accept(".")) return;
    }
  }

  private *propertyList(subject: VariableOrTerm): Task<void> {
    const { lexer } = this;
    do {
      const predicate = lexer.accept("a") ? RDF.type : this.variableOrIri("a predicate");
      do {
        const object = this.isAtTriplesNode() ? yield* this.triplesNode() : this.term();
        if (this.add(subject, predicate, object) % QUADS_PER_PAUSE === 0) yield;
      } while (lexer.accept(","));
      if (!lexer.accept(";")) return;
      while (lexer.accept(";")) yield;
    } while (this.isAtVerb());
  }

  /** A blank node with properties, or a collection. */
  private *triplesNode(): Task<BlankNode> {
    const { lexer } = this;
    const head = this.anonymousNode();
    if (lexer.accept("[")) {
      yield* this.propertyList(head);
      lexer.expect("]");
      return head;
    }
    lexer.expect("(");
    for (let cell: BlankNode | Iri = head; cell !== RDF.nil;) {
      this.add(cell, RDF.first, this.isAtTriplesNode() ? yield* this.triplesNode() : this.term());
      const rest: BlankNode | Iri = lexer.accept(")") ? RDF.nil : this.anonymousNode();
      this.add(cell, RDF.rest, rest);
      cell = rest;
      yield;
    }
    return head;
  }

  private isAtTriplesNode(): boolean {
    const { type } = this.lexer.peek();
    return type === "[" || type === "(";
  }

  private isAtVerb(): boolean {
    const { type } = this.lexer.peek();
    return type === "a" || type === "IRIREF" || type === "VAR";
  }

  private variableOrIri(role: string): Iri | Variable {
    const { type, term } = this.lexer.peek();
    if (term === undefined || type === "NIL" || !(isIri(term) || isVariable(term))) return this.lexer.fail(role);
    this.term();
    return term;
  }

  private term(): VariableOrTerm {
    const { lexer } = this;
    const { type } = lexer.peek();
    const term = type === "ANON" ? this.anonymousNode() : (lexer.peek().term ?? lexer.fail("an RDF term"));
    if (type === "VAR" && this.block.endsWith("DATA")) this.refuse(`a variable is not allowed in ${this.block}`);
    if (type === "BLANK_NODE_LABEL") this.claim(term);
    lexer.next();
    return term;
  }

  private claim(label: VariableOrTerm): void {
    this.checkBlankNode();
    if (this.block !== "INSERT DATA") return;
    if ((this.owners.get(label) ?? this.quads) !== this.quads) this.refuse(`${label} is used in an earlier operation`);
    this.owners.set(label, this.quads);
  }

  /** No label starts with a hyphen. */
  private anonymousNode(): BlankNode {
    this.checkBlankNode();
    return `_:-${++this.anonymousNodes}`;
  }

  private checkBlankNode(): void {
    if (this.block.startsWith("DELETE")) this.refuse(`a blank node is not allowed in ${this.block}`);
  }

  private refuse(reason: string): never {
    throw this.lexer.source.error(this.lexer.peek().offset, reason);
  }

  /** Returns the number of quads so far. */
  private add(subject: VariableOrTerm, predicate: VariableOrTerm, object: VariableOrTerm): number {
    return this.quads.push({ triple: [subject, predicate, object], graph: this.graph });
  }
}
