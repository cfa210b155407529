/** Work on all the lines of a batch at once. */

import { ByteBlock } from "../text/byte_block.ts";
import { decodeUtf8Bytes } from "../text/bytes.ts";
import { Lender, type LentBlock } from "../text/lent_block.ts";
import type { Batch } from "./batch.ts";

/** Takes a batch in block form. Undefined if it has to be done line by line after all. */
export type BlockForm = (batch: Batch) => Batch | undefined;

const scratch = new ByteBlock();

/** The block of a batch as UTF-8. It lasts until the next call. */
export function bytesOf(batch: Batch): Uint8Array | undefined {
  return batch.lent?.bytes ?? (scratch.load(batch.block) ? scratch.content : undefined);
}

/** The same, unless that means encoding text beyond ASCII, which takes longer than a search of it. */
export function cheapBytesOf(batch: Batch): Uint8Array | undefined {
  return batch.ascii ? bytesOf(batch) : batch.lent?.bytes;
}

/** Where one stage puts the blocks that it makes as bytes. */
export class ByteResults {
  private readonly lender = new Lender();

  /** The content that takes the place of `batch`'s, which is then released. */
  replacing(batch: Batch, bytes: Uint8Array): string | LentBlock {
    if (batch.lent === undefined) return decodeUtf8Bytes(bytes);
    batch.lent.release();
    return this.lender.lend(bytes);
  }
}
