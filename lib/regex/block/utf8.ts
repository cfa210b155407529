/** Patterns for text that can be matched against its UTF-8, with no need to decode that. */

import { encodeUtf8 } from "../../text/bytes.ts";
import { startsWithAnchor } from "../analysis/shape.ts";
import { canBeEmpty } from "../analysis/width.ts";
import { isBelow } from "../characters/char_set.ts";
import { itemsOf, type Node } from "../syntax/tree.ts";

/** A tree for bytes that matches the same spans, if every character that it takes is named or ASCII. */
export function overUtf8(tree: Node): Node | undefined {
  // Anywhere else, an empty match could fall inside a character.
  const isAnchored = startsWithAnchor(tree, "start", "lineStart") ||
    itemsOf(tree).at(-1)?.type === "anchor";
  return isAnchored || !canBeEmpty(tree) ? encoded(tree) : undefined;
}

function encoded(node: Node): Node | undefined {
  switch (node.type) {
    case "literal":
      return node.text.isWellFormed() ? { ...node, text: encodeUtf8(node.text) } : undefined;
    case "set":
      return isBelow(node.set, 0x80) ? node : undefined;
    case "anchor":
      return node;
    case "group":
    case "repeat": {
      const body = encoded(node.body);
      return body && { ...node, body };
    }
    case "sequence": {
      const items = allEncoded(node.items);
      return items && { ...node, items };
    }
    case "alternation": {
      const branches = allEncoded(node.branches);
      return branches && { ...node, branches };
    }
    default:
      return undefined;
  }
}

function allEncoded(nodes: readonly Node[]): Node[] | undefined {
  const results = nodes.map(encoded);
  return results.every((node) => node !== undefined) ? results : undefined;
}
