import { printAxiom, printClassExpression } from "../../ontology/functional/print.js";
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import { Numbering } from "../../support/numbering.js";
import { isConjunction, partsOf, withParts } from "./terminology.js";

/** Keys for expressions and axioms that ignore the order of operands and the nesting of conjunctions. */
export class Spellings {
  private readonly numbering = new Numbering<string>();
  private readonly known = new WeakMap<object, number>();

  of(expression: ClassExpression): number {
    if (typeof expression === "string") return this.numbering.of(expression);
    return getOrCreate(this.known, expression, () => {
      const parts = partsOf(expression);
      const constructor = isConjunction(expression) ? "and" : printClassExpression(withoutParts(expression, parts));
      return this.numbering.of(`${constructor} ${this.ofAll(parts)}`);
    });
  }

  /** It ignores annotations too. */
  ofAxiom(axiom: Axiom): string {
    if (axiom.kind === "SubClassOf") return `${this.of(axiom.sub)} ⊑ ${this.of(axiom.sup)}`;
    if (axiom.kind === "EquivalentClasses") return `≡ ${this.ofAll(axiom.classes)}`;
    return printAxiom({ ...axiom, annotations: [] });
  }

  /** The first of each spelling. */
  distinct(expressions: readonly ClassExpression[]): ClassExpression[] {
    const firsts = new Map<number, ClassExpression>();
    for (const expression of expressions) getOrCreate(firsts, this.of(expression), () => expression);
    return [...firsts.values()];
  }

  private ofAll(expressions: readonly ClassExpression[]): string {
    const numbers = expressions.map((expression) => this.of(expression));
    return numbers.sort((a, b) => a - b).join(" ");
  }
}

function withoutParts(expression: ClassExpression, parts: readonly ClassExpression[]): ClassExpression {
  return parts.length === 0 ? expression : withParts(expression, [OWL.Nothing]);
}
