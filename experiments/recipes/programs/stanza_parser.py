"""Parses tokenised text with a trained Stanza pipeline, and writes CoNLL-U."""

import sys

import archives
import stanza

PROCESSORS = "tokenize,pos,lemma,depparse"


def prepare(language):
    if not archives.given():
        stanza.download(language, model_dir="models", processors=PROCESSORS)


def parse(language):
    nlp = stanza.Pipeline(
        language,
        dir=str(archives.folder_with("resources.json")),
        processors=PROCESSORS,
        tokenize_pretokenized=True,
        download_method=None,
        logging_level="ERROR",
    )
    for sentence in nlp([line.rstrip("\n").split(" ") for line in sys.stdin]).sentences:
        for word in sentence.words:
            tags = word.upos or "_", word.xpos or "_"
            print(word.id, word.text, "_", *tags, "_", word.head, word.deprel, "_", "_", sep="\t")
        print()


if __name__ == "__main__":
    {"prepare": prepare, "parse": parse}[sys.argv[1]](sys.argv[2])
