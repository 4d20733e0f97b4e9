/**
 * The procedure of "Ontology Materialization by Abstraction Refinement in Horn SHOIF" (section 5): abstract, materialise
 * the abstraction, transfer, close, and repeat until nothing is new.
 */
import type { Individual } from "../../ontology/model.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, type Role } from "../../ontology/normal-form/role.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { OWL } from "../../rdf/vocabulary.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { neighbours } from "../../store/relation.js";
import { unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Facts, FactStore } from "../datalog/fact-store.js";
import { Fixpoint, type Violation } from "../datalog/fixpoint.js";
import type { Program } from "../datalog/program.js";
import { type Abstraction, assertionsOf } from "./abstraction.js";
import type { Materialisation } from "./materialise-abstraction.js";
import type { Terminology } from "./terminology.js";
import { Transfer } from "./transfer.js";
import { TypeKnowledge } from "./type-knowledge.js";
import { rolePredicate, type Type, TypeTable, Typing } from "./types.js";

/** All but `rounds` describe the last abstraction. */
export interface AbstractionStatistics {
  readonly rounds: number;
  readonly conceptTypes: number;
  readonly combinedTypes: number;
  readonly assertions: number;
}

export type Outcome =
  /** With a `doubt`, the store may lack facts, or have no model. */
  | { readonly kind: "refined"; readonly statistics: AbstractionStatistics; readonly doubt?: string }
  | { readonly kind: "violated"; readonly violations: readonly Violation[] }
  /** The facts, all from the store, have no model together with the terminology. */
  | { readonly kind: "unsatisfiable"; readonly facts: readonly NormalAxiom[] };

type Instances = ReadonlyMap<Type, readonly TermId[]>;

/** Abstraction refinement under one ontology. What it learns of types serves all the stores that it is given. */
export class AbstractionRefinement {
  private readonly table = new TypeTable();
  private readonly knowledge: TypeKnowledge;
  /** For the stores that were refined to the end. */
  private readonly typings = new WeakMap<FactStore, Typing>();

  /** `closure` must be sound, and at least close facts under transitivity and functionality (Definition 5). */
  constructor(
    readonly terminology: Terminology,
    private readonly closure: Program,
  ) {
    this.knowledge = new TypeKnowledge(terminology);
  }

  /**
   * Adds the entailed facts to a store that is closed, and has every individual in owl:Thing. If it has grown from an
   * `earlier` one that was refined, only the individuals with new facts are typed again.
   */
  *refine(store: FactStore, deadline: number, earlier?: FactStore): Task<Outcome> {
    const { dictionary } = this.closure;
    const known = earlier && this.typings.get(earlier);
    const typing = known?.fork() ?? new Typing(this.table, this.terminology, dictionary);

    for (let rounds = 1; ; rounds++) {
      yield* typing.catchUp(store);
      const instances = typing.instances();
      const conceptTypes = unique([...instances.keys()].map((type) => this.table.conceptTypeOf(type)));
      const abstraction = { conceptTypes, combinedTypes: [...instances.keys()] };
      const refined = (doubt?: string) =>
        ({ kind: "refined", statistics: sizeOf(abstraction, rounds), doubt }) as const;
      if (performance.now() > deadline) return refined("it ran out of time");

      const lookup = yield* this.knowledge.lookUp(abstraction, deadline);
      if (lookup.kind === "unsatisfiable") {
        return { kind: "unsatisfiable", facts: this.imageOf(lookup.part, instances, store, dictionary) };
      }
      const { materialisation } = lookup;
      const news = yield* this.update(new Transfer(dictionary, store, typing, instances), materialisation, typing);
      if (news === undefined) return refined("it entails too many role assertions");
      if (news.size === 0) {
        if (materialisation.doubt === undefined) this.typings.set(store, typing);
        return refined(materialisation.doubt ?? this.terminology.doubt);
      }

      const violations = yield* new Fixpoint(this.closure, store).extend(news);
      if (violations.length > 0) return { kind: "violated", violations };
      // The individuals that this round has served in part would not be due again.
      if (materialisation.doubt !== undefined) return refined(materialisation.doubt);
    }
  }

  /** Products come last, when merging has made their factors as small as they get. Undefined if they are too large. */
  private *update(
    transfer: Transfer,
    { consequences, links }: Materialisation,
    typing: Typing,
  ): Task<Facts | undefined> {
    // With nominals, a new type anywhere can give an unchanged individual new consequences.
    const hasNominals = this.terminology.nominals.length > 0;
    yield* transfer.withinTypes(consequences, (individual) => hasNominals || typing.hasChanged(individual));
    if (!hasNominals) return yield* transfer.take();

    transfer.equalities(links);
    const news = yield* transfer.take();
    if (news.size > 0) return news;
    return (yield* transfer.products(links)) ? yield* transfer.take() : undefined;
  }

  /** The abstraction's image under a homomorphism that meets conditions (3) to (5). Each u goes where some v does. */
  private imageOf({ combinedTypes }: Abstraction, instances: Instances, store: FactStore, dictionary: Dictionary) {
    const exampleOf = (type: Type) => instances.get(type)?.[0] ?? NO_TERM;
    const nameOf = (term: TermId) => dictionary.term(term) as Individual;
    const v = (type: Type) => nameOf(exampleOf(type));
    const w = (type: Type, role: Role) => {
      const successors = neighbours(store.get(rolePredicate(role, dictionary)), Number(isInverse(role)));
      return nameOf(successors(exampleOf(type)).filter((term) => dictionary.kind(term) !== TermKind.literal)[0]);
    };
    return assertionsOf({ conceptTypes: [], combinedTypes }, { u: v, v, w });
  }
}

function sizeOf(abstraction: Abstraction, rounds: number): AbstractionStatistics {
  return {
    rounds,
    conceptTypes: abstraction.conceptTypes.length,
    combinedTypes: abstraction.combinedTypes.length,
    assertions: assertionsOf(abstraction).filter((fact) => !("class" in fact && fact.class === OWL.Thing)).length,
  };
}
