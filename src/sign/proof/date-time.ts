// XML Schema 1.1's `dateTime`, which a proof's `created` and `expires` are written in.

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/;

/** Milliseconds since 1970, or NaN for anything but a `dateTime`. Data Integrity reads one with no offset as UTC. */
export function readDateTime(text: unknown): number {
  const [, date, time, offset = "Z"] = (typeof text === "string" && DATE_TIME.exec(text)) || [];
  // `Date` takes 30 February for a day in March.
  const isRealDay = date !== undefined && new Date(`${date}T00:00:00Z`).toJSON()?.startsWith(date);
  return isRealDay ? Date.parse(`${date}T${time}${offset}`) : Number.NaN;
}

/** An option's value as a `dateTime` with an offset. A `Date` is written to the second, as is usual in proofs. */
export function writeDateTime(name: string, value: string | Date): string {
  const text = value instanceof Date ? value.toJSON()?.replace(/\.\d+Z$/, "Z") : value;
  if (!Number.isNaN(readDateTime(text)) && /(?:Z|[+-]\d\d:\d\d)$/.test(text)) return text;
  throw new TypeError(
    `The option ${name} must be a Date, or a date and time with an offset, such as 2026-03-14T09:26:53Z`,
  );
}
