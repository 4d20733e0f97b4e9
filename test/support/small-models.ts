/** The direct semantics, by trying every interpretation of random-sroiq.ts's names over one or two elements. */
import { OWL } from "../../src/rdf/vocabulary.js";
import { CLASSES, INDIVIDUALS, ROLES } from "./random-sroiq.js";

export function hasSmallModel(axioms): boolean {
  return [[0], [0, 1]].some((domain) => hasModelOver(domain, axioms));
}

/** Gives the names their meanings one by one, as bit sets, and checks each axiom once all its names have one. */
function hasModelOver(domain, axioms): boolean {
  const names = [...INDIVIDUALS, ...ROLES.slice(0, 2), ...CLASSES, ROLES[2]];
  const lastNameOf = (axiom) => names.findLast((name) => JSON.stringify(axiom).includes(name)) ?? names[0];
  const due = names.map((name) => axioms.filter((axiom) => lastNameOf(axiom) === name));
  const meanings = new Map();
  const { holds } = semantics(domain, meanings);

  function extend(position) {
    const name = names[position];
    if (name === undefined) return true;
    const bits = ROLES.includes(name) ? domain.length ** 2 : domain.length;
    const count = INDIVIDUALS.includes(name) ? domain.length : 2 ** bits;
    for (let meaning = 0; meaning < count; meaning++) {
      meanings.set(name, meaning);
      if (due[position].every(holds) && extend(position + 1)) return true;
    }
    return false;
  }
  return extend(0);
}

function semantics(domain, meanings) {
  const hasBit = (name, bit) => ((meanings.get(name) >> bit) & 1) === 1;
  const edge = (role, x, y) => (role.kind ? edge(role.property, y, x) : hasBit(role, x * domain.length + y));
  const path = ([first, ...rest], x, y) =>
    first === undefined ? x === y : domain.some((z) => edge(first, x, z) && path(rest, z, y));
  const forAllPairs = (test) => domain.every((x) => domain.every((y) => test(x, y)));

  function has(x, expression) {
    if (typeof expression === "string") return expression === OWL.Thing || hasBit(expression, x);
    const { property, filler, cardinality } = expression;
    const count = (wanted) => domain.filter((y) => edge(property, x, y) && has(y, filler) === wanted).length;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return expression.operands.every((operand) => has(x, operand));
      case "ObjectUnionOf":
        return expression.operands.some((operand) => has(x, operand));
      case "ObjectComplementOf":
        return !has(x, expression.operand);
      case "ObjectOneOf":
        return expression.individuals.some((name) => meanings.get(name) === x);
      case "ObjectHasValue":
        return edge(property, x, meanings.get(expression.value));
      case "ObjectHasSelf":
        return edge(property, x, x);
      case "ObjectAllValuesFrom":
        return count(false) === 0;
      case "ObjectMaxCardinality":
        return count(true) <= cardinality;
      default:
        return count(true) >= (cardinality ?? 1);
    }
  }

  function holds(axiom) {
    switch (axiom.kind) {
      case "SubClassOf":
        return domain.every((x) => !has(x, axiom.sub) || has(x, axiom.sup));
      case "ClassAssertion":
        return has(meanings.get(axiom.individual), axiom.class);
      case "ObjectPropertyAssertion":
        return edge(axiom.property, meanings.get(axiom.subject), meanings.get(axiom.object));
      case "DifferentIndividuals":
        return meanings.get(axiom.individuals[0]) !== meanings.get(axiom.individuals[1]);
      case "SubObjectPropertyOf":
        return forAllPairs((x, y) => !path(axiom.chain, x, y) || edge(axiom.sup, x, y));
      case "FunctionalObjectProperty":
        return domain.every((x) => domain.filter((y) => edge(axiom.property, x, y)).length <= 1);
      default:
        return forAllPairs((x, y) => !axiom.properties.every((role) => edge(role, x, y)));
    }
  }
  return { holds };
}
