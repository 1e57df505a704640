version: 1
about: One round of self-training on oracle trees, scored by BLEU on development sentences. For use with `repeat`.
needs:
  - model
  - treebank
  - text          # with `references`: pairs that `guide-table` and `guide-lm` have not seen
  - references
  - guide-table
  - guide-lm
  - dev-text      # translated by `table` and `lm`
  - dev-references
  - table
  - lm
  - weights
vars: {forest-size: 100, list-size: 500, pop-limit: 200, threshold: 80, start: model}
steps:
  forests: {task: parse, model: $model, text: $text, forest: true, nbest: $forest-size, compact: true}
  lists:
    <<: &decode {task: decode, decoder: forest, weights: $weights, pop-limit: $pop-limit}
    source: $forests.trees
    table: $guide-table
    lm: $guide-lm
    nbest: $list-size
    brief: true
    compact: true
  chosen:
    task: select
    judge: bleu+1
    candidates: $lists.trees
    translations: $lists.candidates
    references: $references
    keep: threshold
    threshold: $threshold
  retrained: {task: retrain, model: $model, treebank: $treebank, added: $chosen.trees, start: $start}
  parsed: {task: parse, model: $retrained.model, text: $dev-text, forest: true, nbest: $forest-size}
  translated: {<<: *decode, source: $parsed.trees, table: $table, lm: $lm}
  bleu: {task: evaluate, metric: bleu, system: $translated.text, reference: $dev-references}
outputs:
  model: $retrained.model
  dev: $bleu.score
