/** The standard methods that the program uses and Node 20 lacks. */

import { Buffer } from "node:buffer";

function supply(owner: object, name: string, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true });
}

function toHex(this: Uint8Array): string {
  return Buffer.from(this).toString("hex");
}

function toBase64(this: Uint8Array, options?: { omitPadding?: boolean }): string {
  const text = Buffer.from(this).toString("base64");
  return options?.omitPadding ? text.replace(/=+$/, "") : text;
}

function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item, index: number) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  let index = 0;
  for (const item of items) {
    const key = keyOf(item, index++);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

supply(Uint8Array.prototype, "toHex", toHex);
supply(Uint8Array.prototype, "toBase64", toBase64);
supply(Map, "groupBy", groupBy);
