// How close an array or object comes to a branch that it fails. The closest branch is the one that the author meant.
//
// The strongest sign is a tag: a member such as `"type": "circle"`, whose value some branches list and others do not.
// Then each member that a branch knows counts for it, and each that it refuses or misses counts against it.
import { Kind } from "../../codemap/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { expand, unconditional } from "../evaluate/in-place.js";
import { Verdict } from "../evaluate/verdict.js";
import { keysNear } from "./keys.js";
import { type MemberSchemas, Members } from "./members.js";
import { containerViolations, type MissingKey, missingKeysOf, wrongKindViolation } from "./own-rules.js";
import { stringsNear } from "./suggestions.js";
import type { Applicable, Violation } from "./violation.js";

const enum Score {
  Tag = 40,
  ValidMember = 6,
  /** A member that is wrong inside, or mistyped. */
  InvalidMember = 3,
  MemberOfWrongKind = 1,
  RefusedMember = -6,
  MissingKey = -4,
  OtherViolation = -4,
}

/** Only the first members of a long array or object are scored. */
const MOST_MEMBERS = 256;

export interface Fit {
  readonly branch: SchemaNode;
  score: number;
  readonly missing: MissingKey[];
  /** The values that this branch lists for their keys. */
  readonly matchedTags: number[];
  /** The values for whose keys this branch lists others. */
  readonly missedTags: Map<number, Violation>;
  /** The first member that is an array or object and is wrong inside, with its schemas. */
  inner: readonly [schemas: readonly SchemaNode[], record: number] | undefined;
}

type Explain = (schemas: readonly SchemaNode[], record: number) => Applicable;

/** Scores a branch, apart from its tags. */
export function measureFit(
  branch: SchemaNode,
  applicable: Applicable,
  record: number,
  evaluator: Evaluator,
  explain: Explain,
): Fit {
  const { instance } = evaluator;
  const { table } = instance;
  const { schemas, violations } = applicable;
  const isObject = table.kind(record) === Kind.Object;
  const missing = isObject ? schemas.flatMap((schema) => missingKeysOf(schema, instance, record)) : [];
  const others = violations.length + schemas.flatMap((schema) => containerViolations(schema, evaluator, record)).length;
  const fit: Fit = {
    branch,
    score: others * Score.OtherViolation,
    missing,
    matchedTags: [],
    missedTags: new Map(),
    inner: undefined,
  };
  for (const tag of violations) if (tag.values !== undefined) fit.missedTags.set(tag.record, tag);
  const members = new Members(schemas, evaluator, record);
  const unexplained = new Set(missing.map(({ key }) => key));
  for (const [index, child] of instance.tree.navigator.children(record).slice(0, MOST_MEMBERS).entries()) {
    if (instance.isUnknown(child) || (isObject && instance.isShadowed(child))) continue;
    const key = isObject ? table.string(child) : undefined;
    const member = key === undefined ? members.item(index, child) : members.property(key, child);
    const [meant] = key !== undefined && !member.isListed ? keysNear(key, schemas).keys() : [];
    if (meant !== undefined && (member.refusal !== undefined || unexplained.has(meant))) {
      fit.score += Score.InvalidMember;
      unexplained.delete(meant);
    } else fit.score += scoreMember(fit, member, isObject ? child + 1 : child, evaluator, explain);
  }
  fit.score += unexplained.size * Score.MissingKey;
  return fit;
}

function scoreMember(
  fit: Fit,
  { schemas, isListed, refusal }: MemberSchemas,
  value: number,
  evaluator: Evaluator,
  explain: Explain,
): number {
  if (refusal !== undefined) return Score.RefusedMember;
  const { instance } = evaluator;
  const { table } = instance;
  const isScalar = table.kind(value) < Kind.Array;
  if (schemas.every((schema) => evaluator.judge(schema, value) !== Verdict.Fail)) {
    if (isListed && isScalar && !instance.isUnknown(value) && listsValues(schemas)) fit.matchedTags.push(value);
    return isListed ? Score.ValidMember : 0;
  }
  const wrongKind = isScalar ? undefined : wrongKindViolation(schemas, instance, value);
  if (!isScalar && wrongKind === undefined) {
    fit.inner ??= [schemas, value];
    return isListed ? Score.InvalidMember : 0;
  }
  if (!isListed) return Score.OtherViolation;
  const mismatch = wrongKind ?? explain(schemas, value).mismatch;
  if (mismatch?.values === undefined)
    return mismatch?.isWrongKind === false ? Score.InvalidMember : Score.MemberOfWrongKind;
  fit.missedTags.set(value, mismatch);
  const isNear = table.kind(value) === Kind.String && stringsNear(table.string(value), mismatch.values).length > 0;
  return isNear ? Score.ValidMember : Score.MemberOfWrongKind;
}

/** Adds the tags to the scores. A listed value is a tag only if it tells the branches apart. */
export function scoreTags(fits: readonly Fit[]): void {
  const matched = new Set(fits.flatMap(({ matchedTags }) => matchedTags));
  const missed = new Set(fits.flatMap(({ missedTags }) => [...missedTags.keys()]));
  for (const fit of fits) {
    for (const value of fit.matchedTags) fit.score += missed.has(value) ? Score.Tag : 1;
    for (const value of fit.missedTags.keys()) if (matched.has(value)) fit.score -= Score.Tag;
  }
}

/** Whether some of the schemas that a value satisfies list it by `enum` or `const`. */
function listsValues(schemas: readonly SchemaNode[]): boolean {
  const parts = expand(schemas, ({ rules: { applicators } }) =>
    applicators ? [...unconditional(applicators), ...applicators.anyOf, ...applicators.oneOf] : [],
  );
  return [...parts.keys()].some(({ rules }) => rules.valueSets !== undefined);
}
