version: 1
about: >-
  Trains a string-to-tree system on sentences and the trees of their translations.
  With development pairs it is tuned, and with test pairs scored.
needs: [source, target]
vars:
  dev-source: null
  dev-target: null
  test-source: null
  test-target: null

  # Give one of these to share it between systems.
  links: $symmetrized.links
  lm: $own-lm.model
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
  words: {task: words, trees: $target}
  aligned: {task: align, source: $source, target: $words.text, source-stem: $source-stem, target-stem: $target-stem}
  symmetrized: {task: symmetrize, forward: $aligned.forward, reverse: $aligned.reverse}
  rules: {task: extract-rules, tree-side: target, source: $source, target: $target, links: $links, binarize: $binarize}
  own-lm: {task: train-lm, text: $words.text, order: $lm-order, format: binary}
  tuned:
    task: tune
    <<: &search {decoder: string-to-tree, table: $rules.table, lm: $lm, pop-limit: $pop-limit}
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
  table: $rules.table
  rules: $rules.rules
  tuned: $tuned.weights    # its own, also when it was given others
  text: $translated.text
  bleu: $bleu.score
  ribes: $ribes.score
