/** Abstraction refinement over a store: it computes the types, the tableau sees their abstraction, and rules go back. */
import type { Individual } from "../../ontology/model.js";
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, type Role } from "../../ontology/normal-form/role.js";
import type { Term, Variable } from "../../rdf/term.js";
import type { Group, StoreReader } from "../../store/outside/outside-store.js";
import type { Projection, TripleTemplate } from "../../store/outside/selection.js";
import type { Terms } from "../../store/terms.js";
import { unique } from "../../support/collections.js";
import type { Pacer } from "../../support/task.js";
import { ABSTRACT, type Abstraction, assertionsOf } from "../abstraction/abstraction.js";
import type { Link } from "../abstraction/materialise-abstraction.js";
import type { Terminology } from "../abstraction/terminology.js";
import { MAX_PAIRS } from "../abstraction/transfer.js";
import { TypeKnowledge } from "../abstraction/type-knowledge.js";
import { type Type, TypeTable } from "../abstraction/types.js";
import { clashAmong, millisecondsToRefine } from "../answering/by-abstraction.js";
import type { Clash } from "../answering/clashes.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import type { Census } from "./census.js";
import { rowsIn } from "./rows.js";
import { among, member, ofSort, type StoreRule } from "./store-rule.js";
import { nominalClass, TransferRules } from "./transfer-rules.js";
import type { Vocabulary } from "./vocabulary.js";

/** With a `doubt`, the store may lack facts, or have no model. */
export type Refined = { readonly doubt?: string; readonly clash?: Clash };

export interface RefinedStore {
  readonly reader: StoreReader;
  readonly census: Census;
  readonly vocabulary: Vocabulary;
  /** Closes the store under more rules. */
  readonly extend: (rules: readonly StoreRule[]) => Promise<void>;
}

type Instances = ReadonlyMap<Type, Group>;

/** The branches of the union that gives each individual its members. */
const [CLASSES, OUTGOING, INCOMING] = [0, 1, 2];

export class StoreRefinement {
  private readonly table = new TypeTable();
  private readonly terminology: Terminology;
  private readonly transfer: TransferRules;

  constructor(
    private readonly store: RefinedStore,
    private readonly ontology: CompiledOntology,
    private readonly terms: Terms,
    private readonly pacer: Pacer,
  ) {
    this.terminology = ontology.abstraction().terminology;
    this.transfer = new TransferRules(ontology.rewriting.index, store.vocabulary);
  }

  /** The store is closed, and has every individual in owl:Thing. The budget is the tableau's: the store takes its time. */
  async refine(): Promise<Refined> {
    const { store, terminology, transfer, pacer } = this;
    const knowledge = new TypeKnowledge(terminology);
    let millisecondsLeft = millisecondsToRefine(this.ontology);
    const head = terminology.nominals.map((name) => member(store.vocabulary.argument(name), nominalClass(name)));
    if (head.length > 0) await store.extend([{ atoms: [], tests: [], head }]);

    for (;;) {
      if (millisecondsLeft <= 0) return { doubt: "it ran out of time" };
      const instances = await this.instances();
      const combinedTypes = [...instances.keys()];
      const conceptTypes = unique(combinedTypes.map((type) => this.table.conceptTypeOf(type)));
      const deadline = performance.now() + millisecondsLeft;
      const lookup = await pacer.run(knowledge.lookUp({ conceptTypes, combinedTypes }, deadline));
      millisecondsLeft = deadline - performance.now();
      if (lookup.kind === "unsatisfiable") {
        const facts = await this.imageOf(lookup.part, instances);
        return { clash: await pacer.run(clashAmong(facts, this.terms, this.ontology)) };
      }

      const { links, doubt } = lookup.materialisation;
      const mayMultiply = this.pairsOf(links, instances) <= MAX_PAIRS;
      const rules = [...transfer.withinTypes(lookup.materialisation), ...(mayMultiply ? transfer.products(links) : [])];
      if (rules.length > 0) await store.extend(rules);
      if (rules.length === 0 || doubt !== undefined) {
        return { doubt: mayMultiply ? (doubt ?? terminology.doubt) : "it entails too many role assertions" };
      }
    }
  }

  /** Definition 2. */
  private async instances(): Promise<Instances> {
    const { reader, census, vocabulary } = this.store;
    const { classes, nominals, roles } = this.terminology;
    const classesByTerm = new Map<Term, ClassName>(classes.map((name) => [vocabulary.class(name), name]));
    const nominalsByTerm = new Map<Term, Individual>(nominals.map((name) => [nominalClass(name), name]));
    const forwards = roles.filter((role) => !isInverse(role));
    const rolesByTerm = new Map(forwards.map((role) => [this.transfer.edge(role, "?x", "?y")[1] as Term, role]));

    const names = [...classesByTerm.keys(), ...nominalsByTerm.keys()].filter((name) => census.classes.has(name));
    const properties = [...rolesByTerm.keys()].filter((name) => census.predicates.has(name));
    const branch = (triple: TripleTemplate, members: readonly Term[], ...ends: Variable[]): Projection => ({
      atoms: [{ triple, part: "all" }],
      tests: [among("?member", members), ...ends.map((end) => ofSort(end, "resource"))],
      columns: ["?x", "?member"],
    });
    const edges = [
      branch(["?x", "?member", "?y"], properties, "?y"),
      branch(["?y", "?member", "?x"], properties, "?x"),
    ];
    const groups = await reader.groups([
      branch(member("?x", "?member"), names),
      ...(properties.length > 0 ? edges : []),
    ]);

    return new Map(
      groups.map((group) => {
        const listed = <Name>(wanted: number, byTerm: ReadonlyMap<Term, Name>): Name[] =>
          group.members.flatMap(([position, term]) => (position === wanted ? (byTerm.get(term) ?? []) : []));
        const type = this.table.intern({
          classes: listed(CLASSES, classesByTerm).sort(),
          nominals: listed(CLASSES, nominalsByTerm).sort(),
          roles: [...listed(OUTGOING, rolesByTerm), ...listed(INCOMING, rolesByTerm).map(inverse)].sort(),
        });
        return [type, group];
      }),
    );
  }

  /** The role assertions that rule (11) gives. */
  private pairsOf(links: readonly Link[], instances: Instances): number {
    const sizes = new Map<Type, number>();
    for (const [type, { size }] of instances) {
      const conceptType = this.table.conceptTypeOf(type);
      sizes.set(conceptType, (sizes.get(conceptType) ?? 0) + size);
    }
    const pairs = ({ conceptType, type, roles }: Link) =>
      (sizes.get(conceptType) ?? 0) * (instances.get(type)?.size ?? 0) * roles.length;
    return links.reduce((sum, link) => sum + pairs(link), 0);
  }

  /** The abstraction with an example in place of each representative, as far as the store can name one. */
  private async imageOf({ combinedTypes }: Abstraction, instances: Instances) {
    const { reader, vocabulary } = this.store;
    const v = (type: Type) => {
      const example = instances.get(type)?.example;
      return example !== undefined && vocabulary.canName(example) ? (example as Individual) : ABSTRACT.v(type);
    };
    const successors = new Map<string, Individual>();
    for (const type of combinedTypes.filter((type) => v(type) !== ABSTRACT.v(type))) {
      for (const role of type.roles) {
        const atoms = [{ triple: this.transfer.edge(role, v(type), "?y"), part: "all" } as const];
        const rows = await rowsIn(reader, [{ atoms, tests: [ofSort("?y", "resource")], columns: ["?y"] }], 1);
        for (const [found] of rows.filter(([term]) => vocabulary.canName(term))) {
          successors.set(ABSTRACT.w(type, role), found as Individual);
        }
      }
    }
    const w = (type: Type, role: Role) => successors.get(ABSTRACT.w(type, role)) ?? ABSTRACT.w(type, role);
    return assertionsOf({ conceptTypes: [], combinedTypes }, { u: v, v, w });
  }
}
