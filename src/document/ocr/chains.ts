import { unionBox } from "../box.ts";
import type { Box } from "../document.ts";
import { type Blob, heightOf } from "./blobs.ts";

interface Chain {
  blobs: Blob[];
  /** Around its last few letters. */
  box: Box;
}

/** In letter heights. */
const COLUMN_GAP = 1.6;

/** Letters in a row with no column gap between them. Each continues the chain that it is most level with. */
export function chainLetters(letters: readonly Blob[]): Blob[][] {
  const chains: Chain[] = [];
  let open: Chain[] = [];
  for (const letter of letters.toSorted((a, b) => a.box[0] - b.box[0])) {
    open = open.filter((chain) => letter.box[0] - chain.box[2] < COLUMN_GAP * 1.5 * heightOf(chain));
    let best: Chain | undefined;
    for (const chain of open) if (fit(chain, letter) > (best ? fit(best, letter) : 0)) best = chain;
    if (!best) {
      best = { blobs: [], box: letter.box };
      chains.push(best);
      open.push(best);
    }
    best.blobs.push(letter);
    best.box = unionBox(best.blobs.slice(-3).map((blob) => blob.box));
  }
  return rejoin(chains.map((chain) => chain.blobs));
}

function fit(chain: Chain, letter: Blob): number {
  const [low, high] = [Math.min(heightOf(letter), heightOf(chain)), Math.max(heightOf(letter), heightOf(chain))];
  const overlap = sharedHeight(chain.box, letter.box);
  const tooTall = heightOf(letter) > 2.2 * heightOf(chain) && chain.blobs.length > 1;
  const tooFar = letter.box[0] - chain.box[2] > COLUMN_GAP * Math.min(high, 1.5 * low);
  return tooTall || tooFar || overlap < 0.55 * low || overlap < 0.28 * high ? 0 : overlap / high;
}

/** The pieces of a broken letter can end one chain and start another in the middle of a word. */
function rejoin(chains: Blob[][]): Blob[][] {
  const joined: Chain[] = [];
  for (const blobs of chains) {
    const box = unionBox(blobs.map((blob) => blob.box));
    const host = joined.find((other) => {
      const height = Math.max(heightOf(other), box[3] - box[1]);
      return box[0] - other.box[2] < height / 2 && sharedHeight(other.box, box) > 0.6 * height;
    });
    if (host) Object.assign(host, { blobs: [...host.blobs, ...blobs], box: unionBox([host.box, box]) });
    else joined.push({ blobs, box });
  }
  return joined.map((chain) => chain.blobs);
}

function sharedHeight(a: Box, b: Box): number {
  return Math.min(a[3], b[3]) - Math.max(a[1], b[1]);
}
