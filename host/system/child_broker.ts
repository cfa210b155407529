/** The worker behind `children.ts`. It answers one request at a time. */

import { HostError } from "../../lib/host.ts";
import { hostError } from "../../lib/host_errors.ts";
import type { Port } from "../../lib/threads.ts";
import { platform } from "../deno/platform.ts";
import type { AsyncChild } from "../platform.ts";
import { type Failure, type Mailbox, OUTCOME, PIPE_BLOCK, type Request } from "./children.ts";
import { translateError } from "./errors.ts";

interface Ward {
  readonly child: AsyncChild;
  unread: Uint8Array;
  /** Its pipes and its status: it is forgotten once each has been given up. */
  claims: number;
}

const NOTHING = new Uint8Array();
const MAX_MESSAGE_LENGTH = 1000;
const wards = new Map<number, Ward>();

export function serve(port: Port<unknown, Mailbox | Request>): void {
  let mailbox: Mailbox;
  port.onMessage(async (message) => {
    if ("header" in message) {
      mailbox = message;
      return reply(mailbox, OUTCOME.done, NOTHING);
    }
    try {
      reply(mailbox, OUTCOME.done, await answer(message));
    } catch (error) {
      reply(mailbox, OUTCOME.failed, toJson(toFailure(translateError(error))));
    }
  });
}

async function answer(request: Request): Promise<Uint8Array> {
  if (request.kind === "start") {
    const child = await platform.processes.start(request.launch);
    const pipes = request.launch.ends.filter((end) => end === "pipe").length;
    wards.set(child.pid, { child, unread: NOTHING, claims: pipes + 1 });
    return toJson(child.pid);
  }
  const ward = wards.get(request.pid);
  if (!ward) throw hostError("ECHILD");
  if (request.kind === "read") return await read(ward);
  if (request.kind === "write") return await ward.child.write(request.bytes).then(() => NOTHING);
  if (--ward.claims === 0) wards.delete(request.pid);
  return toJson(await ward.child[request.kind]() ?? null);
}

async function read(ward: Ward): Promise<Uint8Array> {
  const bytes = ward.unread.length > 0 ? ward.unread : await ward.child.read() ?? NOTHING;
  ward.unread = bytes.subarray(PIPE_BLOCK);
  return bytes.subarray(0, PIPE_BLOCK);
}

function toFailure(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error);
  const code = error instanceof HostError ? error.code : undefined;
  return { code, message: message.slice(0, MAX_MESSAGE_LENGTH) };
}

function toJson(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

function reply({ header, body }: Mailbox, outcome: number, bytes: Uint8Array): void {
  body.set(bytes);
  header[1] = bytes.length;
  Atomics.store(header, 0, outcome);
  Atomics.notify(header, 0);
}
