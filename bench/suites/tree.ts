import { parse as momoa, type ValueNode } from "@humanwhocodes/momoa";
import { type Node, parseTree } from "jsonc-parser";
import { type JsonValue, parse } from "jsonspan";
import { isLosslessNumber, parse as lossless } from "lossless-json";
import { type Comparison, compare, type Sample } from "../report.js";

// Each reader visits every key and value, and adds up what it finds so that no engine can skip one.

function readOurs(node: JsonValue): number {
  let sum = 1;
  if (node.kind === "object") for (const { key, value } of node.entries) sum += key.length + readOurs(value);
  else if (node.kind === "array") for (const item of node.items) sum += readOurs(item);
  else if (node.kind === "string") sum += node.value.length;
  else if (node.kind === "number") sum += node.raw.length;
  else if (node.kind === "boolean") sum += Number(node.value);
  return sum;
}

function readJsonc(node: Node): number {
  let sum = node.type === "string" ? node.value.length : Number(node.value ?? 1);
  if (node.children !== undefined) for (const child of node.children) sum += readJsonc(child);
  return sum;
}

function readMomoa(node: ValueNode): number {
  let sum = 1;
  if (node.type === "Object") for (const { name, value } of node.members) sum += name.type.length + readMomoa(value);
  else if (node.type === "Array") for (const item of node.elements) sum += readMomoa(item.value);
  else if (node.type === "String") sum += node.value.length;
  else if (node.type === "Number" || node.type === "Boolean") sum += Number(node.value);
  return sum;
}

function readLossless(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return Number(value);
  if (isLosslessNumber(value)) return value.value.length;
  let sum = 1;
  if (Array.isArray(value)) for (const item of value) sum += readLossless(item);
  else for (const key in value) sum += key.length + readLossless((value as Record<string, unknown>)[key]);
  return sum;
}

function readingAgainst(against: string, read: (text: string) => unknown): Comparison {
  return {
    work: "`parse(string)`, reading every key and value",
    against,
    prepare: ({ text }) => ({ ours: () => readOurs(parse(text).root), theirs: () => read(text) }),
  };
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("The tree", samples, [
    readingAgainst("`JSON.parse`, reading nothing", (text) => JSON.parse(text)),
    readingAgainst("`jsonc-parser`'s `parseTree`", (text) => readJsonc(parseTree(text) as Node)),
    { ...readingAgainst("`momoa`", (text) => readMomoa(momoa(text).body)), largestMegabytes: 1 },
    { ...readingAgainst("`lossless-json`", (text) => readLossless(lossless(text))), largestMegabytes: 1 },
    {
      work: "`parse(string).toJS()`",
      against: "`JSON.parse`",
      prepare: ({ text }) => ({ ours: () => parse(text).toJS(), theirs: () => JSON.parse(text) }),
    },
  ]);
}
