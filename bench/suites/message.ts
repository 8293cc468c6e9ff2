// Small texts, where the fixed cost of a call is most of the time.
import peer from "canonicalize";
import { canonicalize } from "jsonspan";
import { parseAgainst } from "../parse-against.js";
import { compare, type Sample } from "../report.js";
import { fromValues } from "./canonical.js";

const ORDER = {
  type: "order.created",
  id: "ord_8f14e45fceea167a",
  createdAt: "2026-03-14T09:26:53Z",
  customer: { id: 48213, country: "NL", verified: true },
  items: [
    { sku: "TEA-250", quantity: 2, price: 7.5 },
    { sku: "POT-001", quantity: 1, price: 34.95 },
  ],
  total: 49.95,
  currency: "EUR",
  note: "Leave it at the door",
};

function sample(name: string, value: unknown): Sample {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  return { name: `${name}, ${bytes.length} bytes`, bytes, text: new TextDecoder().decode(bytes) };
}

export const messages = [sample("ASCII", ORDER), sample("not ASCII", { ...ORDER, note: "緑茶をどうぞ 🍵" })];

export async function run(): Promise<void> {
  await compare("A small message", messages, [
    { ...parseAgainst("`JSON.parse`", JSON.parse), target: 1 / 1.5 },
    {
      work: "`canonicalize(string)`",
      against: "`JSON.parse` + `canonicalize`",
      target: 1.5,
      prepare: ({ text }) => ({ ours: () => canonicalize(text), theirs: () => peer(JSON.parse(text)) }),
    },
    { ...fromValues, target: 1.5 },
  ]);
}
