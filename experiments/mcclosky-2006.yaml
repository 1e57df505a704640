# yaml-language-server: $schema=../docs/spec.schema.json
version: 1
name: mcclosky-2006
about: >-
  McClosky et al. 2006, Effective Self-Training for Parsing: Tables 1 to 5 and Figures 1 to 5 on open
  corpora. The paper's figures come from other and far more data, so compare the differences between
  rows, not the levels.

vars:
  # A treebank is a folder with train.ptb, dev.ptb and test.ptb.
  treebank: corpus:craft            # the paper: WSJ
  raw: $rest.source                 # the treebank's other sentences; the paper: NANC
  other-treebank: corpus:masc
  other-raw: corpus:kyoto/train.en

  # Sizes, in sentences.
  treebank-size: 4000
  raw-size: 12000    # the most that are added; and three smaller numbers
  fewest: 1500
  few: 3000
  many: 6000
  dev-size: 1500
  test-size: 2000
  max-length: 40    # of raw text, in words

axes:
  setting:
    in-domain: {folder: $treebank, raw: $raw}
    out-of-domain: {folder: $other-treebank, raw: $other-raw}
  added: [$fewest, $few, $many, $raw-size]
  weight: [1, 3, 5]
  training:
    baseline: $baseline.model
    parser-best: $plain.model
    reranker-best: $self-trained.model
    best on dev: $tuned.chosen
  stage:
    parser: {score: $test-scores.parser, trees: $test-scores.lists}
    reranking parser: {score: $test-scores.reranked, trees: $test-scores.trees}
  term:
    intercept: {estimate: $analysis.intercept, p: $analysis.intercept-p}
    11 to 20 words: {estimate: $analysis.length-11-20, p: $analysis.length-11-20-p}
    21 to 30 words: {estimate: $analysis.length-21-30, p: $analysis.length-21-30-p}
    31 to 40 words: {estimate: $analysis.length-31-40, p: $analysis.length-31-40-p}
    41 to 50 words: {estimate: $analysis.length-41-50, p: $analysis.length-41-50-p}
    over 50 words: {estimate: $analysis.length-over-50, p: $analysis.length-over-50-p}
    conjunctions: {estimate: $analysis.conjunctions, p: $analysis.conjunctions-p}
    prepositions: {estimate: $analysis.prepositions, p: $analysis.prepositions-p}
    unknown words: {estimate: $analysis.unknown, p: $analysis.unknown-p}

steps:
  # Corpora (section 3.3). The treebank and the raw text come from different documents, but for one.
  trees: {task: sample, source: "${setting.folder}/train.ptb", size: $treebank-size, first: true}
  rest: {task: sample, source: "${treebank}/train.ptb", skip: $treebank-size, size: 1000000, first: true}
  dev: {task: sample, source: "${setting.folder}/dev.ptb", size: $dev-size}
  test: {task: sample, source: "${setting.folder}/test.ptb", size: $test-size}
  short: {task: filter, source: $setting.raw, max-length: $max-length, held-out: [$dev.source, $test.source]}
  text: {task: sample, source: $short.source, size: $raw-size}

  # The two stages (sections 3.1 and 3.2).
  baseline: {task: train-parser, type: charniak, treebank: $trees.source}
  second: {use: recipes/reranker.yaml, model: $baseline.model, treebank: $trees.source, dev: $dev.source}

  # Self-training (section 4). The reranker is never retrained.
  candidates: {task: parse, model: $baseline.model, text: $text.source, nbest: 50, compact: true}
  parser-best: {task: select, judge: parser, candidates: $candidates.trees, nbest: 1}
  reranker-best: {task: select, judge: reranker, reranker: $second.reranker, candidates: $candidates.trees}
  parser-trees: {task: sample, source: $parser-best.trees, size: $added}
  reranker-trees: {task: sample, source: $reranker-best.trees, size: $added}
  plain: &retrain {task: retrain, model: $baseline.model, treebank: $trees.source, added: $parser-trees.source}
  self-trained: {<<: *retrain, added: $reranker-trees.source, treebank-weight: $weight}
  swept: &scores {use: recipes/two-stage-scores.yaml, model: $self-trained.model, reranker: $second.reranker, gold: $dev.source}
  tuned: {best: $self-trained.model, over: [added, weight], by: $swept.reranked}

  # Scores, and the analysis of section 5, which draws Figures 2 to 5.
  dev-scores: {<<: *scores, model: $training}
  test-scores: {<<: *scores, model: $training, gold: $test.source}
  analysis:
    task: compare-parsers
    system: $stage.trees@training=best on dev
    baseline: $stage.trees@training=baseline
    reference: $test.source
    known: $trees.source

tables:
  table-1:
    title: "Table 1: F1 of the first stage on dev (the paper adds 50k, 250k, 750k and 1,500k)"
    rows: [training, added]
    columns:
      In-domain: $dev-scores.parser@setting=in-domain@weight=1
      Out-of-domain: $dev-scores.parser@setting=out-of-domain@weight=1
    except: [{training: best on dev}]
    baseline: &baseline {training: baseline}
    test: randomisation
    paper:
      - {row: *baseline, In-domain: 90.3}
      - {row: {training: parser-best, added: $fewest}, In-domain: 90.1}
      - {row: {training: parser-best, added: $few}, In-domain: 90.1}
      - {row: {training: parser-best, added: $many}, In-domain: 89.9}
      - {row: &most-plain {training: parser-best, added: $raw-size}, In-domain: 90.0}
      - {row: {training: reranker-best, added: $fewest}, In-domain: 90.7}
      - {row: {training: reranker-best, added: $few}, In-domain: 90.7}
      - {row: {training: reranker-best, added: $many}, In-domain: 91.0}
      - {row: &most {training: reranker-best, added: $raw-size}, In-domain: 90.8}

  table-2:
    title: "Table 2: F1 of the reranking parser on dev (the paper: the same sizes, section 24)"
    rows: [training, added]
    columns:
      In-domain: $dev-scores.reranked@setting=in-domain@weight=1
      Out-of-domain: $dev-scores.reranked@setting=out-of-domain@weight=1
    only: &reranker-best [{training: [baseline, reranker-best]}]
    baseline: *baseline
    test: randomisation
    paper:
      - {row: *baseline, In-domain: 90.5}
      - {row: {training: reranker-best, added: $fewest}, In-domain: 90.8}
      - {row: {training: reranker-best, added: $few}, In-domain: 91.0}
      - {row: {training: reranker-best, added: $many}, In-domain: 91.1}
      - {row: *most, In-domain: 91.2}

  figure-1:
    title: "Figure 1: F1 of the reranking parser on dev, by the treebank's weight"
    rows: [training, weight, added]
    columns:
      In-domain: $dev-scores.reranked@setting=in-domain
      Out-of-domain: $dev-scores.reranked@setting=out-of-domain
    only: *reranker-best
    baseline: *baseline
    test: randomisation

  choices:
    title: What was chosen on dev
    rows: [setting]
    columns: {Added: $tuned.added, Weight: $tuned.weight, Variance: $second.variance, Features: $second.features}
    paper:
      - {row: {setting: in-domain}, Added: 1750000, Weight: 5, Features: 1333519}

  table-3:
    title: "Table 3: F1 on test"
    rows: [training, stage, added, weight]
    columns:
      In-domain: $stage.score@setting=in-domain
      Out-of-domain: $stage.score@setting=out-of-domain
    only: [{training: [baseline, best on dev]}]
    baseline: *baseline
    test: randomisation
    paper:
      - {row: &first {training: baseline, stage: parser}, In-domain: 89.7}
      - {row: &both {training: baseline, stage: reranking parser}, In-domain: 91.3}
      - {row: &best-first {training: best on dev, stage: parser}, In-domain: 91.0}
      - {row: &best-both {training: best on dev, stage: reranking parser}, In-domain: 92.1}

  gains:
    title: The best on dev against the baseline, on test, with randomisation tests
    rows: [setting, stage]
    columns:
      Better: $analysis.better
      Equal: $analysis.equal
      Worse: $analysis.worse
      Micro: $analysis.micro
      Micro p: $analysis.micro-p
      Macro: $analysis.macro
      Macro p: $analysis.macro-p

  table-4:
    title: "Table 4: oracle F1 and decisiveness on test; where not chosen on dev, ${few} are added"
    rows: [setting, training]
    columns:
      1-best: $test-scores.parser@weight=1@added=${few}
      10-best: $test-scores.oracle-10@weight=1@added=${few}
      50-best: $test-scores.oracle-50@weight=1@added=${few}
      Decisiveness: $test-scores.decisiveness@weight=1@added=${few}
    baseline: *baseline
    test: randomisation
    paper:
      - {row: &own {setting: in-domain, training: baseline}, 1-best: 89.0, 10-best: 94.0, 50-best: 95.9, Decisiveness: 11.959}
      - {row: {setting: in-domain, training: reranker-best}, 1-best: 89.8, 10-best: 94.6, 50-best: 96.2}
      - {row: &best {setting: in-domain, training: best on dev}, 1-best: 90.4, 10-best: 94.8, 50-best: 96.4, Decisiveness: 14.104}

  table-5:
    title: "Table 5: log odds that self-training improves the first stage's tree, in the model of least AIC"
    rows: [setting, term]
    columns: {Estimate: $term.estimate@stage=parser, p: $term.p@stage=parser}
    paper:
      - {row: {setting: in-domain, term: intercept}, Estimate: -0.25328, p: 0.3649}
      - {row: {setting: in-domain, term: 11 to 20 words}, Estimate: 0.02901, p: 0.9228}
      - {row: {setting: in-domain, term: 21 to 30 words}, Estimate: 0.45556, p: 0.1201}
      - {row: {setting: in-domain, term: 31 to 40 words}, Estimate: 0.40206, p: 0.1808}
      - {row: {setting: in-domain, term: 41 to 50 words}, Estimate: 0.26585, p: 0.4084}
      - {row: {setting: in-domain, term: over 50 words}, Estimate: -0.06507, p: 0.8671}
      - {row: {setting: in-domain, term: conjunctions}, Estimate: 0.12333, p: 0.0541}

claims:
  - text: Adding the parser's own best trees does not help it (within 0.3).
    <<: &table-1 {table: table-1, column: In-domain}
    no-better: *most-plain
    than: *baseline
    margin: 0.3
  - {text: Adding the reranker's best trees does., <<: *table-1, better: *most, than: *baseline}
  - {text: The reranker's trees help more than the parser's., <<: *table-1, better: *most, than: *most-plain}
  - {text: They also help the reranking parser., table: table-2, column: In-domain, better: *most, than: *baseline}
  - text: A weight of 5 for the treebank is better than 1.
    table: figure-1
    column: In-domain
    better: {added: $raw-size, weight: 5}
    than: {added: $raw-size, weight: 1}
  - text: The reranker improves on the first stage.
    <<: &table-3 {table: table-3, column: In-domain}
    better: *both
    than: *first
  - {text: Self-training improves the first stage on test., <<: *table-3, better: *best-first, than: *first}
  - {text: Self-training improves the reranking parser on test., <<: *table-3, better: *best-both, than: *both}
  - text: It does so with raw text from another domain too (suggested, not claimed).
    table: table-3
    column: Out-of-domain
    better: *best-both
    than: *both
  - {text: Self-training raises the oracle of 50., table: table-4, column: 50-best, better: *best, than: *own}
  - {text: The self-trained parser is more decisive., table: table-4, column: Decisiveness, better: *best, than: *own}
