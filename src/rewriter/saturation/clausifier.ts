import type { Axiom, OfKind } from "../../ontology/model.js";
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type ClassName, isFunctionality, type NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import type { BodyAtom, HeadAtom, Rule } from "../../ontology/rule.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import { originOfInclusion } from "../origin-of-inclusion.js";
import { type Existential, inverseId, type Literal, type Successor } from "./calculus.js";
import type { Derivation } from "./derivation.js";
import type { Saturation } from "./saturation.js";
import type { Symbols } from "./symbols.js";
import { BOTTOM, type Support, TOP } from "./unary-theory.js";

type AtLeast = OfKind<NormalAxiom, "atLeast">;
type AtMost = OfKind<NormalAxiom, "atMost">;

const ALWAYS: Support = { condition: [], derivation: {} };

/** Gives a saturation its first clauses. */
export class Clausifier {
  constructor(
    private readonly index: AxiomIndex,
    private readonly symbols: Symbols,
    private readonly saturation: Saturation,
  ) {}

  /** Takes the rules that speak of the classes of one individual. */
  addUnaryRules(rules: readonly Rule[]): void {
    for (const { body, head, origin } of rules) {
      const [premises, conclusions] = [body.flatMap(classOfX), head.flatMap(classOfX)];
      if (body.length === 0 || premises.length < body.length || conclusions.length < head.length) continue;
      const condition = this.symbols.condition(premises);
      for (const name of head.length === 0 ? [OWL.Nothing] : conclusions) {
        const conclusion = this.symbols.classId(name);
        this.saturation.addUnaryClause({ condition, conclusion, derivation: { axioms: origin } });
      }
    }
  }

  addEdgeRules(): void {
    const { index, symbols } = this;
    for (const { role, filler, sup, origin } of index.all("someValues")) {
      this.addEdgeRule(filler, [inverse(role)], symbols.classId(sup), origin);
    }
    for (const { sub, role, filler, origin } of index.all("allValues")) {
      this.addEdgeRule(sub, [role], symbols.classId(filler), origin);
    }
    for (const { first, second, origin } of index.all("disjointRoles")) {
      this.addEdgeRule(OWL.Thing, [first, second], BOTTOM, origin);
    }
    for (const { chain, sup, origin } of index.all("roleInclusion")) {
      if (chain.length === 1) this.addEdgeRule(OWL.Thing, chain, symbols.roleId(sup), origin);
    }
  }

  /** With R ∘ S ⊑ T, an edge that is R downwards and S upwards gives the parent a T-loop. */
  addRoundTrips(): void {
    const { symbols } = this;
    for (const { chain, sup, origin } of this.index.hierarchy.chains) {
      if (chain.length > 2) continue;
      this.saturation.addInference({
        parent: [],
        premises: [symbols.roleId(chain[0]), inverseId(symbols.roleId(chain[1]))],
        conclusion: { kind: "loop", role: symbols.roleId(sup) },
        derivation: { axioms: origin },
      });
    }
  }

  addLimits(): void {
    const { symbols } = this;
    for (const { sub, count, role, filler, origin } of this.index.all("atMost")) {
      if (count > 1) continue;
      const limit = { sub: symbols.classId(sub), role: symbols.roleId(role), filler: symbols.classId(filler) };
      this.saturation.addInference({
        parent: symbols.condition([sub]),
        premises: [limit.role, limit.filler],
        conclusion: { kind: "counted", limit },
        derivation: { axioms: origin },
      });
    }
  }

  /** One successor for the existentials below each functional role, and one for each other ∃R.B. */
  addSuccessors(): Successor[] {
    const functionalities = this.index.all("atMost").filter(isFunctionality);
    const functional = new Map(functionalities.map((axiom) => [axiom.role, axiom]));
    const groups = new Map<AtMost | string, AtLeast[]>();
    for (const axiom of this.index.all("atLeast")) {
      const limits = [...this.index.hierarchy.superRoles(axiom.role)].flatMap((sup) => functional.get(sup) ?? []);
      append(groups, limits.at(-1) ?? `${axiom.role} ${axiom.filler}`, axiom);
    }
    return [...groups].map(([key, axioms]) =>
      typeof key === "string" ? this.addPlainSuccessor(axioms) : this.addSharedSuccessor(axioms, key),
    );
  }

  private addPlainSuccessor(axioms: readonly AtLeast[]): Successor {
    const successor = this.newSuccessor(axioms);
    const [{ role, filler }] = successor.existentials;
    for (const literal of [TOP, role, filler]) this.saturation.seed(successor, literal, ALWAYS);
    return successor;
  }

  /** The successor has the role and the filler of each existential that the parent is subject to. */
  private addSharedSuccessor(axioms: readonly AtLeast[], functionality: AtMost): Successor {
    const { saturation } = this;
    const functionalRole = this.symbols.roleId(functionality.role);
    const successor = { ...this.newSuccessor(axioms), functionalRole };
    const inclusions: Derivation = { premises: lazy(() => this.inclusionsBetween(axioms, functionality.role)) };
    saturation.seed(successor, TOP, ALWAYS);
    saturation.seed(successor, functionalRole, { condition: [], derivation: inclusions });
    for (const { sub, role, filler, origin } of successor.existentials) {
      const derivation = { axioms: [...origin, ...functionality.origin], premises: () => [inclusions] };
      for (const literal of [role, filler]) saturation.seed(successor, literal, { condition: [sub], derivation });
    }
    return successor;
  }

  private inclusionsBetween(axioms: readonly AtLeast[], sup: Role): Derivation[] {
    const roles = new Set(axioms.map(({ role }) => role));
    return [...roles].map((role) => ({ axioms: originOfInclusion(role, sup, this.index.hierarchy) }));
  }

  private newSuccessor(axioms: readonly AtLeast[]): Successor {
    const { symbols } = this;
    const existentials = axioms.map(({ sub, count, role, filler, origin }): Existential => {
      return { sub: symbols.classId(sub), count, role: symbols.roleId(role), filler: symbols.classId(filler), origin };
    });
    const assumed = existentials.length === 1 ? [existentials[0].sub] : [];
    return { existentials, assumed, supports: new Map() };
  }

  private addEdgeRule(from: ClassName, roles: readonly Role[], conclusion: Literal, origin: readonly Axiom[]): void {
    this.saturation.addEdgeRule({
      from: this.symbols.condition([from]),
      roles: roles.map((role) => this.symbols.roleId(role)),
      to: [],
      conclusion,
      derivation: { axioms: origin },
    });
  }
}

function classOfX(atom: BodyAtom | HeadAtom): ClassName[] {
  return atom.kind === "relation" && atom.args.length === 1 && atom.args[0] === "?x" ? [atom.predicate] : [];
}
