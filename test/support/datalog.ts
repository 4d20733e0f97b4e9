/** Random datalog programs, and a naive evaluator that shares nothing with the engine. */
import fc from "fast-check";
import { EQUALITY, arityOf, nameOf, predicate } from "../../src/engine/datalog/predicate.js";
import { Program } from "../../src/engine/datalog/program.js";
import { atom, equality, variablesOf } from "../../src/ontology/rule.js";
import { scan } from "../../src/store/composed-sources.js";
import { Dictionary } from "../../src/store/dictionary.js";
import { RowBuffer, takeAll } from "../../src/store/row-buffer.js";
import { getOrCreate } from "../../src/support/collections.js";

const CONSTANTS = ["<a>", "<b>", "<c>", "<d>", "<e>", "<f>", "_:g"];
const ARITIES = { "<A>": 1, "<B>": 1, "<C>": 1, "<p>": 2, "<q>": 2, "<r>": 2, "<t>": 3 };

export const rule = (body, head) => ({ body, head, origin: [] });

const constant = fc.constantFrom(...CONSTANTS);
const atomOver = (argument) =>
  fc
    .constantFrom(...Object.entries(ARITIES))
    .chain(([name, arity]) =>
      fc.array(argument, { minLength: arity, maxLength: arity }).map((args) => atom(name, ...args)),
    );
const mostly = (usual, rare, weight) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const statementOver = (argument, weight) =>
  mostly(
    atomOver(argument),
    fc.tuple(argument, argument).map(([a, b]) => equality(a, b)),
    weight,
  );

const generalRule = fc
  .array(atomOver(mostly(fc.constantFrom("?x", "?y", "?z"), constant, 10)), { maxLength: 3 })
  .chain((body) => {
    const variables = variablesOf(body);
    const argument = variables.length === 0 ? constant : mostly(fc.constantFrom(...variables), constant, 10);
    const head = fc.array(statementOver(argument, 20), { minLength: 1, maxLength: 2 });
    return (body.length < 2 ? head : mostly(head, fc.constant([]), 30)).map((atoms) => rule(body, atoms));
  });

/** The shapes that the engine has algorithms of its own for. */
const specialRule = fc
  .constantFrom("<p>", "<q>", "<r>")
  .chain((p) =>
    fc.constantFrom(
      rule([atom(p, "?x", "?y"), atom(p, "?y", "?z")], [atom(p, "?x", "?z")]),
      rule([atom(p, "?y", "?z"), atom(p, "?x", "?y")], [atom(p, "?x", "?z")]),
      rule([atom(p, "?x", "?y")], [atom(p, "?y", "?x")]),
      rule([atom(p, "?x", "?y"), atom(p, "?x", "?z")], [equality("?y", "?z")]),
      rule([atom("<t>", "?x", "?w", "?y"), atom("<t>", "?x", "?w", "?z")], [equality("?y", "?z")]),
    ),
  );

export const randomRules = fc.array(mostly(generalRule, specialRule, 2), { maxLength: 9, size: "max" });
export const randomFact = statementOver(constant, 30);
export const randomFacts = fc.array(randomFact, { maxLength: 18, size: "max" });

export function programOf(rules, dictionary = new Dictionary()) {
  return new Program(rules, dictionary, () => {
    throw new Error("these programs have no built-ins");
  });
}

export function factsOf(atoms, dictionary) {
  const buffers = new Map();
  for (const { kind, predicate: name, args } of atoms) {
    const key = kind === "equality" ? EQUALITY : predicate(dictionary.intern(name), args.length);
    const row = Int32Array.from(args, (term) => dictionary.intern(term));
    getOrCreate(buffers, key, () => new RowBuffer(args.length)).addRow(row);
  }
  return takeAll(buffers);
}

/** Every fact under every name, and every equality between different terms, as sorted text. */
export function expand(store, dictionary) {
  const names = (term) => store.equalities.members(term).map((member) => dictionary.term(member));
  const lines = [...store.equalities.merged()].flatMap((term) => {
    const [name, ...others] = names(term);
    return others.map((other) => `= ${name} ${other}`);
  });
  for (const [key, relation] of store.relations) {
    for (const row of scan(relation, arityOf(key))) {
      let spelt = [dictionary.term(nameOf(key))];
      for (const term of row) spelt = spelt.flatMap((start) => names(term).map((name) => `${start} ${name}`));
      lines.push(...spelt);
    }
  }
  return lines.sort();
}

/** Applies every rule to every fact until nothing changes. Equality is spelt out as symmetry and substitution. */
export function naive(rules, given) {
  const facts = new Map();
  const add = (words) => facts.set(words.join(" "), words);
  const wordsOf = ({ predicate: name = "=", args }, binding = {}) => [name, ...args.map((a) => binding[a] ?? a)];
  for (const fact of given) add(wordsOf(fact));

  const matches = (body) =>
    body.reduce(
      (bindings, condition) =>
        bindings.flatMap((binding) => [...facts.values()].flatMap((fact) => unify(condition, fact, binding))),
      [{}],
    );
  for (let size = -1; size !== facts.size;) {
    size = facts.size;
    for (const { body, head } of rules) {
      for (const binding of matches(body)) head.forEach((conclusion) => add(wordsOf(conclusion, binding)));
    }
    for (const [, from, to] of [...facts.values()].filter(([name]) => name === "=")) {
      add(["=", to, from]);
      for (const fact of [...facts.values()]) {
        fact.forEach((word, position) => position > 0 && word === from && add(fact.with(position, to)));
      }
    }
  }
  return {
    consistent: rules.every(({ body, head }) => head.length > 0 || matches(body).length === 0),
    facts: [...facts].flatMap(([line, [name, a, b]]) => (name === "=" && a === b ? [] : line)).sort(),
  };
}

function unify({ predicate: name, args }, [factName, ...terms], binding) {
  if (name !== factName) return [];
  const extended = { ...binding };
  const agrees = (argument, position) =>
    (argument.startsWith("?") ? (extended[argument] ??= terms[position]) : argument) === terms[position];
  return args.every(agrees) ? [extended] : [];
}
