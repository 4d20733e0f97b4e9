/**
 * A naive chase, straight over Horn axioms, that shares nothing with the product. Every existential gets an individual
 * of its own, down to a given depth. So all that it finds is entailed, and all that is entailed it finds at some depth.
 */
import { OWL } from "../../src/rdf/vocabulary.js";
import { INDIVIDUALS } from "./random-knowledge-base.js";

const inverse = (role) => (typeof role === "string" ? { property: role } : role.property);
const keyOf = (role) => (typeof role === "string" ? role : `^${role.property}`);
const valueFact = (property, literal) => `${property} ${Number(literal.split('"')[1])}`;

export class Chase {
  isInconsistent = false;
  private nodes = [];
  private readonly named = new Map(INDIVIDUALS.map((name) => [name, this.newNode(0)]));
  private readonly different = [];
  private hasChanged = true;
  private depth = 1;

  constructor(
    axioms,
    maxDepth,
    private readonly maxNodes = 120,
  ) {
    // One level at a time, so that it is the deepest one that lacks nodes when they run out.
    for (; this.depth <= maxDepth; this.depth++) {
      this.hasChanged = true;
      while (this.hasChanged && !this.isInconsistent) {
        this.hasChanged = false;
        for (const axiom of axioms) this.apply(axiom);
        this.deny(this.different.some(([first, second]) => this.find(first) === this.find(second)));
      }
    }
  }

  /** The names that ?x can have in a match of the pattern: all of them, if it matches and has no ?x. */
  answers(pattern) {
    return INDIVIDUALS.filter((name) => this.matches(pattern, { "?x": this.node(name) }));
  }

  /** A row for each match among the names, and one for each other binding of the variables that has a match. */
  rows(pattern, variables) {
    const blanks = [...new Set(pattern.flat().filter((term) => term.startsWith("_:")))];
    const tuples = (terms) =>
      terms.reduce((shorter) => shorter.flatMap((tuple) => INDIVIDUALS.map((name) => [...tuple, name])), [[]]);
    const holdsFor = (terms, names) =>
      this.matches(pattern, Object.fromEntries(terms.map((term, at) => [term, this.node(names[at])])));
    return tuples(variables).flatMap((row) => {
      const named = tuples(blanks).filter((names) => holdsFor([...variables, ...blanks], [...row, ...names]));
      return Array(named.length || Number(holdsFor(variables, row))).fill(row);
    });
  }

  private matches(pattern, binding) {
    if (pattern.length === 0) return true;
    const known = (term, given = binding) => given[term] ?? this.node(term);
    const next = pattern.find(([subject, , object]) => known(subject) ?? known(object)) ?? pattern[0];
    const rest = pattern.filter((triple) => triple !== next);
    const [subject, predicate, object] = next;
    return (known(subject) === undefined ? this.nodes : [known(subject)]).some((from) => {
      const given = { ...binding, [subject]: from };
      if (predicate === "a") return this.holds(from, object) && this.matches(rest, given);
      if (object.startsWith('"')) return from.facts.has(valueFact(predicate, object)) && this.matches(rest, given);
      const targets = predicate === OWL.sameAs ? [from] : this.successors(from, predicate);
      return targets.some(
        (to) => (known(object, given) ?? to) === to && this.matches(rest, { ...given, [object]: to }),
      );
    });
  }

  private apply(axiom) {
    const { kind, property } = axiom;
    const each = (visit) => [...this.nodes].forEach((node) => visit(this.find(node)));
    const eachEdge = (role, visit) => each((from) => this.successors(from, role).forEach((to) => visit(from, to)));
    const valuesOf = (node, name) => [...node.facts].filter((fact) => fact.startsWith(`${name} `));
    switch (kind) {
      case "SubClassOf":
        return each((node) => this.holds(node, axiom.sub) && this.impose(node, axiom.sup));
      case "DisjointClasses":
        return each((node) => this.deny(axiom.classes.every((member) => this.holds(node, member))));
      case "SubObjectPropertyOf": {
        const step = (ends, role) => [...new Set(ends.flatMap((end) => this.successors(end, role)))];
        return each((from) => axiom.chain.reduce(step, [from]).forEach((to) => this.link(from, axiom.sup, to)));
      }
      case "TransitiveObjectProperty":
        return this.apply({ kind: "SubObjectPropertyOf", chain: [property, property], sup: property });
      case "SymmetricObjectProperty":
        return eachEdge(property, (from, to) => this.link(to, property, from));
      case "ReflexiveObjectProperty":
        return each((node) => this.link(node, property, node));
      case "IrreflexiveObjectProperty":
        return eachEdge(property, (from, to) => this.deny(from === to));
      case "AsymmetricObjectProperty":
        return eachEdge(property, (from, to) => this.deny(this.isLinked(to, property, from)));
      case "DisjointObjectProperties":
        return eachEdge(axiom.properties[0], (from, to) => this.deny(this.isLinked(from, axiom.properties[1], to)));
      case "FunctionalObjectProperty":
        return each((node) => this.merge(this.successors(node, property)));
      case "InverseFunctionalObjectProperty":
        return each((node) => this.merge(this.successors(node, inverse(property))));
      case "ObjectPropertyDomain":
        return eachEdge(property, (from) => this.impose(from, axiom.class));
      case "ObjectPropertyRange":
        return eachEdge(property, (_, to) => this.impose(to, axiom.class));
      case "FunctionalDataProperty":
        return each((node) => this.deny(valuesOf(node, property).length > 1));
      case "SubDataPropertyOf":
        return each((node) =>
          valuesOf(node, axiom.sub).forEach((fact) => this.add(node.facts, fact.replace(axiom.sub, axiom.sup))),
        );
      case "HasKey":
        return this.eachNamedPair((x, y) => {
          const sharesEdge = (role) =>
            INDIVIDUALS.some((name) => [x, y].every((end) => this.isLinked(end, role, this.node(name))));
          const sharesValue = (name) => valuesOf(x, name).some((fact) => y.facts.has(fact));
          const agree = axiom.objectProperties.every(sharesEdge) && axiom.dataProperties.every(sharesValue);
          if (agree && this.holds(x, axiom.class) && this.holds(y, axiom.class)) this.merge([x, y]);
        });
      case "DLSafeRule":
        return this.eachNamedPair((x, y) => this.applyRule(axiom, ({ name }) => (name.endsWith("x>") ? x : y)));
      default:
        return this.assert(axiom);
    }
  }

  private applyRule({ body, head: [conclusion] }, at) {
    const isTrue = (atom) =>
      atom.kind === "ClassAtom"
        ? this.holds(at(atom.argument), atom.class)
        : this.isLinked(at(atom.subject), atom.property, at(atom.object));
    if (!body.every(isTrue)) return;
    if (conclusion.kind === "ClassAtom") this.impose(at(conclusion.argument), conclusion.class);
    else if (conclusion.kind === "SameIndividualAtom") this.merge([at(conclusion.first), at(conclusion.second)]);
    else this.link(at(conclusion.subject), conclusion.property, at(conclusion.object));
  }

  private assert({ kind, property, subject, object, value, individual, individuals, class: expression }) {
    switch (kind) {
      case "ClassAssertion":
        return this.impose(this.node(individual), expression);
      case "ObjectPropertyAssertion":
        return this.link(this.node(subject), property, this.node(object));
      case "NegativeObjectPropertyAssertion":
        return this.deny(this.isLinked(this.node(subject), property, this.node(object)));
      case "DataPropertyAssertion":
        return this.add(this.node(subject).facts, valueFact(property, value));
      case "SameIndividual":
        return this.merge(individuals.map((name) => this.node(name)));
      case "DifferentIndividuals":
        return this.deny(this.node(individuals[0]) === this.node(individuals[1]));
      default:
        throw new Error(`the chase cannot apply ${kind}`);
    }
  }

  private holds(node, expression) {
    if (typeof expression === "string") return expression === OWL.Thing || node.facts.has(expression);
    const { kind, operands, property, filler, value } = expression;
    switch (kind) {
      case "ObjectIntersectionOf":
        return operands.every((operand) => this.holds(node, operand));
      case "ObjectUnionOf":
        return operands.some((operand) => this.holds(node, operand));
      case "ObjectOneOf":
        return node === this.node(expression.individuals[0]);
      case "ObjectSomeValuesFrom":
        return this.successors(node, property).some((to) => this.holds(to, filler));
      case "ObjectHasValue":
        return this.isLinked(node, property, this.node(value));
      case "ObjectHasSelf":
        return this.isLinked(node, property, node);
      case "DataHasValue":
        return node.facts.has(valueFact(property, value));
      default:
        throw new Error(`the chase cannot test ${kind}`);
    }
  }

  private impose(start, expression) {
    const node = this.find(start);
    if (typeof expression === "string") return this.add(node.facts, expression);
    const { kind, property, filler, value } = expression;
    switch (kind) {
      case "ObjectIntersectionOf":
        return expression.operands.forEach((operand) => this.impose(node, operand));
      case "ObjectComplementOf":
        return this.deny(this.holds(node, expression.operand));
      case "ObjectOneOf":
        return this.merge([node, this.node(expression.individuals[0])]);
      case "ObjectSomeValuesFrom":
      case "ObjectMinCardinality":
        return this.childrenFor(node, expression).forEach((child) => this.impose(child, filler));
      case "ObjectAllValuesFrom":
        return this.successors(node, property).forEach((to) => this.impose(to, filler));
      case "ObjectMaxCardinality":
        return this.merge(this.successors(node, property).filter((to) => this.holds(to, filler)));
      case "ObjectHasValue":
        return this.link(node, property, this.node(value));
      case "ObjectHasSelf":
        return this.link(node, property, node);
      case "DataHasValue":
        return this.add(node.facts, valueFact(property, value));
      default:
        throw new Error(`the chase cannot impose ${kind}`);
    }
  }

  private childrenFor(node, existential) {
    if (node.children.has(existential)) return node.children.get(existential);
    if (node.depth >= this.depth || this.nodes.length >= this.maxNodes) return [];
    const children = Array.from({ length: existential.cardinality ?? 1 }, () => this.newNode(node.depth + 1));
    for (const child of children) this.link(node, existential.property, child);
    if (children.length === 2) this.different.push(children);
    node.children.set(existential, children);
    return children;
  }

  private merge(nodes) {
    const [kept, ...others] = [...new Set(nodes.map((node) => this.find(node)))].sort((a, b) => a.depth - b.depth);
    for (const other of others) {
      other.mergedInto = kept;
      this.nodes = this.nodes.filter((node) => node !== other);
      for (const fact of other.facts) kept.facts.add(fact);
      for (const [role, targets] of other.edges) {
        for (const target of targets) this.targets(kept, role).add(target);
      }
      kept.children = new Map([...other.children, ...kept.children]);
      this.hasChanged = true;
    }
  }

  private newNode(depth) {
    const node = { depth, facts: new Set(), edges: new Map(), children: new Map(), mergedInto: undefined };
    this.nodes.push(node);
    return node;
  }

  private eachNamedPair(visit) {
    for (const first of INDIVIDUALS) for (const second of INDIVIDUALS) visit(this.node(first), this.node(second));
  }

  private node(name) {
    return this.named.has(name) ? this.find(this.named.get(name)) : undefined;
  }

  private find(node) {
    return node.mergedInto === undefined ? node : this.find(node.mergedInto);
  }

  private targets(node, key) {
    const { edges } = this.find(node);
    return edges.get(key) ?? edges.set(key, new Set()).get(key);
  }

  private successors(node, role) {
    return [...new Set([...this.targets(node, keyOf(role))].map((target) => this.find(target)))];
  }

  private isLinked(from, role, to) {
    return this.successors(from, role).includes(this.find(to));
  }

  private link(from, role, to) {
    this.add(this.targets(from, keyOf(role)), this.find(to));
    this.add(this.targets(to, keyOf(inverse(role))), this.find(from));
  }

  private add(set, member) {
    if (!set.has(member)) this.hasChanged = true;
    set.add(member);
  }

  private deny(isTrue) {
    if (isTrue) this.isInconsistent = true;
  }
}
