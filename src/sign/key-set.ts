// Picks the key to sign with, or the keys to try, from one key or a set of them (RFC 7517, section 5).
import { JsonDataError, quoted } from "../diagnostic/index.js";
import { unusable } from "./algorithms.js";
import { decodeKeyFile, type Key, kidOf, type OpenKey, openKey } from "./key.js";

/** A JWK Set, or a list of keys in any form. A key file may hold a JWK Set too. */
export type KeySet = { readonly keys: readonly Key[] } | readonly Key[];

/** The keys that a verifier trusts. */
export interface TrustedKeys {
  /** A key that is given alone is tried whatever `kid` a signature has. */
  readonly isSet: boolean;
  /** Those that are fit to verify. */
  readonly keys: readonly OpenKey[];
  /** Why each other member of the set is not, by its `kid`. */
  readonly unfit: ReadonlyMap<string | undefined, string>;
}

/** The key to sign with: the one given, or a set's only member, or its member with this `kid`. */
export function signingKey(key: Key | KeySet, kid: string | undefined): Promise<OpenKey> {
  const decoded = decodeKeyFile(key);
  const members = membersOf(decoded);
  if (members === undefined) return openKey(decoded, "sign");
  const chosen =
    members.length === 1 ? members : members.filter((member) => kid !== undefined && kidOf(member) === kid);
  if (chosen.length === 1) return openKey(chosen[0], "sign");
  if (kid === undefined) throw unusable(`Found a JWK Set of ${members.length} keys, expected one key, or its kid`);
  throw unusable(`Found ${chosen.length} keys with the kid ${quoted(kid)} in the set, expected one`);
}

/** A set may hold keys for other uses, and those are passed over, as the RFC asks. One with no fit key is an error. */
export async function trustedKeys(key: Key | KeySet): Promise<TrustedKeys> {
  const decoded = decodeKeyFile(key);
  const members = membersOf(decoded);
  const unfit = new Map<string | undefined, string>();
  if (members === undefined) return { isSet: false, keys: [await openKey(decoded, "verify")], unfit };
  const keys: OpenKey[] = [];
  for (const member of members) {
    try {
      keys.push(await openKey(member, "verify"));
    } catch (error) {
      if (!(error instanceof JsonDataError)) throw error;
      unfit.set(kidOf(member), error.message);
    }
  }
  if (keys.length > 0) return { isSet: true, keys, unfit };
  throw unusable([...unfit.values()][0] ?? "Found an empty JWK Set, expected one with a key");
}

/** The keys with one of these names, or failing that the keys with no name, which nothing could pick otherwise. */
export function keysNamed({ isSet, keys }: TrustedKeys, names: readonly string[]): readonly OpenKey[] {
  if (!isSet) return keys;
  const named = keys.filter(({ kid }) => kid !== undefined && names.includes(kid));
  return named.length > 0 ? named : keys.filter(({ kid }) => kid === undefined);
}

function membersOf(key: unknown): unknown[] | undefined {
  const members = Array.isArray(key) ? key : (Object(key) as { keys?: unknown }).keys;
  return Array.isArray(members) ? members.map(decodeKeyFile) : undefined;
}
