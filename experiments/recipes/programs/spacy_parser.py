"""Parses tokenised text with a trained spaCy pipeline, and writes CoNLL-U."""

import importlib
import sys
import tempfile

import archives
import spacy
from spacy.tokens import Doc


def prepare(name):
    if archives.given():
        return
    with tempfile.TemporaryDirectory() as folder:
        spacy.cli.download(name, False, False, "--no-deps", "--target", folder)
        sys.path.insert(0, folder)
        importlib.import_module(name).load().to_disk("pipeline")


def parse():
    nlp = spacy.load(archives.folder_with("config.cfg"), exclude=["ner", "lemmatizer", "senter"])
    # With the words and the sentence's bounds given, spaCy neither tokenises nor splits.
    sentences = (line.rstrip("\n").split(" ") for line in sys.stdin)
    docs = (Doc(nlp.vocab, words, sent_starts=[True] + [False] * (len(words) - 1)) for words in sentences)
    for doc in nlp.pipe(docs):
        for word in doc:
            head, label = (0, "root") if word.head == word else (word.head.i + 1, word.dep_)
            print(word.i + 1, word.text, "_", word.pos_ or "_", word.tag_ or "_", "_", head, label, "_", "_", sep="\t")
        print()


if __name__ == "__main__":
    prepare(sys.argv[2]) if sys.argv[1] == "prepare" else parse()
