version: 1
about: Every parser type, the aligner and every decoder on samples of real corpora. AccuracyIT holds the scores to floors.

axes:
  parser:
    arc-eager: &arcs {type: arc-eager, train: $train.source, dev: $dev.source, metric: las, passes: 3, cycles: null}
    mst: {<<: *arcs, type: mst}
    pcfg: &brackets {type: pcfg, train: $train.target, dev: $dev.target, metric: evalb, passes: null, cycles: null}
    pcfg-la: {<<: *brackets, type: pcfg-la, cycles: 3}
    charniak: {<<: *brackets, type: charniak}
    collins: {<<: *brackets, type: collins}
  decoder:
    phrase: {name: phrase, table: $phrases.table, lm: $japanese.model, source: $held.source, reference: $held.target}
    forest: {name: forest, table: $rules.table, lm: $japanese.model, source: $forests.trees, reference: $held.target}
    string-to-tree: {name: string-to-tree, table: $target-rules.table, lm: $english.model, source: $held.target, reference: $held.source}

steps:
  train: {task: sample, source: corpus:gum/train.conllu, target: corpus:gum/train.ptb, size: 2000}
  dev: {task: sample, source: corpus:gum/dev.conllu, target: corpus:gum/dev.ptb, size: 400}
  trained: {task: train-parser, type: $parser.type, treebank: $parser.train, passes: $parser.passes, cycles: $parser.cycles}
  parsed: {task: parse, model: $trained.model, text: $parser.dev}
  parsing: {task: evaluate, metric: $parser.metric, system: $parsed.trees, reference: $parser.dev}

  aligned: {task: align, source: corpus:kftt-align/train.en, target: corpus:kftt-align/train.ja}
  joined: {task: symmetrize, forward: $aligned.forward, reverse: $aligned.reverse}
  aer: {task: evaluate, metric: aer, system: $joined.links, reference: corpus:kftt-align/train.align}

  pairs: {task: sample, source: corpus:tanaka/train.en, target: corpus:tanaka/train.ja, size: 8000}
  held: {task: sample, source: corpus:tanaka/dev.en, target: corpus:tanaka/dev.ja, size: 400}
  lower: {task: train-parser, type: pcfg, treebank: $train.target, lowercase: true}
  trees: {task: parse, model: $lower.model, text: $pairs.source}
  forests: {task: parse, model: $lower.model, text: $held.source, nbest: 20, forest: true}
  there: {task: align, source: $pairs.source, target: $pairs.target}
  links: {task: symmetrize, forward: $there.forward, reverse: $there.reverse}
  back: {task: align, source: $pairs.target, target: $pairs.source}
  japanese: {task: train-lm, text: $pairs.target, order: 4}
  english: {task: train-lm, text: $pairs.source, order: 4}
  phrases: {task: extract-phrases, source: $pairs.source, target: $pairs.target, links: $links.links}
  rules: {task: extract-rules, source: $trees.trees, target: $pairs.target, links: $links.links}
  target-rules: {task: extract-rules, tree-side: target, source: $pairs.target, target: $trees.trees, links: $back.forward}
  decoded: {task: decode, decoder: $decoder.name, table: $decoder.table, lm: $decoder.lm, source: $decoder.source}
  bleu: {task: evaluate, metric: bleu, system: $decoded.text, reference: $decoder.reference}

tables:
  parsers: {rows: parser, columns: {Score: $parsing.score}}
  aligner: {columns: {Precision: $aer.precision, Recall: $aer.recall}}
  decoders: {rows: decoder, columns: {BLEU: $bleu.score}}
