import {
  compareRationals,
  difference,
  floorOf,
  fraction,
  MAX_DIGITS,
  negation,
  parseDecimal,
  type Rational,
  sum,
  whole,
} from "./rational.js";

const YEAR = String.raw`(?<year>-?(?:[1-9]\d{4,}|\d{4}))`;
const MONTH = String.raw`(?<month>0[1-9]|1[0-2])`;
const DAY = String.raw`(?<day>0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?<hour>[01]\d|2[0-4]):(?<minute>[0-5]\d):(?<second>[0-5]\d(?:\.\d+)?)`;
const ZONE = String.raw`(?<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

const form = (fields: string) => new RegExp(`^${fields}${ZONE}$`);

const FORMS = {
  dateTime: form(`${YEAR}-${MONTH}-${DAY}T${TIME}`),
  date: form(`${YEAR}-${MONTH}-${DAY}`),
  time: form(TIME),
  gYear: form(YEAR),
  gYearMonth: form(`${YEAR}-${MONTH}`),
  gMonth: form(`--${MONTH}`),
  gMonthDay: form(`--${MONTH}-${DAY}`),
  gDay: form(`---${DAY}`),
};

export type MomentKind = keyof typeof FORMS;
export const MOMENT_KINDS = Object.keys(FORMS) as readonly MomentKind[];

/** A value of xsd:dateTime, or of a type that has some of its fields. */
export interface Moment {
  readonly kind: MomentKind;
  /** Seconds from 0000-01-01T00:00:00Z to the value's start. A value without an offset is placed as if in UTC. */
  readonly instant: Rational;
  /** The time zone offset in minutes. */
  readonly offset: number | undefined;
}

export interface Duration {
  readonly kind: "duration";
  readonly months: bigint;
  readonly seconds: Rational;
}

export const SECONDS_PER_DAY = 86_400n;

/** The farthest that a local time can be from UTC, in seconds. */
export const MAX_OFFSET = whole(14n * 3600n);

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

type Fields = Partial<Record<string, string>>;

export function parseMoment(lexical: string, kind: MomentKind): Moment | undefined {
  const fields: Fields | undefined = lexical.length > MAX_DIGITS ? undefined : FORMS[kind].exec(lexical)?.groups;
  if (fields === undefined) return undefined;
  // 1972 is a leap year, so that --02-29 is a day.
  const { year = "1972", month = "01", day = "01", hour = "00", minute = "00", second = "00", zone } = fields;

  const days = daysBefore(BigInt(year), Number(month)) + BigInt(Number(day) - 1);
  if (Number(day) > 28 && days >= daysBefore(BigInt(year), Number(month) + 1)) return undefined;

  const seconds = parseDecimal(second);
  if (seconds === undefined) return undefined;
  if (hour === "24" && (minute !== "00" || seconds.numerator !== 0n)) return undefined;
  const hours = kind === "time" ? Number(hour) % 24 : Number(hour);

  const offset = zone === undefined ? undefined : parseOffset(zone);
  const minutes = hours * 60 + Number(minute) - (offset ?? 0);
  return { kind, instant: sum(whole(days * SECONDS_PER_DAY + BigInt(minutes * 60)), seconds), offset };
}

function parseOffset(zone: string): number {
  if (zone === "Z") return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone.startsWith("-") ? 0 - minutes : minutes;
}

/** Days from 0000-01-01 to the first of a month, in the proleptic Gregorian calendar. Month 13 ends the year. */
function daysBefore(year: bigint, month: number): bigint {
  const last = month > 2 ? year : year - 1n;
  const every = (years: bigint) => floorOf({ numerator: last, denominator: years });
  const leapDays = every(4n) - every(100n) + every(400n) + 1n;
  return year * 365n + leapDays + BigInt(DAYS_BEFORE_MONTH[month - 1]);
}

export interface LocalFields {
  readonly year: bigint;
  readonly month: bigint;
  readonly day: bigint;
  readonly hour: bigint;
  readonly minute: bigint;
  readonly second: Rational;
}

const DAYS_PER_400_YEARS = 146_097n;

/** What calendar and clock show in the value's own time zone. 24:00:00 is the start of the next day. */
export function localFields({ instant, offset = 0 }: Moment): LocalFields {
  const local = sum(instant, whole(BigInt(offset * 60)));
  const days = floorOf({ numerator: floorOf(local), denominator: SECONDS_PER_DAY });
  let year = floorOf({ numerator: days * 400n, denominator: DAYS_PER_400_YEARS }) + 1n;
  while (daysBefore(year, 1) > days) year--;
  let month = 12;
  while (daysBefore(year, month) > days) month--;
  const minutes = (floorOf(local) - days * SECONDS_PER_DAY) / 60n;
  return {
    year,
    month: BigInt(month),
    day: days - daysBefore(year, month) + 1n,
    hour: minutes / 60n,
    minute: minutes % 60n,
    second: difference(local, whole(days * SECONDS_PER_DAY + minutes * 60n)),
  };
}

/** XSD's partial order: NaN if the answer depends on the offset that one of the two lacks. */
export function compareMoments(a: Moment, b: Moment): number {
  if ((a.offset === undefined) === (b.offset === undefined)) return compareRationals(a.instant, b.instant);
  const gap = difference(a.instant, b.instant);
  if (compareRationals(gap, MAX_OFFSET) > 0) return 1;
  return compareRationals(gap, negation(MAX_OFFSET)) < 0 ? -1 : NaN;
}

const DURATION =
  /^-?P(?=.)(?:(?<years>\d+)Y)?(?:(?<months>\d+)M)?(?:(?<days>\d+)D)?(?:T(?=.)(?:(?<hours>\d+)H)?(?:(?<minutes>\d+)M)?(?:(?<seconds>[\d.]+)S)?)?$/;

export function parseDuration(lexical: string): Duration | undefined {
  const fields: Fields | undefined = lexical.length > MAX_DIGITS ? undefined : DURATION.exec(lexical)?.groups;
  const secondsField = parseDecimal(fields?.seconds ?? "0");
  if (fields === undefined || secondsField === undefined) return undefined;
  const field = (name: string) => BigInt(fields[name] ?? 0);
  const months = field("years") * 12n + field("months");
  const minutes = (field("days") * 24n + field("hours")) * 60n + field("minutes");
  const seconds = sum(whole(minutes * 60n), secondsField);
  return lexical.startsWith("-")
    ? { kind: "duration", months: -months, seconds: negation(seconds) }
    : { kind: "duration", months, seconds };
}

/** The months from which XSD measures durations, counted from January of year 0. */
const REFERENCE_MONTHS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

/** XSD's partial order: NaN if the answer depends on the lengths of the months. */
export function compareDurations(a: Duration, b: Duration): number {
  if (a.months === b.months) return compareRationals(a.seconds, b.seconds);
  const [order, ...others] = REFERENCE_MONTHS.map((start) => compareRationals(endOf(a, start), endOf(b, start)));
  return order !== 0 && others.every((other) => other === order) ? order : NaN;
}

function endOf({ months, seconds }: Duration, startMonth: bigint): Rational {
  const year = floorOf(fraction(startMonth + months, 12n));
  const month = Number(startMonth + months - year * 12n) + 1;
  return sum(whole(daysBefore(year, month) * SECONDS_PER_DAY), seconds);
}
