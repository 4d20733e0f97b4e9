/** GRAPH. The active graph's name is a hidden variable, which basic graph patterns bind like any other. */
import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { type Iri, isVariable, type Variable } from "../../rdf/term.js";
import { RowTable } from "../../store/row-table.js";
import { extend, pushDown } from "./combinators.js";
import { join, nestedLoops } from "./join.js";
import { covers, type Plan, type Registers, unionOf } from "./plan.js";
import type { Scope } from "./scope.js";
import { values } from "./tabled.js";

export function graphPattern(name: Iri | Variable, planInput: (scope: Scope) => Plan, outer: Scope): Plan {
  const { meter, dataset } = outer.evaluation;
  const active = outer.evaluation.newRegister();
  const scope = outer.inGraph(active);
  const input = planInput(scope);
  const isFree = dataset.selectedNames === undefined && input.certain.has(active);
  const pattern = isFree ? input : join([input, graphNames(active, scope)]);

  if (!isVariable(name)) {
    const id = scope.terms.id(name);
    return entering(
      pattern,
      active,
      () => id,
      () => true,
    );
  }
  const variable = scope.register(name);
  const named = (plan: Plan): Plan => ({
    ...extend(plan, variable, (registers) => registers[active], meter),
    certain: unionOf([plan.certain, [variable]]),
    absorb: (test) => (covers(plan.certain, test.registers) ? named(pushDown(plan, test)) : undefined),
  });
  return entering(
    named(pattern),
    active,
    (registers) => registers[variable],
    (given) => given.has(variable),
  );
}

/** Sets the active graph for the plan, if its name is known on entry. */
function entering(
  plan: Plan,
  active: Register,
  name: (registers: Int32Array) => TermId,
  isKnown: (given: Registers) => boolean,
): Plan {
  return {
    ...plan,
    estimate: (given) => plan.estimate(isKnown(given) ? unionOf([given, [active]]) : given),
    absorb: (test) => entering(pushDown(plan, test), active, name, isKnown),
    *run(registers) {
      registers[active] = name(registers);
      try {
        yield* plan.run(registers);
      } finally {
        registers[active] = NO_TERM;
      }
    },
  };
}

/** For a plan whose solutions must say which graph they are from, because what follows looks into that graph. */
export function bindingGraph(plan: Plan, scope: Scope): Plan {
  const { activeGraph } = scope;
  if (activeGraph === undefined || plan.certain.has(activeGraph)) return plan;
  return join([plan, graphNames(activeGraph, scope)]);
}

/** For a plan that can only run within one graph. */
export function inEachGraph(plan: Plan, scope: Scope): Plan {
  if (scope.activeGraph === undefined) return plan;
  const names = graphNames(scope.activeGraph, scope);
  return {
    certain: unionOf([plan.certain, names.certain]),
    possible: unionOf([plan.possible, names.certain]),
    estimate: (given) => names.estimate(given) * plan.estimate(unionOf([given, names.certain])),
    run: (registers) => nestedLoops([names, plan], registers),
  };
}

/** One solution for each named graph. */
function graphNames(active: Register, { evaluation: { dataset, meter } }: Scope): Plan {
  if (dataset.selectedNames !== undefined) {
    const rows = dataset.selectedNames.map((name) => [name]);
    return values([active], rows, meter);
  }
  const found = meter.hold(new RowTable(1));
  const name = new Int32Array(1);
  let unread: Iterator<TermId> | undefined;
  const bound = new Set([active]);
  return {
    certain: bound,
    possible: bound,
    estimate: (given) => (given.has(active) ? 1 : dataset.quadCount),
    *run(registers) {
      if (registers[active] !== NO_TERM) {
        name[0] = registers[active];
        if (found.find(name) >= 0 || dataset.isStored(name[0])) yield MATCH;
        return;
      }
      unread ??= dataset.storedNames()[Symbol.iterator]();
      try {
        for (let position = 0; ;) {
          if (meter.step()) yield PAUSE;
          if (position < found.size) {
            registers[active] = found.cell(position++, 0);
            yield MATCH;
            continue;
          }
          const next = unread.next();
          if (next.done === true) return;
          name[0] = next.value;
          found.add(name);
        }
      } finally {
        registers[active] = NO_TERM;
      }
    },
  };
}
