// Gives a schema's verdict on a value, straight from the table. It says nothing of why: that is for ../explain.
//
// Only a reference lets a schema go as deep as a document does, or reach one value along many ways. So references
// carry the two safeguards, and a plain document pays for neither:
//
// - Past a fixed depth a reference is not followed, but deferred and taken as unknown. What was deferred is then
//   evaluated from the top of the stack, and the first evaluation is run again with those verdicts at hand.
// - From then on, or once the work is out of proportion to the document, the verdict behind each reference is
//   remembered. That rules out exponential time, and shows a cycle as a reference whose evaluation is still running.
import { Kind, Layout, sizeOf } from "../../codemap/index.js";
import { discriminatorOf } from "../compile/discriminator.js";
import type { Applicators, ArrayRules, ObjectRules, Property, Reference, Rules, SchemaNode } from "../compile/model.js";
import type { SchemaError } from "../error.js";
import { brokenAssertion, brokenSizeRule, missingKeys } from "./assertions.js";
import { evaluatedMembers } from "./in-place.js";
import type { Instance } from "./instance.js";
import { type Judge, Memo, MemoState, Verdict } from "./verdict.js";

/** The schemas in progress at which a reference is deferred. */
const MAX_DEPTH = 128;
/** The evaluations allowed before verdicts are remembered: for any document, and for each of its records. */
const FREE_STEPS = 4096;
const FREE_STEPS_PER_RECORD = 8;
/** Trying this many branches on a string costs no more than looking it up. */
const FEW_BRANCHES = 3;

type Task = readonly [schema: SchemaNode, record: number];

/** Is told of a reference that cannot be followed, and of the record that reached it. It may throw. */
export type OnUnusable = (error: SchemaError, record: number) => void;

export class Evaluator {
  /** Is set on meeting a deprecated schema or an unlisted key, or on passing over a part where there may be one. */
  mayWarn = false;
  private readonly words: Int32Array;
  private freeSteps: number;
  private memo: Memo | undefined = undefined;
  private deferred: Task[] = [];
  /** What was remembered after something had been deferred, and so may rest on it. */
  private provisional: Task[] = [];

  constructor(
    readonly instance: Instance,
    public onUnusable: OnUnusable,
  ) {
    this.words = instance.table.words;
    this.freeSteps = FREE_STEPS + FREE_STEPS_PER_RECORD * instance.table.count;
  }

  /** The verdict of a schema on the value or key at a record. */
  judge(schema: SchemaNode, record: number): Verdict {
    for (;;) {
      const verdict = this.evaluate(schema, record, 0);
      if (this.deferred.length === 0) return verdict;
      this.evaluateDeferred(this.memo as Memo);
    }
  }

  /** Evaluates what was deferred, the deepest first. A task stays `Running` while those below it are evaluated. */
  private evaluateDeferred(memo: Memo): void {
    const tasks: Task[] = [];
    for (;;) {
      for (const [schema, record] of this.provisional.splice(0)) memo.set(schema, record, MemoState.Absent);
      for (const task of this.deferred.splice(0)) tasks.push(task);
      if (tasks.length === 0) return;
      const [schema, record] = tasks[tasks.length - 1];
      if (memo.get(schema, record) > Verdict.Pass) {
        memo.set(schema, record, MemoState.Running);
        const verdict = this.evaluate(schema, record, 0);
        if (this.deferred.length > 0) continue;
        memo.set(schema, record, verdict);
      }
      tasks.pop();
    }
  }

  /** The commonest cases stand apart, so that they are small enough to be inlined. */
  private evaluate(schema: SchemaNode, record: number, depth: number): Verdict {
    const { rules } = schema;
    const kind: Kind = this.words[record * Layout.Words + Layout.Tag] & Layout.KindMask;
    this.freeSteps--;
    if (!this.instance.mayBeUncertain) {
      if (rules.freeKinds & (1 << kind)) return Verdict.Pass;
      if (rules.leafKinds & (1 << kind)) {
        return brokenAssertion(rules, this.instance, record, kind) === undefined ? Verdict.Pass : Verdict.Fail;
      }
    }
    return this.evaluateRules(schema, rules, record, kind, depth);
  }

  private evaluateRules(schema: SchemaNode, rules: Rules, record: number, kind: Kind, depth: number): Verdict {
    const { instance } = this;
    if (instance.mayBeUncertain && instance.isUnknown(record)) return schema.isFalse ? Verdict.Fail : Verdict.Unknown;
    if (rules.onlyReference !== undefined) return this.follow(rules.onlyReference, record, depth + 1);
    if (rules.isDeprecated) this.mayWarn = true;
    if (brokenAssertion(rules, instance, record, kind) !== undefined) {
      return schema.isFalse ? Verdict.Fail : this.failUnlessGuessed(record);
    }
    let verdict = Verdict.Pass;
    if (kind >= Kind.Array) {
      if (kind === Kind.Object && rules.object !== undefined)
        verdict = this.evaluateObject(rules.object, record, depth + 1);
      if (kind === Kind.Array && rules.array !== undefined)
        verdict = this.evaluateArray(rules.array, record, depth + 1);
      if (rules.valueSets !== undefined && instance.containsUncertain(record)) verdict = and(verdict, Verdict.Unknown);
    }
    if (rules.applicators === undefined || verdict === Verdict.Fail) return verdict;
    return and(verdict, this.evaluateInPlace(schema, rules.applicators, record, depth + 1));
  }

  private evaluateObject(rules: ObjectRules, object: number, depth: number): Verdict {
    const { words, instance } = this;
    const { properties } = rules;
    const isPlain = rules.patterns.length === 0 && rules.names === undefined && !instance.mayBeUncertain;
    const end = object + sizeOf(words[object * Layout.Words + Layout.Tag]);
    let verdict = Verdict.Pass;
    let seen = 0;
    for (let key = object + 1; key < end; key += 1 + sizeOf(words[(key + 1) * Layout.Words + Layout.Tag])) {
      const property = properties.find(instance, key);
      if (property !== undefined) seen |= property.bit;
      else if (properties.byName.size > 0) this.mayWarn = true;
      const member =
        isPlain && property?.schema !== undefined
          ? this.evaluate(property.schema, key + 1, depth)
          : this.evaluateMember(rules, property, object, key, depth);
      if (member === Verdict.Pass || instance.isShadowed(key)) continue;
      if (member === Verdict.Fail) return Verdict.Fail;
      verdict = Verdict.Unknown;
    }
    if (
      seen !== rules.requiredBits ||
      (rules.hasOtherRequirements && missingKeys(rules, instance, object).length > 0)
    ) {
      return this.failUnlessUnfinished(object);
    }
    const broken = rules.hasSizeRule ? brokenSizeRule(rules, instance, object) : undefined;
    if (broken !== undefined)
      return broken === "minProperties" ? this.failUnlessUnfinished(object) : this.failUnlessGuessed(object);
    return instance.isGuessed(object) ? Verdict.Unknown : verdict;
  }

  private evaluateMember(
    rules: ObjectRules,
    property: Property | undefined,
    object: number,
    key: number,
    depth: number,
  ): Verdict {
    const { instance } = this;
    if (instance.isUnknown(key)) return Verdict.Unknown;
    let isListed = property?.schema !== undefined;
    let verdict = property?.schema === undefined ? Verdict.Pass : this.evaluate(property.schema, key + 1, depth);
    if (key === instance.schemaKey) return verdict;
    for (const { pattern, schema } of rules.patterns) {
      if (verdict === Verdict.Fail || !instance.matches(pattern, key)) continue;
      isListed = true;
      verdict = and(verdict, this.evaluate(schema, key + 1, depth));
    }
    const { additional, names } = rules;
    if (!isListed && additional !== undefined) {
      verdict = instance.isGuessed(object) ? Verdict.Unknown : this.evaluate(additional, key + 1, depth);
    }
    return names === undefined || verdict === Verdict.Fail ? verdict : and(verdict, this.evaluate(names, key, depth));
  }

  private evaluateArray(rules: ArrayRules, array: number, depth: number): Verdict {
    const { words, instance } = this;
    const { prefix, rest } = rules;
    const end = array + sizeOf(words[array * Layout.Words + Layout.Tag]);
    let verdict = Verdict.Pass;
    let count = 0;
    for (let item = array + 1; item < end; item += sizeOf(words[item * Layout.Words + Layout.Tag]), count++) {
      const schema = count < prefix.length ? prefix[count] : rest;
      if (schema === undefined) continue;
      verdict = and(verdict, this.evaluate(schema, item, depth));
      if (verdict === Verdict.Fail) return schema.isFalse ? this.failUnlessGuessed(array) : verdict;
    }
    if (count > rules.maxItems || (rules.isUnique && instance.findRepeat(array))) return this.failUnlessGuessed(array);
    if (count < rules.minItems) return this.failUnlessUnfinished(array);
    if (rules.contains !== undefined)
      verdict = and(verdict, this.evaluateContains(rules, rules.contains, array, depth));
    return instance.isGuessed(array) ? and(verdict, Verdict.Unknown) : verdict;
  }

  private evaluateContains(rules: ArrayRules, schema: SchemaNode, array: number, depth: number): Verdict {
    const { table } = this.instance;
    const { minContains, maxContains } = rules;
    let sure = 0;
    let possible = 0;
    for (let item = array + 1, end = table.next(array); item < end; item = table.next(item)) {
      if (sure >= minContains && maxContains === Infinity) break;
      const verdict = this.evaluate(schema, item, depth);
      if (verdict === Verdict.Pass) sure++;
      if (verdict !== Verdict.Fail) possible++;
    }
    if (sure > maxContains) return this.failUnlessGuessed(array);
    if (possible < minContains) return this.failUnlessUnfinished(array);
    return sure >= minContains && possible <= maxContains ? Verdict.Pass : Verdict.Unknown;
  }

  private evaluateInPlace(schema: SchemaNode, applicators: Applicators, record: number, depth: number): Verdict {
    const { references, allOf, anyOf, oneOf, not, condition, dependents } = applicators;
    const { instance } = this;
    let verdict = Verdict.Pass;
    for (let at = 0; at < references.length && verdict; at++)
      verdict = and(verdict, this.follow(references[at], record, depth));
    for (let at = 0; at < allOf.length && verdict; at++)
      verdict = and(verdict, this.evaluate(allOf[at], record, depth));
    if (verdict && anyOf.length > 0)
      verdict = and(verdict, this.evaluateAnyOf(this.narrow(anyOf, record), record, depth));
    if (verdict && oneOf.length > 0)
      verdict = and(verdict, this.evaluateOneOf(this.narrow(oneOf, record), record, depth));
    if (verdict && not !== undefined) verdict = and(verdict, Verdict.Pass - this.evaluate(not, record, depth));
    if (verdict && condition !== undefined)
      verdict = and(verdict, this.evaluateCondition(applicators, condition, record, depth));
    const kind = instance.table.kind(record);
    for (let at = 0; at < dependents.length && kind === Kind.Object && verdict; at++) {
      const { key, schema } = dependents[at];
      if (instance.hasKey(record, key)) verdict = and(verdict, this.evaluate(schema, record, depth));
    }
    const unevaluated = kind === Kind.Object ? applicators.unevaluatedProperties : applicators.unevaluatedItems;
    if (!verdict || kind < Kind.Array || unevaluated === undefined) return verdict;
    return and(verdict, this.evaluateUnevaluated(schema, unevaluated, record, depth));
  }

  /** The branches that a value may satisfy, by its tag. */
  private narrow(branches: readonly SchemaNode[], record: number): readonly SchemaNode[] {
    const { instance } = this;
    const kind = instance.table.kind(record);
    const isWorthLookUp = kind === Kind.Object || (kind === Kind.String && branches.length > FEW_BRANCHES);
    if (!isWorthLookUp || instance.mayBeUncertain) return branches;
    return discriminatorOf(branches)?.narrow(instance, record) ?? branches;
  }

  /** Nothing in a branch that fails is warned of. */
  private evaluateBranch(branch: SchemaNode, record: number, depth: number): Verdict {
    const { mayWarn } = this;
    const verdict = this.evaluate(branch, record, depth);
    if (verdict === Verdict.Fail) this.mayWarn = mayWarn;
    return verdict;
  }

  private evaluateAnyOf(branches: readonly SchemaNode[], record: number, depth: number): Verdict {
    let verdict = Verdict.Fail;
    for (let at = 0; at < branches.length && verdict !== Verdict.Pass; at++) {
      verdict = Math.max(verdict, this.evaluateBranch(branches[at], record, depth));
      if (verdict === Verdict.Pass && at + 1 < branches.length && this.instance.table.kind(record) >= Kind.Array)
        this.mayWarn = true;
    }
    return verdict;
  }

  private evaluateOneOf(branches: readonly SchemaNode[], record: number, depth: number): Verdict {
    let sure = 0;
    let possible = 0;
    for (let at = 0; at < branches.length && sure < 2; at++) {
      const verdict = this.evaluateBranch(branches[at], record, depth);
      if (verdict === Verdict.Pass) sure++;
      if (verdict !== Verdict.Fail) possible++;
    }
    if (possible === 0) return Verdict.Fail;
    // A member that is still to be written may rule out all but one of the branches that pass now.
    if (sure > 1) return this.failUnlessUnfinished(record);
    return sure === possible ? Verdict.Pass : Verdict.Unknown;
  }

  private evaluateCondition(
    { ifTrue, ifFalse }: Applicators,
    condition: SchemaNode,
    record: number,
    depth: number,
  ): Verdict {
    if (ifTrue === undefined && ifFalse === undefined) return Verdict.Pass;
    const outcome = this.evaluate(condition, record, depth);
    if (outcome === Verdict.Unknown) return outcome;
    const branch = outcome === Verdict.Pass ? ifTrue : ifFalse;
    return branch === undefined ? Verdict.Pass : this.evaluate(branch, record, depth);
  }

  /** `unevaluatedItems` or `unevaluatedProperties`. */
  private evaluateUnevaluated(owner: SchemaNode, schema: SchemaNode, container: number, depth: number): Verdict {
    const { instance } = this;
    if (instance.isGuessed(container)) return Verdict.Unknown;
    const judge: Judge = (other, record) => this.evaluateOnce(other, record, depth) ?? Verdict.Unknown;
    const isEvaluated = evaluatedMembers(owner, instance, container, judge);
    const keyRecords = instance.table.kind(container) === Kind.Object ? 1 : 0;
    let verdict = Verdict.Pass;
    for (const [index, member] of instance.tree.navigator.children(container).entries()) {
      if (instance.isUnknown(member) || isEvaluated(member, index)) continue;
      if (keyRecords === 0 || !instance.isShadowed(member)) verdict = and(verdict, judge(schema, member + keyRecords));
      if (verdict === Verdict.Fail) break;
    }
    return verdict;
  }

  private follow(reference: Reference, record: number, depth: number): Verdict {
    const { target } = reference;
    const verdict = target && this.evaluateOnce(target, record, depth);
    if (verdict === undefined) this.onUnusable(reference.error(), record);
    return verdict ?? Verdict.Unknown;
  }

  /** `evaluate` with the two safeguards. Gives `undefined` if that same evaluation is already running. */
  private evaluateOnce(target: SchemaNode, record: number, depth: number): Verdict | undefined {
    if (this.freeSteps > 0 && depth < MAX_DEPTH) return this.evaluate(target, record, depth);
    this.freeSteps = 0;
    this.memo ??= new Memo();
    const state = this.memo.get(target, record);
    if (state === MemoState.Running) return undefined;
    this.mayWarn = true;
    if (state !== MemoState.Absent) return state;
    if (depth >= MAX_DEPTH) {
      this.deferred.push([target, record]);
      return Verdict.Unknown;
    }
    this.memo.set(target, record, MemoState.Running);
    const verdict = this.evaluate(target, record, depth);
    this.memo.set(target, record, verdict);
    if (this.deferred.length > 0) this.provisional.push([target, record]);
    return verdict;
  }

  private failUnlessGuessed(record: number): Verdict {
    return this.instance.isGuessed(record) ? Verdict.Unknown : Verdict.Fail;
  }

  private failUnlessUnfinished(container: number): Verdict {
    return this.instance.mayLackMembers(container) ? Verdict.Unknown : Verdict.Fail;
  }
}

function and(a: Verdict, b: Verdict): Verdict {
  return a < b ? a : b;
}
