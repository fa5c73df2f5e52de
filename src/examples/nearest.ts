/** Builds a ranking of `texts` by likeness to another text: indexes, nearest first. Rare words count the most. */
export function createRanking(texts: readonly string[]): (text: string) => number[] {
  const vocabularies = texts.map(vocabulary);
  const holders = new Map<string, number[]>();
  vocabularies.forEach((words, index) => {
    for (const word of words) holders.get(word)?.push(index) ?? holders.set(word, [index]);
  });
  const weight = (word: string) => Math.log(1 + texts.length / (holders.get(word)?.length ?? 1)) ** 2;
  const norms = vocabularies.map((words) => Math.sqrt([...words].reduce((sum, word) => sum + weight(word), 0)) || 1);

  return (text) => {
    const ranked = texts.map((_, index) => ({ index, score: 0 }));
    for (const word of texts.length > 1 ? vocabulary(text) : []) {
      for (const index of holders.get(word) ?? []) {
        const entry = ranked[index];
        if (entry) entry.score += weight(word) / (norms[index] ?? 1);
      }
    }
    return ranked.sort((a, b) => b.score - a.score).map(({ index }) => index);
  };
}

function vocabulary(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/\p{L}{2,}/gu));
}
