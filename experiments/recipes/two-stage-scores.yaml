version: 1
about: The bracket scores of a parser before and after its reranker, from one set of 50-best lists.
needs: [model, reranker, gold]
vars: {vary-tags: null}
steps:
  parsed: {task: parse, model: $model, text: $gold, nbest: 50, vary-tags: $vary-tags}
  chosen: {task: select, judge: reranker, reranker: $reranker, candidates: $parsed.trees}
  first: &evalb {task: evaluate, metric: evalb, system: $parsed.trees, reference: $gold}
  second: {<<: *evalb, system: $chosen.trees}
  oracles: {<<: *evalb, metric: nbest}
outputs:
  lists: $parsed.trees
  trees: $chosen.trees
  parser: $first.score
  oracle-10: $oracles.oracle-10
  oracle-50: $oracles.score
  decisiveness: $oracles.decisiveness
  reranked: $second.score
