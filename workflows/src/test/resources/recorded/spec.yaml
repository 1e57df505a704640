version: 1
about: Every task and variant, on made-up sentences. RecordedOutputsTest compares the outputs with outputs.tsv.
axes:
  parser:
    arc-eager: {type: arc-eager, treebank: toy.conllu, tagger: perceptron, cycles: null}
    tnt: {type: arc-eager, treebank: toy.conllu, tagger: tnt, cycles: null}
    mst: {type: mst, treebank: toy.conllu, tagger: perceptron, cycles: null}
    pcfg: {type: pcfg, treebank: toy.ptb, tagger: null, cycles: null}
    pcfg-la: {type: pcfg-la, treebank: toy.ptb, tagger: null, cycles: 1}
    charniak: {type: charniak, treebank: toy.ptb, tagger: null, cycles: null}
    collins: {type: collins, treebank: toy.ptb, tagger: null, cycles: null}
  language: [en, ja, zh, ko, tr]
  method: [intersect, union, idg, grow-diag, grow-diag-final, grow-diag-final-and]
  metric: [bleu, bleu+1, chrf, ribes, ter]
  start: [model, scratch]
steps:
  tokenize: {task: tokenize, language: $language, text: raw.txt}
  import: {task: import, corpus: jec, table: pairs.tsv, part: train}
  bitext: {task: import-bitext, file: pairs.tsv, from: 2, to: 3}
  sentences: {task: split-sentences, language: en, text: raw.txt}
  tokenizer: {task: train-tokenizer, language: en, text: raw.txt}
  detokenize: {task: detokenize, model: $tokenizer.model, text: $tokenize.text@language=en}
  recaser: {task: train-recaser, text: $words.text}
  recase: {task: recase, model: $recaser.model, text: $lowercase.text}
  learnt: {task: learn-rules, trees: toy.conllu, links: toy.links}
  words: {task: words, trees: toy.conllu}
  lowercase: {task: lowercase, text: $words.text}
  filter: {task: filter, source: toy.conllu, target: toy.ja, max-length: 5}
  sample: {task: sample, source: toy.ptb, target: toy.ja, size: 4}
  split: {task: split, source: toy.ja, part: dev, dev-size: 3, test-size: 3}
  concatenate: {task: concatenate, source: [toy.ja, $filter.target]}

  align: {task: align, source: $words.text, target: toy.ja}
  independent: {task: align, source: $words.text, target: toy.ja, independent: true}
  other-aligner: {task: align, aligner: command, command: [sed, "s/.*/0-0/", "{source}"], source: $words.text, target: toy.ja}
  symmetrize: {task: symmetrize, method: $method, forward: $align.forward, reverse: $align.reverse}
  idsg: {task: symmetrize, method: idsg, forward: $align.forward, reverse: $align.reverse, trees: toy.ptb, tree-side: source}
  orders: {task: reference-orders, source: $words.text, links: toy.links}
  reorder: {task: reorder, rules: ud-sov, trees: toy.conllu}

  prepare: {task: prepare-treebank, treebank: toy.ptb, binarize: left}
  random: {task: random-trees, trees: $parser.treebank}
  converter: {task: train-converter, trees: toy.ptb, dependencies: toy.conllu}
  train: {task: train-parser, type: $parser.type, treebank: $parser.treebank, tagger: $parser.tagger, cycles: $parser.cycles}
  parse: {task: parse, model: $train.model, text: $lowercase.text, nbest: 4}
  forest: {task: parse, model: $train.model@parser=pcfg-la, text: $words.text, nbest: 4, forest: true}
  compact-forest: {task: parse, model: $train.model@parser=pcfg-la, text: $words.text, nbest: 4, forest: true, compact: true}
  compact-lists: {task: decode, decoder: forest, table: $rules.table, lm: $lm.model, source: $compact-forest.trees, nbest: 3, compact: true}
  compact-oracle: {task: select, judge: bleu+1, candidates: $compact-lists.trees, translations: $compact-lists.candidates, references: toy.ja}
  first: {task: select, judge: parser, candidates: $parse.trees}
  chosen: {task: select, judge: reordering, rules: ud-sov, candidates: $parse.trees, references: $orders.orders}
  frontier: {task: select, judge: frontier, candidates: $parse.trees@parser=pcfg, links: toy.links, tree-side: source}
  retrain: {task: retrain, model: $train.model, treebank: $parser.treebank, added: $chosen.trees, weight: 2, start: $start}
  ready-made: {task: train-parser, type: ready-made, treebank: toy.ptb}
  outside: {task: train-parser, type: outside, definition: echo.yaml, treebank: toy.ptb}
  imported: {task: import-parser, definition: echo.yaml}
  echoed: {task: parse, model: $outside.model, text: $words.text}
  zones: {task: zones, trees: [toy.ptb, toy.conllu]}
  convert: {task: convert, trees: toy.ptb, converter: $converter.model}

  lm: {task: train-lm, text: toy.ja, order: 3}
  binary-lm: {task: convert-lm, model: $lm.model, format: binary}
  perplexity: {task: perplexity, model: $binary-lm.model, text: toy.ja}
  phrases: {task: extract-phrases, source: $words.text, target: toy.ja, links: toy.links, reordering: both, phrase-length: 2}
  filter-table: {task: filter-table, table: $phrases.table, source: $words.text}
  export: {task: export-table, table: $phrases.table}
  import-table: {task: import-table, phrases: $export.phrases, orientations: $export.orientations}
  tune: {task: tune, table: $phrases.table, lm: $lm.model, source: $words.text, reference: toy.ja, iterations: 2, nbest: 10}
  decode: {task: decode, table: $phrases.table, lm: $lm.model, weights: $tune.weights, source: $reorder.text, nbest: 3}
  bundle: {task: bundle, tokenizer: $tokenizer.model, parser: $train.model@parser=pcfg, rules: ud-sov, table: $phrases.table,
    lm: $lm.model, weights: $tune.weights, detokenizer: $tokenizer.model}
  translate: {task: translate, system: $bundle.system, text: $words.text}
  from-trees: {task: bundle, tokenizer: $tokenizer.model, parser: $train.model@parser=pcfg-la, decoder: forest, forest-size: 4,
    table: $rules.table, lm: $lm.model, weights: $tune-forest.weights, detokenizer: $tokenizer.model}
  translate-trees: {task: translate, system: $from-trees.system, text: $words.text}

  translation: {task: evaluate, metric: $metric, system: $decode.text, reference: toy.ja}
  other-metric: {task: evaluate, metric: command, command: "awk {print(NF)}", system: $decode.text, reference: toy.ja}
  las: {task: evaluate, metric: las, system: $convert.trees, reference: toy.conllu}
  evalb: {task: evaluate, metric: evalb, system: toy.ptb, reference: toy.ptb}
  aer: {task: evaluate, metric: aer, system: $align.forward, reference: toy.links}
  reordering: {task: evaluate, metric: reordering, system: $reorder.order, reference: $orders.orders}
  other-aer: {task: evaluate, metric: aer, system: $align.reverse, reference: toy.links}
  compare: {task: compare, system: $aer.statistics, baseline: $other-aer.statistics}
  assess: {task: assess, comparison: $compare.comparison, effect: 1}
  overlap: {task: overlap, test: toy.ptb, training: toy.conllu}
  usage: {task: word-usage, trees: toy.conllu, word: saw}
  sheet: {task: rating-sheet, source: $words.text, system: $decode.text, baseline: toy.ja, size: 4}

  rules: {task: extract-rules, source: toy.ptb, target: toy.ja, links: toy.links}
  rule-counts: {task: count-rules, source: toy.ptb, target: toy.ja, links: toy.links}
  counted-rules: {task: extract-rules, source: toy.ptb, target: toy.ja, links: toy.links, counts: $rule-counts.counts}
  phrase-counts: {task: count-phrases, source: $words.text, target: toy.ja, links: toy.links, phrase-length: 2}
  counted-phrases: {task: extract-phrases, source: $words.text, target: toy.ja, links: toy.links, reordering: both, phrase-length: 2,
    counts: $phrase-counts.counts}
  export-rules: {task: export-rules, table: $rules.table}
  from-forest: &from-forest {task: decode, decoder: forest, table: $rules.table, lm: $lm.model, source: $forest.trees, nbest: 3}
  from-tree: {<<: *from-forest, source: toy.ptb, nbest: 1}
  tune-forest: {task: tune, decoder: forest, table: $rules.table, lm: $lm.model, source: toy.ptb, reference: toy.ja, iterations: 1}
  oracle: {task: select, judge: bleu+1, candidates: $from-forest.trees, translations: $from-forest.candidates, references: toy.ja}
  by-command: {task: select, judge: command, command: "cut -f1", candidates: $parse.trees@parser=pcfg}
  by-metric: {task: select, judge: metric, metric: ter, candidates: $from-forest.trees, translations: $from-forest.candidates, references: toy.ja}
  histogram: {task: histogram, values: $oracle.scores}
  changed:
    task: changed-sentences
    system: $from-forest.text
    system-trees: $from-forest.trees
    baseline: $decode.text
    baseline-trees: $from-tree.trees
    reference: toy.ja

  fold: {task: fold, source: toy.ptb, fold: 1}
  lists: {task: parse, model: $train.model@parser=pcfg, text: toy.ptb, nbest: 4}
  list-scores: {task: evaluate, metric: nbest, system: $lists.trees, reference: toy.ptb}
  reranker: {task: train-reranker, candidates: $lists.trees, treebank: toy.ptb, variance: 0.1}
  reranked: {task: select, judge: reranker, reranker: $reranker.model, candidates: $lists.trees}
  attach: {task: attach-reranker, model: $train.model@parser=pcfg, reranker: $reranker.model}
  two-parsers: {task: compare-parsers, system: $reranked.trees, baseline: $lists.trees, reference: toy.ptb, known: toy.ptb}

  target-rules: &target-trees {task: extract-rules, tree-side: target, source: toy.ja, target: toy.ptb, links: $back.forward}
  back: {task: align, source: toy.ja, target: toy.ptb}
  english-lm: {task: train-lm, text: $words.text, order: 3}
  to-tree: &to-tree {task: decode, decoder: string-to-tree, table: $target-rules.table, lm: $english-lm.model, source: toy.ja}
  tune-to-tree: {<<: *to-tree, task: tune, reference: $words.text, iterations: 1}
  forced: {<<: *target-trees, task: force-align, tree-side: null, leave-one-out: true}
  pair: {task: draw-pair, source: toy.ja, trees: toy.ptb, links: $back.forward, new-links: $back.reverse}
  frontier-nodes: {task: evaluate, metric: frontier, system: toy.ptb, reference: toy.links, tree-side: source}
  crossing: {task: crossing-examples, system: $zones.brackets, baseline: $reranked.trees, reference: toy.ptb}
  count: {task: count, text: toy.ptb}
  command: {task: command, command: [cut, -c, 1-9], stdin: toy.links}
tables:
  scores: {rows: metric, columns: {Score: $translation.score}}
