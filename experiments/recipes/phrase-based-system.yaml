version: 1
about: Trains a phrase-based system on a bitext. With development pairs it is tuned, and with test pairs scored.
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
  reordering: null
  distortion-limit: null
  beam: null
  iterations: null
  seed: null    # of tuning
steps:
  aligned: {task: align, source: $source, target: $target, source-stem: $source-stem, target-stem: $target-stem}
  symmetrized: {task: symmetrize, forward: $aligned.forward, reverse: $aligned.reverse}
  phrases: {task: extract-phrases, source: $source, target: $target, links: $links, reordering: $reordering}
  own-lm: {task: train-lm, text: $target, order: $lm-order, format: binary}
  tuned:
    task: tune
    <<: &search {table: $phrases.table, lm: $lm, distortion-limit: $distortion-limit, beam: $beam}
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
  table: $phrases.table
  tuned: $tuned.weights    # its own, also when it was given others
  text: $translated.text
  bleu: $bleu.score
  ribes: $ribes.score
