version: 1
about: One round of targeted self-training, scored on development sentences. For use with `repeat`.
needs: [model, treebank, text, references, dev-text, dev-references]
vars: {rules: ud-sov, nbest: 64, weight: 1, converter: null}
steps:
  candidates: {task: parse, model: $model, text: $text, nbest: $nbest, compact: true}
  chosen: {task: select, judge: reordering, rules: $rules, converter: $converter, candidates: $candidates.trees, references: $references}
  retrained: {task: retrain, model: $model, treebank: $treebank, added: $chosen.trees, weight: $weight}
  parsed: {task: parse, model: $retrained.model, text: $dev-text}
  converted: {task: convert, trees: $parsed.trees, converter: $converter}
  reordered: {task: reorder, rules: $rules, trees: $converted.trees}
  order: {task: evaluate, metric: reordering, system: $reordered.order, reference: $dev-references}
outputs:
  model: $retrained.model
  dev: $order.score
