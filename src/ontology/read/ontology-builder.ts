import type { Iri } from "../../rdf/term.js";
import { InputError } from "../../support/errors.js";
import { withSeparators } from "../../support/text.js";
import { type Annotation, type Axiom, MAX_NESTING } from "../model.js";
import { IRI, valueOf, type Category } from "./arguments.js";
import { ANNOTATION, AXIOM } from "./axiom-shapes.js";
import { SyntaxFault, type Construct, type Part } from "./construct.js";
import type { OntologySink } from "./ontology-sink.js";

/** The levels around an expression (rule, body, atom) and at its leaves (inverse, entity). */
const LEVELS_BESIDE_EXPRESSION = 5;

const IMPORT: Category<Iri> = { description: "Import", shapes: { Import: (args) => args.one(IRI) } };

/** Takes the contents of an ontology part by part. It holds one axiom at a time. */
export class OntologyBuilder {
  /** The ontology IRI and the version IRI, as far as the document has them. */
  readonly names: Iri[] = [];
  private isHeaderGiven = false;
  private readonly unclosed: Construct[] = [];
  private readonly imports: Iri[] = [];
  private readonly annotations: Annotation[] = [];

  constructor(private readonly sink: OntologySink) {}

  /** The construct that parts are added to; none between axioms. */
  get innermost(): Construct | undefined {
    return this.unclosed.at(-1);
  }

  open(construct: Construct): void {
    if (this.unclosed.length === MAX_NESTING + LEVELS_BESIDE_EXPRESSION) {
      const limit = withSeparators(MAX_NESTING);
      throw new SyntaxFault(construct, `expressions are nested deeper than the limit of ${limit}`);
    }
    this.unclosed.push(construct);
  }

  close(): void {
    const construct = this.unclosed.pop();
    if (construct !== undefined) this.add(construct);
  }

  add(part: Part): void {
    const parent = this.innermost;
    const name = part.kind === "construct" ? part.name : undefined;
    if (parent !== undefined) parent.parts.push(part);
    else if (name === "Import") this.imports.push(valueOf(part, IMPORT));
    else if (name === "Annotation") this.annotations.push(valueOf(part, ANNOTATION));
    else this.addAxiom(valueOf(part, AXIOM));
  }

  end(): void {
    if (!this.isHeaderGiven || this.imports.length + this.annotations.length > 0) this.giveHeader();
  }

  /** The header of an ontology without an IRI waits for the end: nothing would tie a second one to it. */
  private addAxiom(axiom: Axiom): void {
    if (!this.isHeaderGiven && this.names.length > 0) this.giveHeader();
    this.sink.axiom(axiom);
  }

  private giveHeader(): void {
    const [iri, versionIri]: (Iri | undefined)[] = this.names;
    this.isHeaderGiven = true;
    this.sink.header({
      ...(iri && { iri }),
      ...(versionIri && { versionIri }),
      imports: this.imports.splice(0),
      annotations: this.annotations.splice(0),
    });
  }
}

/** Gives a `SyntaxFault` its file, and leaves other errors as they are. */
export function placed(error: unknown, file: string): unknown {
  if (!(error instanceof SyntaxFault)) return error;
  const { line, column } = error.position;
  return new InputError({ file, line, column }, error.message);
}
