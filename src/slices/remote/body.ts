// Reads a response's body, and makes sure that it is whole (RFC 9110, section 8; RFC 9112, sections 6 and 8).
import * as zlib from "zlib";
import type { Claim } from "../limits";
import { LIMITS, TOO_LARGE } from "../limits";
import type { Reply } from "./transport";
import { Refusal } from "./transport";

export interface Body {
  bytes: Buffer;
  /** Why it may be cut short all the same. Completes a sentence that starts with the URL. */
  doubt?: string;
}

const BOUND = { maxOutputLength: LIMITS.sliceSize };
const gunzip = (bytes: Buffer): Buffer => zlib.gunzipSync(bytes, BOUND);
const DECODERS = new Map<string, (bytes: Buffer) => Buffer>([
  ["gzip", gunzip],
  ["x-gzip", gunzip],
  // Some servers leave out zlib's header, and browsers put up with it.
  ["deflate", (bytes) => ((bytes[0] & 0x0f) === 8 ? zlib.inflateSync : zlib.inflateRawSync)(bytes, BOUND)],
  ["br", (bytes) => zlib.brotliDecompressSync(bytes, BOUND)],
]);

/** All but the first are what misconfigured servers say of a body that they have not compressed. */
const NO_CODING = /^(chunked|identity|none|binary|utf-?8|aws-chunked|)$/;

const listOf = (header: string | null): string[] => (header ?? "").split(",").map((each) => each.trim().toLowerCase());

export async function readBody(reply: Reply, claim: Claim): Promise<Body> {
  const { status, headers } = reply;
  const transfer = listOf(headers.get("transfer-encoding"));
  const codings = [...listOf(headers.get("content-encoding")), ...transfer].filter((each) => !NO_CODING.test(each));
  const unknown = codings.find((coding) => !DECODERS.has(coding));
  if (unknown)
    throw new Refusal(`is compressed with "${unknown}", which was not asked for. Have it sent as gzip or br.`);
  const length = status === 204 ? 0 : parseInt(headers.get("content-length") ?? "", 10);
  const expectRoom = (size: number): void => {
    if (size > LIMITS.sliceSize) throw new Refusal(`${TOO_LARGE}.`);
    claim(Math.max(size, length || 0));
  };

  expectRoom(length || 0);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of reply.chunks()) {
    expectRoom((size += chunk.length));
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);

  if (codings.length === 0 || length === 0) {
    if (size < length) throw new Error(`only ${size} of its ${length} bytes arrived`);
    const endsWithConnection = reply.isAsSent || listOf(headers.get("connection")).includes("close");
    const hasLastChunk = transfer.includes("chunked") && !reply.trustsClose;
    if (length >= 0 || hasLastChunk || !endsWithConnection) return { bytes };
    return { bytes, doubt: "came without a length, so it may have been cut short. Have it sent with Content-Length." };
  }
  const isCompressed = reply.isAsSent || (bytes[0] === 0x1f && bytes[1] === 0x8b);
  try {
    const decoded = codings.reduceRight((coded, coding) => DECODERS.get(coding)?.(coded) ?? coded, bytes);
    // Text that a fetch has decompressed is next to never a whole compressed stream as well.
    if (isCompressed || decoded.length > 0) return { bytes: decoded };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw new Refusal(`${TOO_LARGE}.`);
    // eslint-disable-next-line preserve-caught-error -- a cause would be shown in place of this message
    if (isCompressed) throw new Error(`its ${codings.join(", ")} body is cut short or damaged`);
  }
  const doubt =
    `came as ${codings.join(", ")} though it was asked for uncompressed, and fetch does not tell whether such a ` +
    "body is whole. Have it sent uncompressed, or do without a fetch of your own.";
  return { bytes, doubt };
}
