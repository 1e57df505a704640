# yaml-language-server: $schema=../docs/spec.schema.json
version: 1
name: quickstart
about: Section 6 of Katz-Brown et al. 2011 on open data. A parser trained on web text (EWT) is
  adapted to questions (ATIS), guided only by the word order of their Turkish translations.
vars:
  scored: test    # develop with --set scored=dev
  passes: 1       # of every retraining, which continues from the baseline
  web: corpus:ewt/train.conllu
  english: corpus:atis/${part}.en
  turkish: corpus:atis/${part}.tr
  gold: corpus:atis/${part}.en.conllu
axes:
  part: [train, dev, test]
  nbest: [8, 64]
  weight: [1, 10]
  system:
    source order: {parser: null, trees: $gold, rules: source, las: null}
    baseline: &parsed {parser: $baseline.model, trees: $parsed.trees, rules: ud-sov, las: $las.score}
    self-training: {<<: *parsed, parser: $self-trained.model}
    targeted: {<<: *parsed, parser: $targeted.model}
    treebank: {<<: *parsed, parser: $supervised.model}
    gold trees: {<<: *parsed, parser: null, trees: $gold}

steps:
  baseline: {task: train-parser, type: arc-eager, treebank: $web, lowercase: true, passes: 5}
  guide: {use: reference-orders, source: $english@part=train, target: $turkish@part=train}

  # Retrain with the parser's own trees, with those that reorder best, or with the treebank's.
  own: {task: parse, model: $baseline.model, text: $english@part=train}
  candidates: {task: parse, model: $baseline.model, text: $english@part=train, nbest: $nbest}
  chosen: {task: select, judge: reordering, rules: ud-sov,
    candidates: $candidates.trees, references: $guide.orders}
  self-trained: &retrain {task: retrain, model: $baseline.model, treebank: $web,
    added: $own.trees, weight: $weight, passes: $passes}
  targeted: {<<: *retrain, added: $chosen.trees}
  supervised: {<<: *retrain, added: $gold@part=train}

  # Each row has its own phrase table. The weights are tuned once, on gold trees, and held fixed.
  parsed: {task: parse, model: $system.parser, text: $english}
  reordered: {task: reorder, rules: $system.rules, trees: $system.trees}
  mt: {use: phrase-based-system, source: $reordered.text@part=train, target: $turkish@part=train,
    dev-source: $reordered.text@part=dev, dev-target: $turkish@part=dev,
    test-source: $reordered.text, test-target: $turkish, weights: $mt.tuned@system=gold trees,
    target-stem: 6, lm-order: 4, distortion-limit: 4, beam: 20}
  references: {use: reference-orders, source: $english, target: $turkish,
    extra-source: $english@part=train, extra-target: $turkish@part=train}
  order: {task: evaluate, metric: reordering, system: $reordered.order, reference: $references.orders}
  las: {task: evaluate, metric: las, system: $system.trees, reference: $gold}

tables:
  adaptation:
    title: Adapting a parser to questions, for English to Turkish
    rows: [system, nbest, weight]
    where: {part: $scored}
    columns: {Reordering: $order.score, Tau: $order.tau, LAS: $system.las,
      BLEU: $mt.bleu, RIBES: $mt.ribes}
    baseline: {system: baseline}
    claims:
      - {text: Gold trees reorder better than leaving the words alone.,
        better: {system: gold trees}, than: {system: source order}}
      - {text: Targeted self-training reorders better than the baseline., primary: true,
        better: &targeted {system: targeted, nbest: 64, weight: 10}, effect: 0.116}    # the paper's
      - {text: Targeted self-training reorders better than plain self-training.,
        better: *targeted, than: {system: self-training, weight: 10}}
      - {text: A treebank of the questions reorders no better than targeted self-training (within 0.01).,
        no-better: {system: treebank, weight: 10}, than: *targeted, margin: 0.01}
      - {text: The treebank gives the higher LAS.,
        column: LAS, better: {system: treebank, weight: 10}, than: *targeted, effect: 15.58}
