version: 1
name: experiment
about: Does targeted self-training teach a parser of web text to reorder questions for Turkish?

# Variables. Change one for a run with --set, as in --set size=4000.
# A file is a path from this folder, or corpus:NAME/FILE; 'espalier corpora' lists those.
vars:
  treebank: corpus:ewt/train.conllu
  bitext: corpus:atis
  size: 1000     # sentences of each that are used
  scored: dev

# A preset is a set of such changes. Once the settings are chosen, report --preset final.
presets:
  final: {scored: test, nbest: [32]}

# What is swept. A step runs once for each combination of the axes that it depends on.
axes:
  nbest: [4, 32]
  parser:
    baseline: $baseline.model
    targeted: $retrained.model

# Each step is a task and its arguments: see 'espalier TASK --help'. $step.name is a step's output or score.
steps:
  trees: {task: sample, source: $treebank, size: $size}
  baseline: {task: train-parser, type: arc-eager, treebank: $trees.source, lowercase: true, passes: 4}

  # A recipe is a spec that is used as one step. This one aligns a bitext, and orders each source as its target.
  pairs: {task: sample, source: "${bitext}/train.en", target: "${bitext}/train.tr", size: $size}
  guide: &orders
    use: reference-orders
    source: $pairs.source
    target: $pairs.target
    extra-source: ${bitext}/train.en
    extra-target: ${bitext}/train.tr

  # The loop: parse into lists, let a judge choose, retrain.
  candidates: {task: parse, model: $baseline.model, text: $pairs.source, nbest: $nbest}
  chosen: {task: select, judge: reordering, rules: ud-sov, candidates: $candidates.trees, references: $guide.orders}
  retrained: {task: retrain, model: $baseline.model, treebank: $trees.source, added: $chosen.trees}

  references: {<<: *orders, source: "${bitext}/${scored}.en", target: "${bitext}/${scored}.tr"}
  parsed: {task: parse, model: $parser, text: "${bitext}/${scored}.en"}
  reordered: {task: reorder, rules: ud-sov, trees: $parsed.trees}
  order: {task: evaluate, metric: reordering, system: $reordered.order, reference: $references.orders}
  las: {task: evaluate, metric: las, system: $parsed.trees, reference: "${bitext}/${scored}.en.conllu"}

# Each row is tested against the baseline.
tables:
  adaptation:
    rows: [parser, nbest]
    columns: {Reordering: $order.score, LAS: $las.score}
    baseline: {parser: baseline}
    # State what you expect before you look. A claim is about the first column, against the baseline.
    claims:
      - text: Targeted self-training reorders better than the baseline.
        better: {parser: targeted, nbest: 32}
        effect: 0.03    # the gain that would matter to you
