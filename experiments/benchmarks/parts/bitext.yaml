version: 1
about: The training pairs, word links, trees and language model that Espalier and a peer share.
needs: [corpus, size]
steps:
  short: {task: filter, source: "${corpus}/train.en", target: "${corpus}/train.ja", max-length: 40}
  train: {task: sample, source: $short.source, target: $short.target, size: $size}
  align: {task: align, source: $train.source, target: $train.target}
  both: {task: symmetrize, forward: $align.forward, reverse: $align.reverse}
  lm: {task: train-lm, text: $train.target, format: binary}
  arpa: {task: convert-lm, model: $lm.model, format: arpa}
  parser: {task: train-parser, type: pcfg-la, treebank: corpus:gum/train.ptb, lowercase: true, cycles: 4}
  parsed: {task: parse, model: $parser.model, text: $train.source}
outputs:
  source: $train.source
  target: $train.target
  links: $both.links
  lm: $lm.model
  arpa: $arpa.model
  parser: $parser.model
  trees: $parsed.trees
