"""Links words whose pieces have similar vectors (Jalili Sabet et al. 2020, section 2.1).

A target piece's best source piece gives the forward links, and the other way round the reverse ones. Their intersection is
about the paper's Argmax, which intersects the pieces' links, not the words'.
"""

import sys

from encoder import Encoder, chunks


def best_links(similarities, row_words, column_words):
    """Each row's word with the word of its most similar column."""
    if not similarities.numel():
        return set()
    return {(word, column_words[best]) for word, best in zip(row_words, similarities.argmax(dim=1).tolist())}


def line(links):
    return " ".join(f"{source}-{target}" for source, target in sorted(links)) + "\n"


def main(name, layer, source, target, forward, reverse):
    encoder = Encoder(name, int(layer))
    pairs = zip(open(source, encoding="utf-8"), open(target, encoding="utf-8"))
    with open(forward, "w") as forwards, open(reverse, "w") as reverses:
        for chunk in chunks(pairs):
            sides = [encoder.encode([pair[side].rstrip("\n").split(" ") for pair in chunk]) for side in (0, 1)]
            for (sources, source_words), (targets, target_words) in zip(*sides):
                similarities = sources @ targets.T
                forwards.write(line((one, other) for other, one in best_links(similarities.T, target_words, source_words)))
                reverses.write(line(best_links(similarities, source_words, target_words)))


if __name__ == "__main__":
    main(*sys.argv[1:])
