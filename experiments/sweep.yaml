version: 1
about: Sweeps n-best size and weight. Bring your own files with --set treebank=FILE and so on.
vars: {treebank: "corpus:ewt/train.conllu", rules: ud-sov,
  source: "corpus:atis/train.en", target: "corpus:atis/train.tr",
  dev-source: "corpus:atis/dev.en", dev-target: "corpus:atis/dev.tr"}
axes:
  nbest: [1, 8, 64]
  weight: [1, 10]
  parser: {baseline: $baseline.model, targeted: $round.model}
steps:
  baseline: {task: train-parser, type: arc-eager, treebank: $treebank, lowercase: true}
  guide: {use: reference-orders, source: $source, target: $target}
  round: {use: self-training-round, model: $baseline.model, treebank: $treebank, text: $source,
    nbest: $nbest, weight: $weight, judge: reordering, rules: $rules, references: $guide.orders}
  references: {use: reference-orders, source: $dev-source, target: $dev-target,
    extra-source: $source, extra-target: $target}
  parsed: {task: parse, model: $parser, text: $dev-source}
  reordered: {task: reorder, rules: $rules, trees: $parsed.trees}
  order: {task: evaluate, metric: reordering, system: $reordered.order, reference: $references.orders}
tables:
  sweep: {rows: [parser, nbest, weight], columns: {Reordering: $order.score},
    baseline: {parser: baseline}, bold: true}
