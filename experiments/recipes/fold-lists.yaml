version: 1
about: The n-best lists of one fold of a treebank, from a parser that is trained afresh on the other folds.
needs: [model, treebank, fold]
vars: {folds: 10, nbest: 50, vary-tags: null}
steps:
  held: &held {task: fold, source: $treebank, folds: $folds, fold: $fold}
  rest: {<<: *held, rest: true}
  parser: {task: retrain, model: $model, treebank: $rest.source, start: scratch}
  parsed: {task: parse, model: $parser.model, text: $held.source, nbest: $nbest, vary-tags: $vary-tags}
outputs:
  lists: $parsed.trees
  gold: $held.source
