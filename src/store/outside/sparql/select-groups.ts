/** Groups terms by their sets of members: in the store if it can spell them, and otherwise here. */
import { iri, isVariable, literal, literalParts, isLiteral, type Term } from "../../../rdf/term.js";
import { append } from "../../../support/collections.js";
import type { Group } from "../outside-store.js";
import type { Projection } from "../selection.js";
import { columnsOf, SparqlStoreError } from "./connection.js";
import { PatternWriter, unionOf, type View } from "./pattern-writer.js";
import { selectRows } from "./select-rows.js";
import type { Session } from "./session.js";

type Member = Group["members"][number];

/** Stands for a member that is no IRI. */
const UNSPELT = "-";

export async function selectGroups(session: Session, view: View, union: readonly Projection[]): Promise<Group[]> {
  const groups = (await groupedByStore(session, view, union)) ?? (await groupedHere(session, view, union));
  // GROUP_CONCAT has no order, so a set may have come in several.
  const merged = new Map<string, Group>();
  for (const { members, size, example } of groups) {
    const key = members
      .map((member) => member.join(" "))
      .sort()
      .join("\n");
    merged.set(key, { members, size: size + (merged.get(key)?.size ?? 0), example });
  }
  return [...merged.values()];
}

async function groupedByStore(
  session: Session,
  view: View,
  union: readonly Projection[],
): Promise<Group[] | undefined> {
  const { dialect } = session.connection;
  const canSpell = ({ atoms, columns: [term] }: Projection) => atoms.length > 0 && isVariable(term);
  if (union.length > dialect.branchesPerQuery || !union.every(canSpell)) return undefined;
  const branches = union.flatMap((projection, branch) => {
    const [term, member] = projection.columns;
    const writer = new PatternWriter(dialect, session.codec, view, [term].filter(isVariable));
    const pattern = writer.conjunction(projection);
    if (pattern === undefined) return [];
    const name = isVariable(member) ? writer.operand(member) : undefined;
    const spelling = name && `IF(isIRI(${name}) && !isBlank(${name}), ENCODE_FOR_URI(STR(${name})), "${UNSPELT}")`;
    return [`{ ${pattern} } BIND(${spelling ? `CONCAT("${branch}/", ${spelling})` : `"${branch}/"`} AS ?member)`];
  });
  if (branches.length === 0) return [];

  const pairs = `SELECT DISTINCT ?v0 ?member WHERE { ${unionOf(branches)} } ORDER BY ?member`;
  const aggregates = '(GROUP_CONCAT(?member; SEPARATOR=" ") AS ?members) (COUNT(*) AS ?length)';
  const columns = [
    ...columnsOf("?members", "?length"),
    { name: "?size", expression: "COUNT(*)" },
    { name: "?example", expression: "MIN(?v0)" },
  ];
  const where = `{ SELECT ?v0 ${aggregates} WHERE { { ${pairs} } } GROUP BY ?v0 }`;
  const solutions = await session.all({ columns, where, groupBy: ["?members", "?length"] }).catch((error: unknown) => {
    // A server may refuse to group by a long text. Any other failure comes again with the plain query.
    if (error instanceof SparqlStoreError) return undefined;
    throw error;
  });
  if (solutions === undefined) return undefined;

  const groups: Group[] = [];
  for (const [text, length, size, example] of solutions) {
    const spellings = session.text(text).split(" ");
    const isWhole = spellings.length === session.number(length);
    if (!isWhole || spellings.some((one) => one.endsWith(`/${UNSPELT}`))) return undefined;
    const members = spellings.map((spelling): Member => {
      const [branch, name] = spelling.split("/");
      const member = union[Number(branch)].columns[1];
      return [Number(branch), isVariable(member) ? session.codec.read(iri(decodeURIComponent(name))) : member];
    });
    groups.push({ members, size: session.number(size), example: session.codec.read(session.bound(example)) });
  }
  return groups;
}

async function groupedHere(session: Session, view: View, union: readonly Projection[]): Promise<Group[]> {
  const numbered = union.map((projection, branch) => ({
    ...projection,
    columns: [...projection.columns, literal(String(branch))],
  }));
  const membersOf = new Map<Term, Member[]>();
  for await (const rows of selectRows(session, view, { union: numbered, distinct: true })) {
    for (const [term, member, branch] of rows) {
      if (isLiteral(branch)) append(membersOf, term, [Number(literalParts(branch).lexical), member]);
    }
  }
  return Array.from(membersOf, ([example, members]) => ({ members, size: 1, example }));
}
