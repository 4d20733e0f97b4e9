import { literal } from "../../rdf/term.js";
import { XSD } from "../../rdf/vocabulary.js";
import { localFields, type Moment, MOMENT_KINDS, type MomentKind } from "../../rdf/xsd/temporal.js";
import { isMoment } from "../../rdf/xsd/value.js";
import type { ExpressionContext } from "./context.js";
import { fromInteger, fromNumber, fromTerm, fromText, lexicalFormOf, type Operand } from "./operand.js";
import { type FunctionTable, type Implementation, type SparqlFunction, unary } from "./sparql-function.js";

function onMoment(
  kinds: readonly MomentKind[],
  apply: (moment: Moment, operand: Operand) => Operand | undefined,
): SparqlFunction {
  return unary((operand) => {
    const { value } = operand;
    return value && isMoment(value) && kinds.includes(value.kind) ? apply(value, operand) : undefined;
  });
}

function field(name: "year" | "month" | "day" | "hour" | "minute", ...kinds: MomentKind[]): SparqlFunction {
  return onMoment(["dateTime", ...kinds], (moment) => fromInteger(localFields(moment)[name]));
}

function timezone({ offset }: Moment): Operand | undefined {
  if (offset === undefined) return undefined;
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const length = (hours > 0 ? `${hours}H` : "") + (minutes > 0 ? `${minutes}M` : "");
  return fromTerm(literal(`${offset < 0 ? "-" : ""}PT${length || "0S"}`, XSD.dayTimeDuration));
}

function tz({ offset }: Moment, operand: Operand): Operand | undefined {
  if (offset === undefined) return fromText("");
  const lexical = lexicalFormOf(operand);
  return fromText(lexical?.endsWith("Z") ? "Z" : lexical?.slice(-"+00:00".length));
}

function prepareNow({ now }: ExpressionContext): Implementation {
  const moment = fromTerm(literal(now.toISOString(), XSD.dateTime));
  return () => moment;
}

/** Section 17.4.5. Each function also takes the other types that have its field, such as xsd:date. */
export const TIME_FUNCTIONS: FunctionTable = {
  now: { arity: [0, 0], prepare: prepareNow },
  year: field("year", "date", "gYear", "gYearMonth"),
  month: field("month", "date", "gYearMonth", "gMonth", "gMonthDay"),
  day: field("day", "date", "gMonthDay", "gDay"),
  hours: field("hour", "time"),
  minutes: field("minute", "time"),
  seconds: onMoment(["dateTime", "time"], (moment) =>
    fromNumber({ kind: "decimal", value: localFields(moment).second }),
  ),
  timezone: onMoment(MOMENT_KINDS, timezone),
  tz: onMoment(MOMENT_KINDS, tz),
};
