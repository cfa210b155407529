/** Work on all the lines of a batch at once. */

import { ByteBlock } from "../text/byte_block.ts";
import { decodeUtf8Bytes } from "../text/bytes.ts";
import type { BlockEdit } from "../text/kernels/kernels.ts";
import type { Batch } from "./batch.ts";

/** Takes a batch in block form. Undefined if it has to be done line by line after all. */
export type BlockForm = (batch: Batch) => Batch | undefined;

const scratch = new ByteBlock();

/** The block of an ASCII batch. It lasts until the next call. */
export function asciiBytes({ block, ascii }: Batch): Uint8Array | undefined {
  return ascii && scratch.load(block) ? scratch.content : undefined;
}

/** What `edit` makes of an ASCII block, read as UTF-8. */
export function editedAscii(batch: Batch, edit: BlockEdit | undefined): string | undefined {
  const bytes = edit && asciiBytes(batch);
  const edited = bytes && edit(bytes);
  return edited && decodeUtf8Bytes(edited);
}
