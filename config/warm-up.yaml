version: 1
about: The launcher runs this once, to learn which classes to keep ready. Its text is this file.
axes: {size: [2, 3]}
steps:
  some: {task: sample, source: warm-up.yaml, size: $size}
  lower: {task: lowercase, text: $some.source}
  bleu: {task: evaluate, metric: bleu, system: $lower.text, reference: $some.source, baseline: $some.source}

  words: {task: words, trees: warm-up.ptb}
  grammar: {task: train-parser, type: pcfg, treebank: warm-up.ptb}
  trees: {task: parse, model: $grammar.model, text: $words.text}
  dependencies: {task: convert, trees: $trees.trees}
  parser: {task: train-parser, type: arc-eager, treebank: $dependencies.trees, passes: 1, folds: 1}
  parsed: {task: parse, model: $parser.model, text: $dependencies.trees}
  aligned: {task: align, source: $words.text, target: $words.text}
  lm: {task: train-lm, text: $words.text, format: binary}
  perplexity: {task: perplexity, model: $lm.model, text: $words.text}
  phrases: {task: extract-phrases, source: $words.text, target: $words.text, links: $aligned.forward}
  rules: {task: extract-rules, source: $trees.trees, target: $words.text, links: $aligned.forward}
  by-phrases: {task: decode, table: $phrases.table, lm: $lm.model, source: $words.text}
  by-rules: {task: decode, decoder: forest, table: $rules.table, lm: $lm.model, source: $trees.trees}
tables:
  scores: {rows: size, columns: {BLEU: $bleu.score}}
