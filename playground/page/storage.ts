// Keeps the user's work in the browser. It is IndexedDB because localStorage holds only a few megabytes.
import { createStore, del, get, set } from "idb-keyval";
import type { Language } from "../worker/records.js";
import { byId } from "./elements.js";
import { coalesced } from "./remote.js";

/** What survives a reload. */
export interface Work {
  readonly name: string;
  readonly text: string;
  readonly language: Language;
  readonly schema: string;
}

const KEY = "work";
/** After each save there is a pause of a millisecond for this many characters, so that a large text does not slow typing. */
const CHARACTERS_PER_MILLISECOND = 10_000;

const store = createStore("jsonspan-playground", "work");

/** What an earlier visit saved, if anything, and if the browser allows storage. */
export async function loadWork(): Promise<Work | undefined> {
  try {
    return await get<Work>(KEY, store);
  } catch {
    return undefined;
  }
}

/** Gives a function that saves what `current` gives, or erases the saved work if that is `undefined`. */
export function workSaver(current: () => Work | undefined): () => Promise<void> {
  const status = byId("saved");
  let requests = 0;
  const save = coalesced(async () => {
    const [work, request] = [current(), requests];
    try {
      await (work === undefined ? del(KEY, store) : set(KEY, work, store));
      status.textContent = work === undefined ? "" : "Saved in this browser";
    } catch {
      status.textContent = work === undefined ? "" : "Not saved: storage is full or turned off";
    }
    status.ariaBusy = String(request !== requests);
    await new Promise((resolve) => setTimeout(resolve, (work?.text.length ?? 0) / CHARACTERS_PER_MILLISECOND));
  });
  return () => {
    requests++;
    status.ariaBusy = "true";
    return save();
  };
}
