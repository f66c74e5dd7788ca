import { InputError } from "../../base/inputError.ts";
import { concatenate } from "./ascii.ts";
import { asDamage } from "./damage.ts";
import type { Gunzip, GzipInput, Source } from "./source.ts";

/** Inflates one member, and throws unless it is whole and its checksum is right. */
type InflateMember = (input: GzipInput) => AsyncGenerator<Uint8Array, void>;

const WHAT = "a gzip file";
/** Room for a line break or a signature. More than this may be rows, or a member that is damaged. */
const MAX_STRAY_BYTES = 2 ** 10;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

function inputOf(chunks: AsyncIterator<Uint8Array>, onRead: (offset: number) => void): GzipInput {
  let [unread, offset] = [new Uint8Array() as Uint8Array, 0];
  return {
    async peek(least = 1) {
      while (unread.length < least) {
        // The next chunk may overwrite this one.
        unread = unread.slice();
        const { value, done } = await chunks.next();
        if (done) break;
        unread = unread.length > 0 ? concatenate([unread, value]) : value;
      }
      return unread;
    },
    skip(count) {
      unread = unread.subarray(count);
      onRead((offset += count));
    },
  };
}

/** Inflates every member, and passes over the padding after each. */
export async function* eachMember(
  inflateMember: InflateMember,
  source: Source,
  onRead: (offset: number) => void,
) {
  const chunks = source.chunks(0);
  const input = inputOf(chunks, onRead);
  let strayBytes = 0;
  try {
    for (let bytes; (bytes = await input.peek()).length > 0;) {
      let at = 0;
      for (; at < bytes.length && bytes[at] !== 0x1f; at++) if (bytes[at] !== 0) strayBytes++;
      if (strayBytes > MAX_STRAY_BYTES) {
        throw new InputError(
          "damaged",
          `${source.name} is ${WHAT} that goes on with other data, so rows would be missing. Download or compress it again.`,
        );
      }
      input.skip(at);
      // A long run of padding yields nothing else, and the caller must be able to pause.
      yield* at < bytes.length ? inflateMember(input) : [new Uint8Array()];
    }
  } catch (error) {
    throw asDamage(error, source.name, WHAT);
  } finally {
    await chunks.return();
  }
}

export const portableGunzip: Gunzip = async function* (source, onRead) {
  yield* eachMember((await import("./pakoMember.ts")).pakoMember, source, onRead);
};

export const gunzip = (source: Source, onRead: (offset: number) => void = () => {}) =>
  (source.gunzip ?? portableGunzip)(source, onRead);
