import { getOrCreate } from "../../support/collections.js";
import type { Prefixes } from "../prefixes.js";
import type { Iri, RdfTerm, Resource } from "../term.js";
import { RDF } from "../vocabulary.js";
import type { Serialiser } from "./serialiser.js";

const INDENT = "  ";

/** Writes TriG, which is Turtle as long as no quad has a graph. */
export class TurtleSerialiser implements Serialiser {
  private graph: Resource | undefined;
  /** Of the open statement, if there is one. */
  private subject: Resource | undefined;
  private predicate: Iri | undefined;
  private readonly verbs = new Map<Iri, string>([[RDF.type, "a"]]);

  constructor(private readonly prefixes: Prefixes) {}

  start(): string {
    const declarations = this.prefixes.entries().map(([name, namespace]) => `@prefix ${name}: <${namespace}> .\n`);
    return declarations.join("");
  }

  quad(subject: Resource, predicate: Iri, object: RdfTerm, graph: Resource | undefined): string {
    return this.leadUpToObject(subject, predicate, graph) + this.prefixes.abbreviate(object);
  }

  end(): string {
    return this.closeStatement() + (this.graph === undefined ? "" : "}\n");
  }

  private leadUpToObject(subject: Resource, predicate: Iri, graph: Resource | undefined): string {
    const margin = graph === undefined ? "" : INDENT;
    const continues = subject === this.subject && graph === this.graph;
    if (continues && predicate === this.predicate) return `,\n${margin}${INDENT}${INDENT}`;

    this.predicate = predicate;
    const verb = getOrCreate(this.verbs, predicate, () => this.prefixes.abbreviate(predicate));
    if (continues) return ` ;\n${margin}${INDENT}${verb} `;

    const separator = graph === this.graph ? `${this.closeStatement()}\n` : this.switchGraph(graph);
    this.subject = subject;
    return `${separator}${margin}${this.prefixes.abbreviate(subject)} ${verb} `;
  }

  private switchGraph(graph: Resource | undefined): string {
    const closing = this.end();
    this.graph = graph;
    return graph === undefined ? `${closing}\n` : `${closing}\n${this.prefixes.abbreviate(graph)} {\n`;
  }

  private closeStatement(): string {
    return this.subject === undefined ? "" : " .\n";
  }
}
