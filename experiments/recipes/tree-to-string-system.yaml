version: 1
about: >-
  Trains a tree-to-string system on source trees and their translations. Development and test
  sources are trees or forests. With development pairs it is tuned, and with test pairs scored.
needs: [source, target]
vars:
  dev-source: null
  dev-target: null
  test-source: null
  test-target: null

  # Give one of these to share it between systems.
  links: $symmetrized.links
  lm: $own-lm.model
  table: $rules.table
  weights: $tuned.weights

  # Null is the task's default.
  source-stem: null
  target-stem: null
  lm-order: null
  binarize: null
  pop-limit: null
  iterations: null
  seed: null    # of tuning
steps:
  # The words are the same for every parser, so the store reuses what is made from them.
  words: {task: words, trees: $source}
  aligned: {task: align, source: $words.text, target: $target, source-stem: $source-stem, target-stem: $target-stem}
  symmetrized: {task: symmetrize, forward: $aligned.forward, reverse: $aligned.reverse}
  rules: {task: extract-rules, tree-side: source, source: $source, target: $target, links: $links, binarize: $binarize}
  own-lm: {task: train-lm, text: $target, order: $lm-order, format: binary}
  tuned:
    task: tune
    <<: &search {decoder: forest, table: $table, lm: $lm, pop-limit: $pop-limit}
    source: $dev-source
    reference: $dev-target
    iterations: $iterations
    seed: $seed
  translated: {task: decode, <<: *search, weights: $weights, source: $test-source}
  bleu: {task: evaluate, metric: bleu, system: $translated.text, reference: $test-target}
  ribes: {task: evaluate, metric: ribes, system: $translated.text, reference: $test-target}
outputs:
  links: $links
  lm: $lm
  table: $table
  rules: $rules.rules
  tuned: $tuned.weights    # its own, also when it was given others
  text: $translated.text
  trees: $translated.trees
  bleu: $bleu.score
  ribes: $ribes.score
