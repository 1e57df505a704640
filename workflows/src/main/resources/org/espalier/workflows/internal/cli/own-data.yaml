version: 1
name: experiment
about: Does pre-ordering help on this bitext, and does a parser that is trained for it help more?

# Variables. Change one for a run with --set, as in --set nbest=8. A file is a path from this folder.
vars:
  treebank: <<treebank>>
  bitext: <<bitext>>
  from: <<from>>
  to: <<to>>
  source-column: <<source-column>>
  target-column: <<target-column>>
  held-out: <<held-out>>    # pairs for development, and as many for the test
  guides: 5000    # pairs that the parser is retrained on
  nbest: 32
  tokenize: <<tokenize>>    # for BLEU on raw text, as sacreBLEU names it
  scored: dev

  # For the card of each bundle.
  data: <<data>>
  licences: null

# Once the settings are chosen, report --preset final.
presets:
  final: {scored: test}

# A step runs once for each combination of the axes that it depends on.
axes:
  part:
    train: {unseen: [$source.text@part=dev, $source.text@part=test]}
    dev: {unseen: null}
    test: {unseen: null}
  system:
    plain: {label: source order, parser: null, rules: null, words: $pairs.source}
    learnt: &ruled {label: learnt rules, parser: $baseline.model, rules: $rules.rules, words: $reordered.text}
    targeted: {<<: *ruled, label: and a self-trained parser, parser: $round.model}

# Each step is a task and its arguments: see 'espalier TASK --help'. $step.name is a step's output or score.
steps:
  imported: {task: import-bitext, file: $bitext, from: $source-column, to: $target-column}
  distinct: {task: filter, source: $imported.source, target: $imported.target, unique: true}
  parts: {task: split, source: $distinct.source, target: $distinct.target, part: $part.id, dev-size: $held-out, test-size: $held-out}

  # The source is tokenised as the treebank is, and the target by rules.
  tokenizer: {task: train-tokenizer, treebank: $treebank, language: $from}
  detokenizer: {task: train-tokenizer, text: $parts.target@part=train, language: $to}
  source: {task: tokenize, model: $tokenizer.model, text: $parts.source}
  target: {task: tokenize, model: $detokenizer.model, text: $parts.target}
  recaser: {task: train-recaser, text: $target.text@part=train, language: $to}

  # Training and tuning use only clean pairs, and training none that is held out.
  pairs: {task: filter, source: $source.text, target: $target.text, max-length: 60, max-ratio: 4, held-out: $part.unseen}
  small-source: {task: lowercase, text: $pairs.source@part=train, language: $from}
  small-target: {task: lowercase, text: $pairs.target, language: $to}
  aligned: {use: reference-orders, source: $small-source.text, target: $small-target.text@part=train, target-stem: 0}

  # Learn rules from the baseline's trees, and retrain the parser on the trees that these rules reorder best.
  baseline: {task: train-parser, type: arc-eager, treebank: $treebank, lowercase: true}
  parsed: {task: parse, model: $system.parser, text: $pairs.source}
  rules: {task: learn-rules, trees: $parsed.trees@part=train@system=learnt, links: $aligned.links}
  guide: {task: sample, source: $pairs.source@part=train, links: $aligned.orders, size: $guides}
  round: {use: self-training-round, model: $baseline.model, treebank: $treebank, text: $guide.source,
    nbest: $nbest, judge: reordering, rules: $rules.rules, references: $guide.links}

  reordered: {task: reorder, rules: $system.rules, trees: $parsed.trees}
  words: {task: lowercase, text: $system.words, language: $from}
  mt: {use: phrase-based-system, source: $words.text@part=train, target: $small-target.text@part=train,
    dev-source: $words.text@part=dev, dev-target: $small-target.text@part=dev}

  # Each system is scored whole, from raw text to raw text, and then packed again with its scores on dev.
  unscored: &bundle {task: bundle, tokenizer: $tokenizer.model, parser: $system.parser, rules: $system.rules,
    table: $mt.table, lm: $mt.lm, weights: $mt.tuned, lowercase: true,
    recaser: $recaser.model, detokenizer: $detokenizer.model, data: $data, licences: $licences}
  translated: {task: translate, system: $unscored.system, text: $parts.source}
  bleu: {task: evaluate, metric: bleu, tokenize: $tokenize, system: $translated.text, reference: $parts.target}
  chrf: {task: evaluate, metric: chrf, system: $translated.text, reference: $parts.target}
  bundle: {<<: *bundle, scores: [$bleu.metrics@part=dev, $chrf.metrics@part=dev]}

tables:
  translation:
    rows: [system]
    where: {part: $scored}
    columns: {BLEU: $bleu.score, chrF: $chrf.score}
    baseline: {system: plain}
    # State what you expect before you look. A claim is about the first column, against the baseline.
    claims:
      - text: Pre-ordering with learnt rules raises BLEU.
        better: {system: learnt}
        effect: 1    # the gain that would matter to you
