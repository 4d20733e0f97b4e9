import { complementOf } from "../ontology/expressions.js";
import type { Axiom, DataRange } from "../ontology/model.js";
import type { NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import { signatureOf } from "../ontology/signature.js";
import type { Iri } from "../rdf/term.js";

/** Definitions that refer to one another can spell an exponentially large range. */
const MAX_DEFINITIONS_IN_RANGE = 100;

/** An RL store ignores most datatype definitions, so a repair has the defining range in the datatype's place. */
export class DefinedRanges {
  private readonly definitions = new Map<Iri, DataRange>();

  constructor(normalForm: readonly NormalAxiom[]) {
    for (const axiom of normalForm) {
      if (axiom.kind !== "datatypeDefinition" || this.defines(axiom.datatype)) continue;
      this.definitions.set(axiom.datatype, axiom.range);
    }
  }

  get isEmpty(): boolean {
    return this.definitions.size === 0;
  }

  defines(datatype: Iri): boolean {
    return this.definitions.has(datatype);
  }

  occursIn(axiom: Axiom): boolean {
    return !this.isEmpty && [...signatureOf([axiom]).datatypes].some((datatype) => this.defines(datatype));
  }

  spellOut(whole: DataRange): DataRange {
    let budget = MAX_DEFINITIONS_IN_RANGE;
    const spell = (range: DataRange): DataRange => {
      if (typeof range === "string") {
        const definition = this.definitions.get(range);
        return definition === undefined || budget-- <= 0 ? range : spell(definition);
      }
      if (range.kind === "DataComplementOf") return complementOf(spell(range.operand));
      return "operands" in range ? { ...range, operands: range.operands.map(spell) } : range;
    };
    return spell(whole);
  }
}
