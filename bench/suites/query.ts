// Queries from bytes, against decoding, JSON.parse and the fastest of three JSONPath libraries.
import assert from "node:assert/strict";
import { jsonpath } from "json-p3";
import { JSONPath } from "jsonpath-plus";
import { query as queryRfc9535 } from "jsonpath-rfc9535";
import { query } from "jsonspan/query";
import { type Comparison, compare, type Sample } from "../report.js";

const TARGET = 5;
const FORMS = ["child", "wildcard", "descendant", "filter"] as const;

type Queries = Record<(typeof FORMS)[number], string>;
type Container = Record<string, unknown>;

function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}

function stepTo(container: Container, key: string): string {
  if (Array.isArray(container)) return `[${key}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `['${key.replace(/['\\]/g, "\\$&")}']`;
}

/** The sample's main collection: the first container on the way down that has many children, or else the widest. */
function findCollection(root: unknown): { path: string; collection: Container } {
  let best = { path: "$", collection: Object(root) as Container };
  const pending = [best];
  for (const { path, collection } of pending) {
    const keys = Object.keys(collection);
    const isOfContainers = keys.length > 0 && isContainer(collection[keys[0]]);
    if (isOfContainers && keys.length > Object.keys(best.collection).length) best = { path, collection };
    if (isOfContainers && keys.length >= 50) break;
    for (const key of keys) {
      const child = collection[key];
      if (isContainer(child)) pending.push({ path: path + stepTo(collection, key), collection: child });
    }
  }
  return best;
}

/** Four queries that suit a file of any shape. Each follows the middle member of its collection down to a scalar. */
function deriveQueries(root: unknown): Queries {
  const { path, collection } = findCollection(root);
  const steps: string[] = [];
  let value: unknown = collection;
  while (isContainer(value) && Object.keys(value).length > 0) {
    const keys = Object.keys(value);
    const key = keys[steps.length === 0 ? keys.length >> 1 : 0];
    steps.push(stepTo(value, key));
    value = value[key];
  }
  const field = steps.slice(1).join("");
  const lastName = (path + steps.join("")).match(/\.\w+/g)?.at(-1) ?? ".*";
  const test = typeof value === "number" ? `>= ${value}` : "!= 'none'";
  return {
    child: path + steps.join(""),
    wildcard: `${path}[*]${field}`,
    descendant: `$.${lastName}`,
    filter: `${path}[?(@${field} ${test})]${field}`,
  };
}

function comparisonOf(form: keyof Queries): Comparison {
  return {
    work: `\`query(bytes)\`, ${form}`,
    against: "Decode + `JSON.parse` + the fastest library",
    largestMegabytes: 4,
    target: TARGET,
    prepare({ bytes, text }) {
      const path = deriveQueries(JSON.parse(text))[form];
      const compiled = jsonpath.compile(path);
      const read = (): never => JSON.parse(new TextDecoder().decode(bytes)) as never;
      const ours = (): unknown[] => query(bytes, path).map(({ value }) => value);
      const peers = [
        (): unknown[] => compiled.query(read()).values(),
        (): unknown[] => queryRfc9535(read(), path),
        (): unknown[] => JSONPath({ path, json: read() }),
      ];
      // A peer that cannot run the query, or finds other matches, has not done the same work.
      const theirs = peers.filter((peer) => countOf(peer) === ours().length);
      assert(theirs.length > 0, `No library agrees with us on ${path}`);
      return { ours, theirs };
    },
  };
}

function countOf(peer: () => unknown[]): number {
  try {
    return peer().length;
  } catch {
    return -1;
  }
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Queries", samples, FORMS.map(comparisonOf));
  console.log();
  for (const { name, text } of samples) {
    console.log(`- ${name}: \`${Object.values(deriveQueries(JSON.parse(text))).join("`, `")}\``);
  }
}
