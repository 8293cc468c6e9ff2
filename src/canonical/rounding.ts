import { Flag, Kind, Layout } from "../codemap/index.js";
import { excerpt } from "../diagnostic/index.js";
import type { OpenSubject } from "../parse/index.js";
import { isIntegerText, survivesPrinting } from "../value/index.js";
import type { CanonicalViolation } from "./violation.js";

/** The numbers, or only the integers, whose value the canonical form changes. They come in document order. */
export function* roundedNumbers(
  { tree: { table }, record: root }: OpenSubject,
  integersOnly: boolean,
): Generator<CanonicalViolation> {
  const suspect = integersOnly ? Flag.Wide : Flag.Wide | Flag.Decimal;
  for (let record = root, end = table.next(root); record < end; record++) {
    const tag = table.tag(record);
    if ((tag & Layout.KindMask) !== Kind.Number || (tag & suspect) === 0) continue;
    const token = table.token(record);
    if (survivesPrinting(token)) continue;
    const isInteger = isIntegerText(token);
    if (integersOnly && !isInteger) continue;
    const message = `Found ${excerpt(token)}, which the canonical form rounds to ${Number(token)}; a string would keep it exact`;
    yield { record, code: isInteger ? "rounded-integer" : "rounded-number", message };
  }
}
