// Fetches every document that a schema can reach, so that checking needs no `await`.
import { SchemaError } from "../error.js";
import { type Draft, declaredMetaSchema, draftNamed } from "./dialect.js";
import { SchemaDocument } from "./document.js";
import { draftsAfter, metaSchemaRequest, type Referrer, type Registry, type Resolved, referrerOf } from "./registry.js";
import type { ResourceIndex } from "./resources.js";
import { resolveUri, splitFragment } from "./uri.js";

/** A server could make up new references without end. */
const MAX_DOCUMENTS = 10_000;
const CONCURRENT_REQUESTS = 16;

type AsyncResolve = (uri: string, referrer: Referrer) => Resolved | PromiseLike<Resolved>;

interface Request {
  readonly uri: string;
  readonly referrer: Referrer;
  readonly drafts: readonly Draft[];
}

/** Adds a root document to a registry, with all that it refers to. Only a broken root is an error here. */
export async function prefetch(
  registry: Registry,
  root: SchemaDocument,
  drafts: readonly Draft[] | undefined,
  resolve: AsyncResolve,
): Promise<ResourceIndex> {
  const fetch = async (uri: string, referrer: Referrer): Promise<SchemaDocument | undefined> => {
    if (registry.has(uri)) return undefined;
    // Marking the address as refused until the answer comes keeps it from being asked for twice.
    registry.refuse(uri, new Error(`the schema refers to more than ${MAX_DOCUMENTS} documents`));
    if (registry.retrievals.size > MAX_DOCUMENTS) return undefined;
    let resolved: Resolved;
    try {
      resolved = await resolve(uri, referrer);
    } catch (error) {
      registry.refuse(uri, error);
      return undefined;
    }
    const document = registry.receive(uri, resolved);
    if (!(document instanceof SchemaDocument)) return undefined;
    await fetchMetaSchema(document);
    return document;
  };
  const fetchMetaSchema = async (document: SchemaDocument): Promise<void> => {
    const declared = declaredMetaSchema(document.root);
    if (declared !== undefined && !draftNamed(declared)) await fetch(...metaSchemaRequest(declared, document));
  };

  await fetchMetaSchema(root);
  const index = registry.add(root, drafts);
  const requests = requestsOf(index, registry);
  const seen = new Set([root]);
  while (requests.length > 0) {
    const batch = requests.splice(0, CONCURRENT_REQUESTS);
    const documents = await Promise.all(batch.map(({ uri, referrer }) => fetch(uri, referrer)));
    for (const [at, document] of documents.entries()) {
      if (document === undefined || seen.has(document)) continue;
      seen.add(document);
      try {
        for (const request of requestsOf(registry.add(document, batch[at].drafts), registry)) requests.push(request);
      } catch (error) {
        // The registry keeps the error, for a document that reaches this one.
        if (!(error instanceof SchemaError)) throw error;
      }
    }
  }
  return index;
}

function requestsOf(index: ResourceIndex, registry: Registry): Request[] {
  const requests = new Map<string, Request>();
  for (const [reference, from] of index.references) {
    const uri = resolveUri(from.uri, splitFragment(reference.value)[0]);
    if (requests.has(uri) || registry.has(uri)) continue;
    requests.set(uri, { uri, referrer: referrerOf(reference, from), drafts: draftsAfter(from.dialect.draft) });
  }
  return [...requests.values()];
}
