import { listen } from "../bundler/listen";
import type { Compilation, Tapable } from "../bundler/shapes";

interface Hash {
  update(data: Buffer): unknown;
}

/** Makes the hash of a compilation depend on a text. Call it before the compilation is sealed. */
export function addToHash(compilation: Compilation, text: string): void {
  const update = (hash: Hash): void => void hash.update(Buffer.from(text));
  const { hooks, mainTemplate } = compilation as Compilation & { mainTemplate?: Tapable };
  if (hooks?.fullHash) listen(compilation, "fullHash", update);
  else if (mainTemplate) listen(mainTemplate, "hash", update);
  // Rspack makes its hash of those of the chunks, and has a hook only for these.
  else listen(compilation, "chunkHash", (_chunk: unknown, hash: Hash) => update(hash));
}
