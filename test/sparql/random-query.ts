/** Generators of small datasets, and of queries over them whose results the specification fixes. */
import fc from "fast-check";

const { constantFrom, oneof, tuple } = fc;
const text = (parts: TemplateStringsArray, ...holes) =>
  tuple(...holes).map((values) => parts.reduce((whole, part, at) => whole + values[at - 1] + part));
const several = (item, separator, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));
const maybe = (item) => oneof(fc.constant(""), item);
const weighted = (weight, arbitrary) => ({ weight, arbitrary });

const NAMES = ["?x", "?y", "?z", "?w"];
const variable = constantFrom(...NAMES);
const resource = constantFrom(":a", ":b", ":c", ":g");
const property = constantFrom(":p", ":q");
// Oxigraph's store rewrites numerals, so these are canonical.
const value = oneof(weighted(3, resource), constantFrom("1", "2"));
const graphName = constantFrom(":g", ":h");

const triples = (least, most) => several(text`${resource} ${property} ${value} .`, " ", least, most);
export const data = text`${triples(6, 16)} :g { ${triples(1, 8)} } :h { ${triples(1, 8)} }`;

const subject = oneof(weighted(5, variable), resource);
const triple = text`${subject} ${oneof(weighted(5, property), variable)} ${oneof(weighted(5, variable), value)} .`;
const blankTriples = text`${subject} ${property} [ ${property} ${variable} ] .`;

const { path } = fc.letrec((tie) => ({
  path: oneof(
    { maxDepth: 2 },
    property,
    text`^(${tie("path")})`,
    text`(${tie("path")}/${tie("path")})`,
    text`(${tie("path")}|${tie("path")})`,
    text`(${tie("path")})${constantFrom("*", "+", "?")}`,
    text`!${property}`,
  ),
}));
const cell = oneof(weighted(3, value), fc.constant("UNDEF"));
const values = fc
  .shuffledSubarray(NAMES, { minLength: 2, maxLength: 2 })
  .chain((names) => text`VALUES (${fc.constant(names.join(" "))}) { ${several(text`(${cell} ${cell})`, " ", 1, 4)} }`);

const test = oneof(
  text`bound(${variable})`,
  text`!bound(${variable})`,
  text`isIRI(${variable})`,
  text`${variable} ${constantFrom("=", "!=")} ${oneof(variable, value)}`,
  text`${variable} IN (${resource}, ${resource})`,
  text`regex(str(${variable}), "[ab1]$")`,
);
const condition = oneof(weighted(2, test), text`${test} ${constantFrom("&&", "||")} ${test}`);
const expression = oneof(variable, value, text`${variable} + 1`, text`COALESCE(${variable}, ${value})`);

const aggregate = oneof(
  fc.constant("COUNT(*)"),
  text`COUNT(${maybe(fc.constant("DISTINCT"))} ${variable})`,
  text`${constantFrom("MIN", "MAX")}(COALESCE(${variable}, 0))`,
  text`SUM(IF(bound(${variable}), 2, 1))`,
);

const basic = oneof(weighted(6, several(triple, " ", 1, 2)), blankTriples);
const shuffledNames = fc.shuffledSubarray(NAMES, { minLength: NAMES.length });

/** Every operator over patterns from `inner`. `hide` is given a subquery's text and the names that it projects. */
function composites(inner, tested, hide) {
  const exists = text`${constantFrom("EXISTS", "NOT EXISTS")} { ${tested} }`;
  const subquery = (parts, write) => tuple(shuffledNames, inner, ...parts).map((drawn) => `{ ${write(...drawn)} }`);
  const modifier = maybe(fc.constant("DISTINCT"));
  return [
    text`${inner} ${inner}`,
    text`{ ${inner} } { ${inner} }`,
    text`{ ${inner} } UNION { ${inner} }`,
    text`${inner} OPTIONAL { ${inner} }`,
    text`${inner} OPTIONAL { ${inner} FILTER(${condition}) }`,
    text`${inner} MINUS { ${inner} }`,
    text`{ ${inner} FILTER(${condition}) }`,
    text`${inner} FILTER ${exists}`,
    text`${inner} FILTER(${test} || ${exists})`,
    subquery([oneof(weighted(3, expression), exists)], ([target, ...others], body, bound) => {
      return `{ SELECT ${others.join(" ")} { ${hide(body, others)} } } BIND(${bound} AS ${target})`;
    }),
    subquery([modifier], ([a, b], body, distinct) => `SELECT ${distinct} ${a} ${b} { ${hide(body, [a, b])} }`),
    subquery(
      [modifier, constantFrom("ASC", "DESC"), fc.nat(2), fc.nat(4)],
      ([a, b], body, distinct, way, offset, limit) => {
        return `SELECT ${distinct} ${a} ${b} { ${hide(body, [a, b])} } ORDER BY ${way}(${a}) ${b} OFFSET ${offset} LIMIT ${limit}`;
      },
    ),
    subquery([aggregate], ([key, target], body, call) => {
      const groups = hide(`SELECT ${key} (${call} AS ?total) { ${body} } GROUP BY ${key}`, [key]);
      return `SELECT ${key} (?total AS ${target}) { ${groups} }`;
    }),
    subquery([aggregate], (_, body, call) => hide(`SELECT (${call} AS ?n) { SELECT ?x ?y ?z ?w { ${body} } }`, [])),
  ];
}

function queries(pattern, dataset) {
  const where = text`${dataset} { ${oneof(pattern(1), pattern(2), pattern(3))} }`;
  return oneof(
    weighted(6, text`SELECT ?x ?y ?z ?w ?n ${where}`),
    weighted(2, text`SELECT DISTINCT ${variable} ${where}`),
    text`ASK ${where}`,
    text`CONSTRUCT { ${triple} ${triple} } ${where}`,
  );
}

const datasets = (from) =>
  oneof(weighted(5, fc.constant("")), text`${from} ${several(text`FROM NAMED ${graphName}`, " ", 0, 2)}`);

function anyPattern(depth) {
  const leaf = oneof(weighted(5, basic), values, text`${subject} ${path} ${subject} .`, fc.constant("{}"));
  if (depth === 0) return leaf;
  const inner = anyPattern(depth - 1);
  const graph = text`GRAPH ${oneof(variable, graphName, resource)} { ${inner} }`;
  return oneof(weighted(2, leaf), weighted(3, graph), ...composites(inner, inner, (body) => body));
}

/** Any operator within any other. */
export const anyQuery = queries(anyPattern, datasets(several(text`FROM ${graphName}`, " ", 0, 2)));

// What follows avoids the places where Oxigraph 0.5 departs from the specification.

// It gives each pair of an alternative once, and it connects a constant to itself only if the graph has that term.
const agreedPath = oneof(
  text`{ SELECT DISTINCT * { ${variable} ${path} ${variable} } }`,
  text`${variable} (${path})${constantFrom("*", "+", "?")} ${variable} .`,
  text`${subject} ${property}+ ${subject} .`,
  text`${subject} !${property}/^${property} ${subject} .`,
);

// In EXISTS it lets MINUS share a variable that has been substituted. In GRAPH ?g it evaluates subqueries, MINUS and
// VALUES once for all graphs, and not once for each.
const plain = oneof(
  weighted(3, basic),
  text`{ ${basic} } UNION { ${basic} }`,
  text`${basic} OPTIONAL { ${basic} }`,
  text`${basic} FILTER(${condition})`,
);

// It binds the variable of GRAPH within the pattern, where the specification joins it afterwards.
const agreedGraph = tuple(oneof(variable, graphName), plain).map(
  ([name, body]) => `GRAPH ${name} { ${body.replaceAll(name, "?other")} }`,
);

/** It lets an outer filter see the variables that a subquery does not project, so those get names of their own. */
function renamed(body, projected) {
  return body.replace(/\?[xyzw]\b/g, (name) => (projected.includes(name) ? name : name + body.length));
}

function agreedPattern(depth) {
  const leaf = oneof(weighted(6, basic), values, agreedPath, agreedGraph);
  return depth === 0 ? leaf : oneof(weighted(2, leaf), ...composites(agreedPattern(depth - 1), plain, renamed));
}

// It repeats a triple that several FROM graphs have, where their merge has it once.
export const agreedQuery = queries(agreedPattern, datasets(text`FROM ${graphName}`));
