// Orders an object's entries for `sortKeys`, with the sort of canonical output. Here keys keep their spelling, so one
// with an escape is compared by a decoded copy. A slot's last word is the key's own record.
import { putSlot, SLOT, sortSlots } from "../canonical/keys";
import { unescapeInPlace } from "../canonical/strings";
import { ESCAPED, endOf, nextOf, putRecord, RECORD, startOf, tagOf } from "../record";
import { copy } from "../scan";
import { REFUSED } from "../whole-text";

export function keyIn(slot: usize): usize {
  return load<u32>(slot, 12);
}

/**
 * Fills slots from `slots` with an object's keys, in order, and gives their end. It refuses a lone surrogate.
 * `copies` must have room for a record and the text of each key.
 */
export function sortEntries(object: usize, slots: usize, copies: usize): usize {
  let end = slots;
  let free = copies;
  for (let key = object + RECORD, last = nextOf(object); key < last; key = inline.always(nextOf(key + RECORD))) {
    let compared = key;
    if (tagOf(key) & ESCAPED) {
      const start = free + RECORD;
      copy(start, startOf(key), endOf(key));
      const valueEnd = unescapeInPlace(start + 1, start + endOf(key) - startOf(key) - 1);
      if (valueEnd === 0) return REFUSED;
      compared = free;
      free = valueEnd + 1;
      putRecord(compared, start, free, 0);
    }
    inline.always(putSlot(end, compared));
    store<u32>(end, key, 12);
    end += SLOT;
  }
  sortSlots(slots, end, end);
  return end;
}

/** Whether sorting left some slots in the order in which their keys were written. */
export function isInTextOrder(slots: usize, end: usize): bool {
  for (let slot = slots + SLOT; slot < end; slot += SLOT) {
    if (keyIn(slot) < keyIn(slot - SLOT)) return false;
  }
  return true;
}
