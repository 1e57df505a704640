version: 1
about: Parses a text, lets a judge choose among each sentence's trees, and retrains the parser with those.
needs: [model, treebank, text]
vars:
  nbest: 1
  judge: parser    # with nbest 1, plain self-training

  # What the judge reads, and which sentences are kept: see the task select.
  rules: null
  references: null
  converter: null
  links: null
  reranker: null
  keep: null
  threshold: null
  size: null

  # See the task retrain. Null is its default.
  weight: null
  treebank-weight: null
  start: null
  passes: null
  seed: null
steps:
  candidates: {task: parse, model: $model, text: $text, nbest: $nbest}
  chosen:
    task: select
    candidates: $candidates.trees
    judge: $judge
    rules: $rules
    references: $references
    converter: $converter
    links: $links
    reranker: $reranker
    keep: $keep
    threshold: $threshold
    size: $size
  retrained:
    task: retrain
    model: $model
    treebank: $treebank
    added: $chosen.trees
    weight: $weight
    treebank-weight: $treebank-weight
    start: $start
    passes: $passes
    seed: $seed
outputs:
  model: $retrained.model
  trees: $chosen.trees
  kept: $chosen.kept
  changed: $chosen.changed
