import { isLiteral, type RdfTerm, type Resource } from "../../rdf/term.js";
import { NAMESPACES, RDF } from "../../rdf/vocabulary.js";
import type { TripleLookup } from "../../store/triple-lookup.js";
import type { Warnings } from "../../support/warnings.js";
import { only, Unmappable } from "./not-understood.js";

/** Lists that share cells take quadratic time to read. So steps are rationed: this many, and a few for each cell. */
const SPARE_STEPS = 10_000_000;
const STEPS_PER_CELL = 8;

/** A slip for `rdf:nil` that published files have, the W3C's among them. It can mean nothing else. */
const BARE_NAMESPACE = `<${NAMESPACES.rdf}>`;

interface Cell {
  readonly first: RdfTerm;
  readonly rest: RdfTerm;
  next?: Cell;
  /** The number of the last walk that came by. */
  walk: number;
}

/** Reads RDF collections on demand, so that those in the data are never touched. */
export class Lists {
  private readonly cells = new Map<Resource, Cell>();
  private walks = 0;
  private stepsLeft = SPARE_STEPS;

  constructor(
    private readonly triples: TripleLookup,
    private readonly warnings: Warnings,
  ) {}

  members(head: RdfTerm): RdfTerm[] {
    const members: RdfTerm[] = [];
    const walk = ++this.walks;
    let cell = this.cell(head);
    while (cell !== undefined) {
      if (cell.walk === walk) throw new Unmappable("a list is cyclic");
      if (this.stepsLeft === 0) throw new Unmappable("too many lists share their cells");
      this.stepsLeft--;
      cell.walk = walk;
      members.push(cell.first);
      cell = cell.next ??= this.cell(cell.rest);
    }
    return members;
  }

  /** Whether the node is a cell of a list that has been asked for. */
  hasRead(node: Resource): boolean {
    return this.cells.has(node);
  }

  private cell(node: RdfTerm): Cell | undefined {
    if (node === RDF.nil) return undefined;
    if (isLiteral(node)) throw new Unmappable("a literal stands for a list");
    let cell = this.cells.get(node);
    if (cell === undefined) {
      const first = only(this.triples.objects(node, RDF.first), "the rdf:first of a list");
      const rest = only(this.triples.objects(node, RDF.rest), "the rdf:rest of a list");
      if (rest === BARE_NAMESPACE) this.warnings.add("a list ends in the RDF namespace instead of rdf:nil", node);
      cell = { first, rest: rest === BARE_NAMESPACE ? RDF.nil : rest, next: undefined, walk: 0 };
      this.cells.set(node, cell);
      this.stepsLeft += STEPS_PER_CELL;
    }
    return cell;
  }
}
