// Decides which schemas apply to a value. Of a choice that the value fails, it takes the branch that the author meant.
import { Kind } from "../../codemap/index.js";
import { quoted } from "../../diagnostic/index.js";
import type { Applicators, SchemaNode } from "../compile/model.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { dependentsAt, expand, unconditional } from "../evaluate/in-place.js";
import { Verdict } from "../evaluate/verdict.js";
import { misleadingConditions } from "./conditions.js";
import { notViolation, overlapViolation } from "./exclusions.js";
import { type Fit, measureFit, scoreTags } from "./fit.js";
import { valueViolation } from "./own-rules.js";
import { type Applicable, inheritedMessage, merge, type Violation } from "./violation.js";

/** The outcome of an `anyOf` or `oneOf` whose branches all fail. */
export interface Choice {
  /** The closest branches. */
  readonly closest: readonly SchemaNode[];
  /** What to report in place of any one branch's violations: the value suits none, or suits several as well. */
  readonly violation?: Violation;
  readonly isMismatch?: boolean;
}

/** Choices within choices, and within the members that break a tie, are weighed to this depth. */
const MAX_NESTING = 32;
/** A tie is broken by looking this many levels into the value, if it is between no more than this many branches. */
const TIE_DEPTH = 3;
const MOST_TIED = 8;
/** Conditions within conditions are taken a level at a time to this depth, and the deeper ones all at once. */
const CONDITION_LEVELS = 4;

export class BranchSelector {
  /** The last choice that was made among each list of branches. Several ways often lead to the same one. */
  private readonly choices = new Map<readonly SchemaNode[], { record: number; choice: Choice }>();
  private nesting = 0;
  private tieDepth = 0;

  constructor(private readonly evaluator: Evaluator) {}

  applicable(roots: readonly SchemaNode[], record: number): Applicable {
    const { evaluator } = this;
    let hasFailedBranch = false;
    const all = this.gather(roots, record, (_, branch) => {
      hasFailedBranch ||= evaluator.judge(branch, record) === Verdict.Fail;
      return true;
    });
    if (!hasFailedBranch || evaluator.instance.table.kind(record) !== Kind.Object) return all;
    return this.gatherWithoutMisleading(roots, record);
  }

  /** For a value that fails every branch. */
  choose(owner: SchemaNode, keyword: "anyOf" | "oneOf", record: number): Choice {
    const branches = (owner.rules.applicators as Applicators)[keyword];
    const known = this.choices.get(branches);
    if (known?.record === record) return known.choice;
    const vague: Choice = {
      closest: [],
      violation: { record, schema: owner, keyword, phrases: ["one of the schema's alternatives"] },
    };
    if (this.nesting >= MAX_NESTING) return vague;
    // This stands in while the choice is being made, in case a branch leads back to it.
    this.choices.set(branches, { record, choice: vague });
    this.nesting++;
    const choice = this.weigh(owner, keyword, branches, record);
    this.nesting--;
    this.choices.set(branches, { record, choice });
    return choice;
  }

  /**
   * Leaves out the branch of each `if` that asks about a key with an error. The rule that finds that error may itself be
   * in a `then`, so conditions are taken from the outside in, each judged by the schemas that apply so far.
   */
  private gatherWithoutMisleading(roots: readonly SchemaNode[], object: number): Applicable {
    const followed = new Set<SchemaNode>();
    for (let level = 1; ; level++) {
      const reached: SchemaNode[] = [];
      const applicable = this.gather(roots, object, (condition) => {
        if (!followed.has(condition)) reached.push(condition);
        return followed.has(condition);
      });
      const isMisleading = misleadingConditions(applicable.schemas, this.evaluator, object);
      const sound = reached.filter((condition) => !isMisleading(condition));
      if (sound.length === 0) return applicable;
      if (level === CONDITION_LEVELS) {
        return this.gather(roots, object, (condition) => followed.has(condition) || !isMisleading(condition));
      }
      for (const condition of sound) followed.add(condition);
    }
  }

  /** `isFollowed` says whether to take the branch that a condition selects. */
  private gather(
    roots: readonly SchemaNode[],
    record: number,
    isFollowed: (condition: SchemaNode, branch: SchemaNode) => boolean,
  ): Applicable {
    const { evaluator } = this;
    const { instance } = evaluator;
    const mismatches: [owner: SchemaNode, Violation][] = [];
    const others: [owner: SchemaNode, Violation][] = [];
    const isScalar = instance.table.kind(record) < Kind.Array;
    const expansion = expand(roots, (schema) => {
      const own = valueViolation(schema, instance, record);
      if (own !== undefined) mismatches.push([schema, own]);
      const { applicators } = schema.rules;
      if (own !== undefined || applicators === undefined) return [];
      const selected = this.select(schema, applicators, record, (violation, isMismatch) => {
        (isMismatch || isScalar ? mismatches : others).push([schema, violation]);
      });
      const { condition, ifTrue, ifFalse } = applicators;
      const outcome = condition && (ifTrue ?? ifFalse) && evaluator.judge(condition, record);
      const branch = outcome === Verdict.Pass ? ifTrue : outcome === Verdict.Fail ? ifFalse : undefined;
      return condition && branch && isFollowed(condition, branch) ? [...selected, branch] : selected;
    });
    const worded = ([owner, violation]: [SchemaNode, Violation]): Violation => {
      // An object's `errorMessage` does not replace the message about a wrong tag inside it.
      if (violation.message !== undefined || (violation.values && violation.record !== record)) return violation;
      return { ...violation, message: inheritedMessage(expansion, owner, violation.keyword) };
    };
    const mismatch = mismatches.find(([, { isWrongKind }]) => isWrongKind) ?? mismatches[0];
    return {
      expansion,
      schemas: [...expansion.keys()],
      mismatch: mismatch && worded(mismatch),
      violations: others.map(worded),
    };
  }

  private select(
    schema: SchemaNode,
    applicators: Applicators,
    record: number,
    report: (violation: Violation, isMismatch?: boolean) => void,
  ): SchemaNode[] {
    const { evaluator } = this;
    for (const reference of applicators.references) {
      if (reference.target === undefined) evaluator.onUnusable(reference.error(), record);
    }
    const selected = [...unconditional(applicators), ...dependentsAt(applicators, evaluator.instance, record)];
    for (const keyword of ["anyOf", "oneOf"] as const) {
      if (applicators[keyword].length === 0) continue;
      const [passed, possible] = this.satisfied(applicators[keyword], record, keyword === "anyOf");
      if (keyword === "oneOf" && passed.length > 1) report(overlapViolation(schema, passed, evaluator, record));
      else if (possible.length > 0) for (const branch of passed.length > 0 ? passed : possible) selected.push(branch);
      else {
        const { closest, violation, isMismatch } = this.choose(schema, keyword, record);
        if (violation === undefined) selected.push(closest[0]);
        else report(violation, isMismatch);
      }
    }
    const { not } = applicators;
    if (not && evaluator.judge(not, record) === Verdict.Pass) report(notViolation(schema, not, evaluator, record));
    return selected;
  }

  /** The branches that a value satisfies, and those that it may. After the first of an `anyOf`, none counts as reached. */
  private satisfied(
    branches: readonly SchemaNode[],
    record: number,
    isOneEnough: boolean,
  ): [SchemaNode[], SchemaNode[]] {
    const { evaluator } = this;
    const { onUnusable } = evaluator;
    const [passed, possible]: SchemaNode[][] = [[], []];
    for (const branch of branches) {
      const verdict = evaluator.judge(branch, record);
      if (verdict !== Verdict.Fail) possible.push(branch);
      if (verdict === Verdict.Pass) passed.push(branch);
      if (verdict !== Verdict.Pass || !isOneEnough) continue;
      // Further branches of a container may list further keys. Those of a scalar have nothing to add.
      if (evaluator.instance.table.kind(record) < Kind.Array) break;
      evaluator.onUnusable = () => {};
    }
    evaluator.onUnusable = onUnusable;
    return [passed, possible];
  }

  private weigh(owner: SchemaNode, keyword: string, branches: readonly SchemaNode[], record: number): Choice {
    const applied = branches.map((branch) => this.applicable([branch], record));
    const fits = branches.flatMap((branch, at) => (applied[at].mismatch ? [] : this.fit(branch, applied[at], record)));
    if (fits.length === 0) {
      const mismatches = applied.map(({ mismatch }) => mismatch as Violation);
      const ofKind = branches.filter((_, at) => !mismatches[at].isWrongKind);
      return {
        closest: ofKind.length > 0 ? ofKind : branches,
        violation: merge(mismatches, owner, keyword),
        isMismatch: true,
      };
    }
    scoreTags(fits);
    const best = this.breakTie(highest(fits, ({ score }) => score));
    const closest = best.map(({ branch }) => branch);
    const violation = unknownTag(best[0], fits, owner, keyword) ?? missingAlternatives(best, owner, record);
    return violation === undefined ? { closest } : { closest, violation };
  }

  private fit(branch: SchemaNode, applicable: Applicable, record: number): Fit {
    return measureFit(branch, applicable, record, this.evaluator, (schemas, value) => this.applicable(schemas, value));
  }

  /** Branches that fit alike, such as arrays of two sorts of object, may differ in how their wrong member fits. */
  private breakTie(tied: Fit[]): Fit[] {
    if (tied.length < 2 || tied.length > MOST_TIED || this.tieDepth >= TIE_DEPTH) return tied;
    if (tied.some(({ inner }) => inner === undefined)) return tied;
    this.tieDepth++;
    const inner = tied.map(({ branch, inner }) => {
      const [schemas, record] = inner as NonNullable<Fit["inner"]>;
      const applicable = this.applicable(schemas, record);
      const fit = this.fit(branch, applicable, record);
      if (applicable.mismatch !== undefined) fit.score = -Infinity;
      return fit;
    });
    scoreTags(inner);
    const best = this.breakTie(highest(inner, ({ score }) => score));
    this.tieDepth--;
    return tied.filter((_, at) => best.includes(inner[at]));
  }
}

function highest<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item[] {
  const top = items.reduce((most, item) => Math.max(most, scoreOf(item)), -Infinity);
  return items.filter((item) => scoreOf(item) === top);
}

/** A tag whose value no branch lists. Until it is put right, no more can be said of the rest. */
function unknownTag(best: Fit, fits: readonly Fit[], owner: SchemaNode, keyword: string): Violation | undefined {
  const isTelling = (value: number): boolean => fits.some(({ missedTags }) => missedTags.has(value));
  if (best.matchedTags.some(isTelling)) return undefined;
  for (const [value, own] of best.missedTags) {
    if (fits.some(({ matchedTags }) => matchedTags.includes(value))) continue;
    const merged = merge(
      fits.flatMap(({ missedTags }) => missedTags.get(value) ?? []),
      owner,
      keyword,
    );
    if ((merged.values?.length ?? 0) > (own.values?.length ?? 0)) return merged;
  }
  return undefined;
}

/** Branches that fit alike and want different keys: the key that they all want, or else any one of theirs. */
function missingAlternatives(tied: readonly Fit[], owner: SchemaNode, record: number): Violation | undefined {
  const wanted = tied.map(({ missing }) => missing.map(({ key }) => key));
  if (wanted.some((keys) => keys.length === 0) || new Set(wanted.map((keys) => keys.join())).size === 1)
    return undefined;
  const common = tied[0].missing.find(({ key }) => wanted.every((keys) => keys.includes(key)));
  if (common !== undefined) return { ...common, wantedKeys: [common.key] };
  const wantedKeys = [...new Set(wanted.map(([key]) => key))];
  const phrases = wantedKeys.map((key, at) => (at === 0 ? `the key ${quoted(key)}` : quoted(key)));
  return { record, schema: owner, keyword: "required", found: "an object that lacks a key", phrases, wantedKeys };
}
