// Completion beside VS Code's service. Ours is the whole round trip to the server's process; the peer is called in this one.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format, parse } from "jsonspan";
import { patch } from "jsonspan/edit";
import {
  type ASTNode,
  type CompletionList,
  getLanguageService,
  type LanguageService,
} from "vscode-json-languageservice";
import type { ProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DATA } from "../corpus.js";
import { keystroke, withServer } from "../language-server.js";
import { bestOf } from "../measure.js";
import { type Comparison, compare, printTable, type Sample, verdict } from "../report.js";

const STORE = join(DATA, "suites", "schemastore");
const HOSTS = ["https://json.schemastore.org/", "https://www.schemastore.org/"];
const PEER = "`vscode-json-languageservice`";
/** All 48,000 cases take minutes, so by default every twelfth is tried. */
const STRIDE = Number(process.env.JSONSPAN_BENCH_STRIDE ?? 12);
const WARM_UP_KEYSTROKES = 10;

/** A key or a listed value, to be cut out of its file. */
interface Cut {
  readonly kind: "Keys" | "Enum values";
  readonly node: ASTNode;
}

/** Both sides, with the schema NAME for the files `memory:/NAME/…`. */
class Completers {
  readonly peer: LanguageService;

  constructor(
    private readonly server: ProtocolConnection,
    names: readonly string[],
  ) {
    this.peer = getLanguageService({
      schemaRequestService: async (uri) => {
        const name = /^https?:\/\/(?:json|www)\.schemastore\.org\/(.+?)(?:\.json)?$/.exec(uri)?.[1];
        return readFileSync(join(STORE, "schemas", `${name}.json`), "utf8");
      },
      workspaceContext: { resolveRelativePath: (path, base) => new URL(path, base).href },
    });
    this.peer.configure({ schemas: associationsFor(names) });
  }

  open({ uri, version, languageId }: TextDocument, text: string): Promise<void> {
    return this.server.sendNotification("textDocument/didOpen", { textDocument: { uri, version, languageId, text } });
  }

  ours(document: TextDocument, offset: number): Promise<CompletionList | null> {
    const params = { textDocument: { uri: document.uri }, position: document.positionAt(offset) };
    return this.server.sendRequest("textDocument/completion", params);
  }

  async theirs(document: TextDocument, offset: number): Promise<CompletionList | null> {
    return await this.peer.doComplete(document, document.positionAt(offset), this.peer.parseJSONDocument(document));
  }
}

function associationsFor(names: readonly string[]): { fileMatch: string[]; uri: string }[] {
  return names.map((name) => ({ fileMatch: [`/${name}/sample.json`], uri: `${HOSTS[0]}${name}.json` }));
}

function documentOf(name: string, text: string): TextDocument {
  return TextDocument.create(`memory:/${name}/sample.json`, "jsonc", 0, text);
}

/** A good file without its `$schema`, so that both sides use the schema that it is a test of. */
function readGoodFile(path: string): string {
  const text = readFileSync(path, "utf8").replace(/^\ufeff/, "");
  const hasSchema = parse(text, { dialect: "jsonc" }).get("/$schema") !== undefined;
  return hasSchema ? patch(text, [{ op: "remove", path: "/$schema" }], { dialect: "jsonc" }) : text;
}

/** Every key, and every scalar that the peer finds an `enum` or a `const` for. */
async function cutsOf(peer: LanguageService, document: TextDocument): Promise<Cut[]> {
  const tree = peer.parseJSONDocument(document);
  const matches = await Promise.resolve(peer.getMatchingSchemas(document, tree)).catch(() => []);
  const listed = new Set(
    matches.flatMap(({ node, schema }) => (schema.enum || schema.const !== undefined ? node : [])),
  );
  const nodes = tree.root ? [tree.root] : [];
  for (const node of nodes) nodes.push(...(node.children ?? []));
  return nodes.flatMap((node): Cut[] => {
    if (node.parent?.type === "property" && node.parent.keyNode === node) return [{ kind: "Keys", node }];
    return node.type !== "object" && node.type !== "array" && listed.has(node) ? [{ kind: "Enum values", node }] : [];
  });
}

async function compareOffers(completers: Completers, names: readonly string[]): Promise<void> {
  const counts = { Keys: [0, 0, 0], "Enum values": [0, 0, 0] };
  let seen = 0;
  for (const name of names) {
    for (const file of readdirSync(join(STORE, "test", name)).filter((file) => file.endsWith(".json"))) {
      const text = readGoodFile(join(STORE, "test", name, file));
      for (const { kind, node } of await cutsOf(completers.peer, documentOf(name, text))) {
        if (seen++ % STRIDE !== 0) continue;
        // A key leaves its quotes behind, and a value leaves nothing.
        const [quotes, label] = kind === "Keys" ? ['""', node.value] : ["", JSON.stringify(node.value)];
        const cut = documentOf(name, text.slice(0, node.offset) + quotes + text.slice(node.offset + node.length));
        const cursor = node.offset + quotes.length / 2;
        await completers.open(cut, cut.getText());
        const lists = await Promise.all([
          completers.ours(cut, cursor),
          completers.theirs(cut, cursor).catch(() => null),
        ]);
        const [ours, theirs] = lists.map((list) => list?.items.some((item) => offers(item, label)) === true);
        for (const [at, counted] of [true, ours, theirs].entries()) counts[kind][at] += Number(counted);
      }
    }
  }
  const share = (count: number, total: number): string => `${((100 * count) / total).toFixed(1)}%`;
  const rows = Object.entries(counts).map(([kind, [total, ours, theirs]]) => [
    kind,
    total.toLocaleString("en"),
    share(ours, total),
    share(theirs, total),
    verdict(ours / theirs, 1),
  ]);
  printTable("Completion offers what was cut out", ["Cut out", "Cases", "jsonspan", PEER, "Target"], rows);
}

/** The peer shortens a long label, and keeps the whole as the text to filter by. */
function offers({ label, filterText }: CompletionList["items"][number], wanted: unknown): boolean {
  return label === wanted || filterText === wanted || filterText === JSON.stringify(wanted);
}

/** SchemaStore's own catalogue, its entries repeated to a megabyte. */
function largeSample(): Sample {
  const { schemas, version } = JSON.parse(readFileSync(join(STORE, "catalog.json"), "utf8"));
  const copies = Math.ceil(1e6 / JSON.stringify(schemas, null, 2).length);
  const whole = format(JSON.stringify({ version, schemas: Array(copies).fill(schemas).flat() }));
  const end = whole.indexOf("\n    {", 1e6);
  const text = end < 0 ? whole : `${whole.slice(0, end - 1)}\n  ]\n}`;
  return { name: "1 MB", text, bytes: Buffer.from(text) };
}

async function compareSpeed(completers: Completers, server: ProtocolConnection): Promise<void> {
  const row = (work: string, name: string): Comparison => ({
    work,
    against: PEER,
    target: 3,
    prepare({ text }) {
      // A new record in the middle, whose first key is half typed.
      const middle = text.indexOf("\n    {", text.length / 2);
      const head = `${text.slice(0, middle)}\n    { "na`;
      const [typed, cursor] = [`${head}" },${text.slice(middle)}`, head.length];
      const [mine, other] = [documentOf(name, typed), documentOf(name, typed)];
      let version = 0;
      void completers.open(mine, typed);
      return {
        ours() {
          const textDocument = { uri: mine.uri, version: ++version };
          void server.sendNotification("textDocument/didChange", { textDocument, contentChanges: keystroke(version) });
          return completers.ours(mine, cursor).then(expectItems);
        },
        theirs() {
          TextDocument.update(other, keystroke(other.version + 1), other.version + 1);
          return completers.theirs(other, cursor + (other.version % 2)).then(expectItems);
        },
      };
    },
  });
  const rows = [row("A key, from the schema", "schema-catalog"), row("A key, with no schema", "none")];
  const sample = largeSample();
  // The usual warm-up is too short for even one keystroke here, and an editor's server does not stay cold.
  for (const { prepare } of rows) {
    for (const work of Object.values(prepare(sample)).flat()) await bestOf(work, WARM_UP_KEYSTROKES);
  }
  await compare("From a change to completions", [sample], rows);
}

function expectItems(list: CompletionList | null): void {
  if (!list?.items.length) throw new Error("There were no completions to time");
}

export async function run(): Promise<void> {
  if (!existsSync(STORE)) return console.log("\nSkipped completion: there is no suites/schemastore in JSONSPAN_DATA.");
  const tested = readdirSync(join(STORE, "test"));
  const names = [...new Set([...tested, "schema-catalog"])];
  const params = {
    // An editor that asks for its diagnostics gets none that it did not ask for.
    capabilities: { textDocument: { diagnostic: {} } },
    initializationOptions: {
      associations: associationsFor(names),
      schemaMap: Object.fromEntries(HOSTS.map((host) => [host, join(STORE, "schemas")])),
    },
  };
  await withServer(params, async (server) => {
    const completers = new Completers(server, names);
    await compareSpeed(completers, server);
    await compareOffers(completers, tested);
  });
}
