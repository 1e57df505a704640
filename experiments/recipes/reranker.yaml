version: 1
about: A reranker for any phrase-structure parser, trained on ten folds of its treebank and tuned on development trees.
needs: [model, treebank, dev]
vars: {nbest: 50, heads: null, vary-tags: null}
axes: {fold: 1..10}
steps:
  folds: {use: fold-lists.yaml, model: $model, treebank: $treebank, nbest: $nbest, vary-tags: $vary-tags, fold: $fold}
  dev-lists: {task: parse, model: $model, text: $dev, nbest: $nbest, vary-tags: $vary-tags}
  trained:
    task: train-reranker
    candidates: $folds.lists@fold=*
    treebank: $folds.gold@fold=*
    dev-candidates: $dev-lists.trees
    dev-treebank: $dev
    heads: $heads
  joined: {task: attach-reranker, model: $model, reranker: $trained.model}
outputs:
  reranker: $trained.model
  parser: $joined.model
  features: $trained.features
  variance: $trained.chosen-variance
