import type { Individual } from "../../ontology/model.js";
import { isLogicalPredicate } from "../../ontology/from-rdf/reserved-names.js";
import type { Argument, RelationAtom } from "../../ontology/rule.js";
import { isSchemaClass } from "../../ontology/schema-vocabulary.js";
import { type Hidden, type Iri, isBlankNode, isIri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { StoreTraits } from "../../store/outside/outside-store.js";
import type { Operand, TripleTemplate } from "../../store/outside/selection.js";
import { member } from "./store-rule.js";

/** How the names in rules are written in a store. */
export class Vocabulary {
  /** The blank nodes that rules mention, and that the store cannot be asked about. */
  readonly unnameable = new Set<Individual>();

  constructor(private readonly traits: StoreTraits) {}

  /** Triples that spell the ontology are no facts, so the facts about their vocabulary are kept under other names. */
  class(name: Iri | Hidden): Iri | Hidden {
    return isSchemaClass(name) ? `!fact ${name}` : name;
  }

  property(name: Iri | Hidden): Iri | Hidden {
    return isIri(name) && isLogicalPredicate(name) && name !== OWL.differentFrom ? `!fact ${name}` : name;
  }

  canName(term: string): boolean {
    return this.traits.keepsBlankNodes || !isBlankNode(term);
  }

  /** A blank node says that something exists. So it is sound to put a fresh individual in its place. */
  argument(argument: Argument): Operand {
    if (this.traits.keepsBlankNodes || !isBlankNode(argument)) return argument;
    this.unnameable.add(argument);
    return `!anonymous ${argument}`;
  }

  /** The atom has one or two arguments. */
  triple({ predicate, args }: RelationAtom): TripleTemplate {
    const [subject, object] = args.map((argument) => this.argument(argument));
    return args.length === 1 ? member(subject, this.class(predicate)) : [subject, this.property(predicate), object];
  }
}
