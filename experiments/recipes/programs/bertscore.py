"""BERTScore's F1, from 0 to 100, without idf weights or rescaling (Zhang et al. 2020, section 3).

It reads lines of source, translation and references between tabs, and prints each line's score against its best reference.
"""

import sys

from encoder import Encoder, chunks


def f1(translation, reference):
    similarities = translation @ reference.T
    if not similarities.numel():
        return 0.0
    precision = similarities.max(dim=1).values.mean().item()
    recall = similarities.max(dim=0).values.mean().item()
    return 200 * precision * recall / (precision + recall)


def main(name, layer):
    encoder = Encoder(name, int(layer))
    for chunk in chunks(line.rstrip("\n").split("\t")[1:] for line in sys.stdin):
        texts = sorted({text for line in chunk for text in line})
        vectors = {text: pieces for text, (pieces, _) in zip(texts, encoder.encode([text.split(" ") for text in texts]))}
        for translation, *references in chunk:
            print(f"{max(f1(vectors[translation], vectors[reference]) for reference in references):.4f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
