// MD4 as in RFC 1320, with the interface of Node's Hash. OpenSSL 3 no longer offers it.
import { Transform } from "stream";

type Data = string | NodeJS.ArrayBufferView;

const BLOCK = 64;
/** For each of the three rounds: the order in which it takes the block's words, and its rotations. */
const WORD_ORDER = Uint8Array.from("0123456789abcdef" + "048c159d26ae37bf" + "084c2a6e195d3b7f", (digit) =>
  parseInt(digit, 16),
);
const ROTATIONS = Uint8Array.of(3, 7, 11, 19, 3, 5, 9, 13, 3, 9, 11, 15);
const words = new Int32Array(16);

function mix(state: Int32Array, bytes: Buffer, offset: number): void {
  for (let index = 0; index < 16; index++) words[index] = bytes.readInt32LE(offset + index * 4);
  let [a, b, c, d] = [state[0], state[1], state[2], state[3]];
  for (let step = 0; step < 48; step++) {
    const round = step >> 4;
    const mixed =
      round === 0
        ? (b & c) | (~b & d)
        : round === 1
          ? ((b & c) | (b & d) | (c & d)) + 0x5a827999
          : (b ^ c ^ d) + 0x6ed9eba1;
    const sum = (a + mixed + words[WORD_ORDER[step]]) | 0;
    const rotation = ROTATIONS[round * 4 + (step & 3)];
    a = d;
    d = c;
    c = b;
    b = (sum << rotation) | (sum >>> (32 - rotation));
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

export class Md4 extends Transform {
  private readonly state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  private rest = Buffer.alloc(0);
  private length = 0;
  private isDigested = false;

  update(data: Data, encoding?: BufferEncoding): this {
    if (typeof data !== "string" && !ArrayBuffer.isView(data)) {
      throw Object.assign(new TypeError('The "data" argument must be a string or a Buffer.'), {
        code: "ERR_INVALID_ARG_TYPE",
      });
    }
    this.checkOpen();
    const added =
      typeof data === "string"
        ? Buffer.from(data, Buffer.isEncoding(encoding ?? "") ? encoding : "utf8")
        : Buffer.from(data.buffer, data.byteOffset, data.byteLength);
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, added]) : added;
    const whole = bytes.length - (bytes.length % BLOCK);
    for (let offset = 0; offset < whole; offset += BLOCK) mix(this.state, bytes, offset);
    this.rest = Buffer.from(bytes.subarray(whole));
    this.length += added.length;
    return this;
  }

  digest(): Buffer;
  digest(encoding: BufferEncoding): string;
  digest(encoding?: BufferEncoding): Buffer | string {
    const padding = Buffer.alloc(BLOCK - ((this.length + 8) % BLOCK) + 8);
    padding[0] = 0x80;
    padding.writeBigUInt64LE(BigInt(this.length) * 8n, padding.length - 8);
    this.update(padding).isDigested = true;
    const digest = Buffer.alloc(16);
    this.state.forEach((word, index) => digest.writeInt32LE(word, index * 4));
    return Buffer.isEncoding(encoding ?? "") ? digest.toString(encoding) : digest;
  }

  copy(): Md4 {
    this.checkOpen();
    const copy = new Md4();
    copy.state.set(this.state);
    return Object.assign(copy, { rest: this.rest, length: this.length });
  }

  override _transform(chunk: Buffer, _encoding: string, done: () => void): void {
    this.update(chunk);
    done();
  }

  override _flush(done: (error: null, digest: Buffer) => void): void {
    done(null, this.digest());
  }

  private checkOpen(): void {
    if (this.isDigested) throw Object.assign(new Error("Digest already called"), { code: "ERR_CRYPTO_HASH_FINALIZED" });
  }
}
