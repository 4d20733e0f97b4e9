import { isBlankNode, type BlankNode, type RdfTerm } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { MAX_NESTING } from "../model.js";
import { Unmappable } from "./not-understood.js";
import { LIST_CONNECTIVES, type Constructor, type SchemaGraph } from "./schema-graph.js";

/** By how many terms shared blank nodes may make one expression, and all expressions, larger than the graph. */
const MAX_GROWTH_OF_ONE = 1_000_000;
const MAX_GROWTH_OF_ALL = 10_000_000;

interface Extent {
  readonly depth: number;
  readonly size: number;
  readonly cyclic: boolean;
}

const LEAF: Extent = { depth: 0, size: 1, cyclic: false };
/** The extent of a node while its operands are measured: to meet it then is to have gone round a cycle. */
const OPEN: Extent = { depth: 0, size: 1, cyclic: true };

/** Measures, without recursion, the tree that a blank node unfolds to, so that recursion over that tree is safe. */
export class Unfolding {
  private readonly extents = new Map<RdfTerm, Extent>();
  private graphSize = 0;
  private admittedSize = 0;

  constructor(private readonly graph: SchemaGraph) {}

  /** Throws unless one more copy of the expression is within the limits. */
  admit(node: BlankNode): void {
    this.measure([node]);
    this.charge(this.extents.get(node) ?? LEAF);
  }

  /** The same for an expression that is spelt on an IRI. */
  admitConstructor(constructor: Constructor): void {
    const operands = this.operands([constructor]);
    this.measure(operands);
    this.charge(this.combine(operands));
  }

  isUsed(node: BlankNode): boolean {
    return this.extents.has(node);
  }

  private charge({ depth, size, cyclic }: Extent): void {
    if (cyclic) throw new Unmappable("an expression contains itself");
    if (depth > MAX_NESTING) throw new Unmappable(`an expression is nested more than ${MAX_NESTING} levels deep`);
    if (size > this.graphSize + MAX_GROWTH_OF_ONE || this.admittedSize + size > this.graphSize + MAX_GROWTH_OF_ALL) {
      throw new Unmappable("shared blank nodes unfold to too large an expression");
    }
    this.admittedSize += size;
  }

  private measure(roots: readonly RdfTerm[]): void {
    const stack: { readonly node: BlankNode; operands?: RdfTerm[] }[] = [];
    const push = (terms: readonly RdfTerm[]) => {
      for (const node of terms) if (isBlankNode(node)) stack.push({ node });
    };
    push(roots);
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      if (top.operands !== undefined) {
        this.extents.set(top.node, this.combine(top.operands));
        stack.pop();
      } else if (this.extents.has(top.node)) {
        stack.pop();
      } else {
        const constructors = this.graph.constructors.get(top.node);
        top.operands = this.operands(constructors ?? []);
        this.extents.set(top.node, constructors === undefined ? LEAF : OPEN);
        if (constructors === undefined) stack.pop();
        else push(top.operands);
      }
    }
  }

  private operands(constructors: readonly Constructor[]): RdfTerm[] {
    const operands: RdfTerm[] = [];
    for (const { parts } of constructors) {
      for (const [predicate, object] of parts) {
        const isList = LIST_CONNECTIVES.includes(predicate) || predicate === OWL.withRestrictions;
        for (const operand of isList ? this.graph.membersIfWellFormed(object) : [object]) operands.push(operand);
      }
    }
    this.graphSize += 1 + operands.length;
    return operands;
  }

  private combine(operands: readonly RdfTerm[]): Extent {
    const total = { depth: 1, size: 1, cyclic: false };
    for (const operand of operands) {
      const { depth, size, cyclic } = (isBlankNode(operand) ? this.extents.get(operand) : undefined) ?? LEAF;
      total.depth = Math.max(total.depth, depth + 1);
      total.size += size;
      total.cyclic ||= cyclic;
    }
    return total;
  }
}
