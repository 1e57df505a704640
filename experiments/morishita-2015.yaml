# yaml-language-server: $schema=../docs/spec.schema.json
version: 1
name: morishita-2015
about: >-
  Morishita et al. 2015, Parser Self-Training for Syntax-Based Machine Translation: Tables 2 to 4 and
  Figures 2 and 3 on open corpora, and the paper's future work. The paper's figures come from other
  data, so compare the differences between rows, not the levels.

vars:
  # Corpora. Each is a folder with files for train, dev and test, all in one Japanese segmentation.
  treebank: corpus:keyaki    # the paper: JDC
  treebank-suffix: suw.ptb
  english: corpus:tanaka     # with .en; the paper: ASPEC
  english-source: suw.ja
  chinese: corpus:jec        # with .zh; the paper: ASPEC
  chinese-source: ja

  # Sizes, in sentences.
  treebank-size: 7000
  bitext-size: 50000
  english-pool: 5000     # the pairs that trees are chosen on
  english-kept: 2000     # of those, at random or by gain
  chinese-pool: 1500
  chinese-kept: 750
  tuning-size: 1000
  test-size: 1000
  max-length: 40

  forest-size: 100    # trees whose edges a forest keeps
  list-size: 500      # translations that the oracle chooses from
  pop-limit: 200
  cycles: 4           # of pcfg-la
  iterations: 6       # of tuning
  rounds: 2           # at least 2
  start: scratch      # of retraining, as in the paper; model is quicker

axes:
  language:
    English: {name: English, folder: $english, source: $english-source, target: en, pool: $english-pool, kept: $english-kept}
    Chinese: {name: Chinese, folder: $chinese, source: $chinese-source, target: zh, pool: $chinese-pool, kept: $chinese-kept}
  part:
    train: {name: train, size: $bitext-size, held-out: &held-out [
      "${english}/dev.${english-source}", "${english}/test.${english-source}",
      "${chinese}/dev.${chinese-source}", "${chinese}/test.${chinese-source}",
      "${treebank}/test.${treebank-suffix}"]}
    dev: {name: dev, size: $tuning-size, held-out: null}
    test: {name: test, size: $test-size, held-out: null}

  # How trees and sentences are chosen: the rows of Table 2.
  selection:
    b: &random
      judge: parser
      trees: $own.trees
      translations: null
      references: null
      keep: random
      size: $language.kept
      threshold: null
    c: {<<: *random, trees: $lists.trees}
    d: &oracle {<<: *random, judge: bleu+1, trees: $lists.trees, translations: $lists.candidates, references: $pool.target}
    e: &threshold {<<: *oracle, keep: threshold, size: null, threshold: 70}
    f: {<<: *threshold, threshold: 80}
    g: {<<: *threshold, threshold: 90}
    h: {<<: *oracle, keep: gain}
  parser:
    (a) baseline: {model: $baseline.model, added: null}
    (b) random, parser 1-best: {model: $retrained.model@selection=b, added: $chosen.kept@selection=b}
    (c) random, MT 1-best: {model: $retrained.model@selection=c, added: $chosen.kept@selection=c}
    (d) random, oracle: {model: $retrained.model@selection=d, added: $chosen.kept@selection=d}
    (e) BLEU+1 ≥ 70, oracle: {model: $retrained.model@selection=e, added: $chosen.kept@selection=e}
    (f) BLEU+1 ≥ 80, oracle: {model: $retrained.model@selection=f, added: $chosen.kept@selection=f}
    (g) BLEU+1 ≥ 90, oracle: {model: $retrained.model@selection=g, added: $chosen.kept@selection=g}
    (h) BLEU+1 gain, oracle: {model: $retrained.model@selection=h, added: $chosen.kept@selection=h}
    (i) as (f), from English:
      model: $retrained.model@selection=f@language=English
      added: $chosen.kept@selection=f@language=English
    nothing added: {model: $control.model, added: null}
    as (f), from both: {model: $pooled.model, added: null}
    as (f), round 2: {model: $repeated.round-2.model, added: null}
    as (f), best round: {model: $repeated.model, added: null}
  input:
    forest: {forest: true, nbest: $forest-size}
    tree: {forest: false, nbest: 1}
  training-trees:
    baseline: $table.table
    parsed again: $table-again.table

steps:
  # The parser and the bitexts (section 5.1). No dev or test sentence is in any training data.
  short-trees: {task: filter, source: "${treebank}/train.${treebank-suffix}", max-length: $max-length, held-out: *held-out}
  trees: {task: sample, source: $short-trees.source, size: $treebank-size}
  baseline: {task: train-parser, type: pcfg-la, treebank: $trees.source, cycles: $cycles}
  short:
    task: filter
    source: ${language.folder}/${part.name}.${language.source}
    target: ${language.folder}/${part.name}.${language.target}
    max-length: $max-length
    held-out: $part.held-out
  bitext: {task: sample, source: $short.source, target: $short.target, size: $part.size}
  lower: {task: lowercase, text: $bitext.target}

  # The translation systems. Each is tuned once, with the baseline parser.
  aligned: {task: align, source: $bitext.source@part=train, target: $lower.text@part=train}
  linked: {task: symmetrize, method: grow-diag-final-and, forward: $aligned.forward, reverse: $aligned.reverse}
  analysed: {task: parse, model: $baseline.model, text: $bitext.source@part=train}
  table: &extract {task: extract-rules, source: $analysed.trees, target: $lower.text@part=train, links: $linked.links}
  lm: {task: train-lm, text: $lower.text@part=train, format: binary}
  parsed: {task: parse, model: $parser.model, text: $bitext.source, forest: $input.forest, nbest: $input.nbest}
  dev: {task: parse, model: $baseline.model, text: $bitext.source@part=dev, forest: $input.forest, nbest: $input.nbest}
  tuned:
    task: tune
    <<: &search {decoder: forest, table: $table.table, lm: $lm.model, pop-limit: $pop-limit}
    source: $dev.trees
    reference: $lower.text@part=dev
    iterations: $iterations

  # Self-training (section 4). A system would give back the pairs that it has memorised, so the pool
  # is translated by one that was built without it.
  pool: {task: sample, source: $bitext.source@part=train, target: $lower.text@part=train, size: $language.pool}
  rest: {task: filter, source: $analysed.trees, target: $lower.text@part=train, links: $linked.links, held-out: $pool.source}
  guide-table: {task: extract-rules, source: $rest.source, target: $rest.target, links: $rest.links}
  guide-lm: {task: train-lm, text: $rest.target, format: binary}
  own: {task: parse, model: $baseline.model, text: $pool.source}
  forests: {task: parse, model: $baseline.model, text: $pool.source, forest: true, nbest: $forest-size, compact: true}
  lists:
    task: decode
    <<: *search
    source: $forests.trees
    table: $guide-table.table
    lm: $guide-lm.model
    weights: $tuned.weights@input=forest
    nbest: $list-size
    brief: true
    compact: true
  chosen:
    task: select
    judge: $selection.judge
    candidates: $selection.trees
    translations: $selection.translations
    references: $selection.references
    keep: $selection.keep
    size: $selection.size
    threshold: $selection.threshold
  retrained: &retrain {task: retrain, model: $baseline.model, treebank: $trees.source, added: $chosen.trees, start: $start}
  control: {<<: *retrain, added: null}

  # The paper's future work (section 6).
  pooled: {<<: *retrain, added: [$chosen.trees@selection=f@language=English, $chosen.trees@selection=f@language=Chinese]}
  repeated:
    repeat: recipes/forest-round.yaml
    times: $rounds
    feed: [model]
    by: dev
    model: $baseline.model
    treebank: $trees.source
    text: $pool.source
    references: $pool.target
    guide-table: $guide-table.table
    guide-lm: $guide-lm.model
    dev-text: $bitext.source@part=dev
    dev-references: $lower.text@part=dev
    table: $table.table
    lm: $lm.model
    weights: $tuned.weights@input=forest
    forest-size: $forest-size
    list-size: $list-size
    pop-limit: $pop-limit
    start: $start
  analysed-again: {task: parse, model: $parser.model, text: $bitext.source@part=train}
  table-again: {<<: *extract, source: $analysed-again.trees}

  # Scores.
  translated: {task: decode, <<: *search, table: $training-trees, weights: $tuned.weights, source: $parsed.trees@part=test}
  bleu: &bleu {task: evaluate, metric: bleu, system: $translated.text, reference: $lower.text@part=test}
  ribes: {<<: *bleu, metric: ribes}
  short-gold: {task: filter, source: "${treebank}/test.${treebank-suffix}", max-length: $max-length}
  gold: {task: sample, source: $short-gold.source, size: $test-size}
  guessed: {task: parse, model: $parser.model, text: $gold.source}
  brackets: {task: evaluate, metric: evalb, system: $guessed.trees, reference: $gold.source}

  # Figures, which the report shows.
  figure-2:
    task: histogram
    values: $chosen.scores@selection=d
    title: "Figure 2: BLEU+1 of the oracle translations of row (d), into ${language.name}"
  figure-3:
    task: changed-sentences
    system: $translated.text@language=English@input=forest@training-trees=baseline@parser=(f) BLEU+1 ≥ 80, oracle
    system-trees: $translated.trees@language=English@input=forest@training-trees=baseline@parser=(f) BLEU+1 ≥ 80, oracle
    baseline: $translated.text@language=English@input=forest@training-trees=baseline@parser=(a) baseline
    baseline-trees: $translated.trees@language=English@input=forest@training-trees=baseline@parser=(a) baseline
    reference: $lower.text@language=English@part=test
    title: "Table 4 and Figure 3: the translations into English that changed most from row (a) to row (f)"

tables:
  table-2:
    title: "Table 2: forest-to-string translation from Japanese"
    rows: [language, parser]
    columns:
      Sentences: $parser.added
      <<: &translation
        BLEU: $bleu.score@input=forest@training-trees=baseline
        RIBES: $ribes.score@input=forest@training-trees=baseline
    except:
      - {parser: [nothing added, &both "as (f), from both", &second "as (f), round 2", &best "as (f), best round"]}
      - {language: English, parser: &i "(i) as (f), from English"}
    baseline: {parser: &a (a) baseline}
    paper:
      - {row: {language: English, parser: *a}, BLEU: 23.83, RIBES: 72.27}
      - {row: {language: English, parser: &b "(b) random, parser 1-best"}, Sentences: 96000, BLEU: 23.66, RIBES: 71.77}
      - {row: {language: English, parser: &c "(c) random, MT 1-best"}, Sentences: 97000, BLEU: 23.81, RIBES: 72.04}
      - {row: {language: English, parser: &d "(d) random, oracle"}, Sentences: 97000, BLEU: 23.93, RIBES: 72.09}
      - {row: {language: English, parser: &e "(e) BLEU+1 ≥ 70, oracle"}, Sentences: 206000, BLEU: 24.27, RIBES: 72.38}
      - {row: {language: English, parser: &f "(f) BLEU+1 ≥ 80, oracle"}, Sentences: 120000, BLEU: 24.26, RIBES: 72.38}
      - {row: {language: English, parser: &g "(g) BLEU+1 ≥ 90, oracle"}, Sentences: 58000, BLEU: 24.26, RIBES: 72.49}
      - {row: {language: English, parser: &h "(h) BLEU+1 gain, oracle"}, Sentences: 100000, BLEU: 24.22, RIBES: 72.32}
      - {row: {language: Chinese, parser: *a}, BLEU: 29.60, RIBES: 81.32}
      - {row: {language: Chinese, parser: *b}, Sentences: 129000, BLEU: 29.75, RIBES: 81.55}
      - {row: {language: Chinese, parser: *c}, Sentences: 130000, BLEU: 29.76, RIBES: 81.53}
      - {row: {language: Chinese, parser: *d}, Sentences: 130000, BLEU: 29.89, RIBES: 81.66}
      - {row: {language: Chinese, parser: *e}, Sentences: 240000, BLEU: 29.86, RIBES: 81.60}
      - {row: {language: Chinese, parser: *f}, Sentences: 150000, BLEU: 29.91, RIBES: 81.47}
      - {row: {language: Chinese, parser: *g}, Sentences: 82000, BLEU: 29.86, RIBES: 81.60}
      - {row: {language: Chinese, parser: *h}, Sentences: 100000, BLEU: 29.85, RIBES: 81.59}
      - {row: {language: Chinese, parser: *i}, Sentences: 120000, BLEU: 29.87, RIBES: 81.58}

  table-3:
    title: "Table 3: brackets on the treebank's test set, after self-training for English"
    rows: [parser]
    columns:
      Recall: $brackets.recall@language=English
      Precision: $brackets.precision@language=English
      F1: $brackets.score@language=English
    only: [{parser: [*a, *b, *f, nothing added]}]
    baseline: {parser: *a}
    paper:
      - {row: {parser: *a}, Recall: 84.88, Precision: 84.77, F1: 84.83}
      - {row: {parser: *b}, Recall: 86.52, Precision: 86.41, F1: 86.46}
      - {row: {parser: *f}, Recall: 88.13, Precision: 88.01, F1: 88.07}

  oracle:
    title: What the oracle gains on the pool, in mean BLEU+1
    rows: [language]
    columns:
      Pairs: $chosen.sentences@selection=d
      MT 1-best: $chosen.first@selection=d
      Oracle: $chosen.chosen@selection=d
      Other tree %: $chosen.changed@selection=d

  trees:
    title: Tree-to-string beside forest-to-string
    rows: [language, parser, input]
    columns:
      BLEU: $bleu.score@training-trees=baseline
      RIBES: $ribes.score@training-trees=baseline
    only: [{language: English, parser: [*a, *f]}, {language: Chinese, parser: [*a, *f]}]
    baseline: {parser: *a, input: tree}

  rounds:
    title: "Future work: up to ${rounds} rounds, the best chosen on dev"
    rows: [language, parser]
    columns: *translation
    only: [{language: English, parser: [*a, *f, *second, *best]}]
    baseline: {parser: *a}

  languages:
    title: "Future work: trees chosen for both target languages at once"
    rows: [language, parser]
    columns: *translation
    only: [{language: English, parser: [*a, *f, *both]}, {language: Chinese, parser: [*a, *f, *both]}]
    baseline: {parser: *a}

  parsed-again:
    title: "Future work: rules from training data that the self-trained parser has parsed again"
    rows: [language, parser, training-trees]
    columns: {BLEU: $bleu.score@input=forest, RIBES: $ribes.score@input=forest}
    only:
      - {language: English, parser: *a, training-trees: baseline}
      - {language: English, parser: *f}
      - {language: Chinese, parser: *a, training-trees: baseline}
      - {language: Chinese, parser: *f}
    baseline: {parser: *a}

claims:
  - text: Plain self-training gains less than 0.3 BLEU into English.
    <<: &english {table: table-2, column: BLEU, than: {language: English, parser: *a}}
    no-better: {language: English, parser: *b}
    margin: 0.3
  - text: So does self-training on the trees of the MT 1-best.
    <<: *english
    no-better: {language: English, parser: *c}
    margin: 0.3
  - text: Oracle trees raise BLEU into Chinese.
    <<: &chinese {table: table-2, column: BLEU, than: {language: Chinese, parser: *a}}
    better: {language: Chinese, parser: *d}
  - text: Oracle trees above a threshold raise BLEU into English.
    <<: *english
    better: {language: English, parser: *f}
  - text: They do so more than oracle trees of random sentences.
    <<: *english
    better: {language: English, parser: *f}
    than: {language: English, parser: *d}
  - text: Oracle trees above a threshold raise BLEU into Chinese.
    <<: *chinese
    better: {language: Chinese, parser: *f}
  - text: Oracle trees chosen by gain raise BLEU into English.
    <<: *english
    better: {language: English, parser: *h}
  - text: Oracle trees chosen by gain raise BLEU into Chinese.
    <<: *chinese
    better: {language: Chinese, parser: *h}
  - text: A parser self-trained for English raises BLEU into Chinese.
    <<: *chinese
    better: {language: Chinese, parser: *i}
  - {text: Plain self-training raises bracket F1., table: table-3, column: F1, better: {parser: *b}, than: {parser: *a}}
  - {text: Targeted self-training raises it further., table: table-3, column: F1, better: {parser: *f}, than: {parser: *b}}
  - text: Forests translate into English better than trees (assumed, not tested, in the paper).
    table: trees
    column: BLEU
    better: {language: English, parser: *a, input: forest}
    than: {language: English, parser: *a, input: tree}
  - text: More rounds are better than one (proposed, not claimed).
    table: rounds
    column: BLEU
    better: {parser: *best}
    than: {parser: *f}
  - text: Into Chinese, trees from both languages are better than its own (proposed, not claimed).
    table: languages
    column: BLEU
    better: {language: Chinese, parser: *both}
    than: {language: Chinese, parser: *f}
  - text: Parsing the training data again raises BLEU into English (proposed, not claimed).
    table: parsed-again
    column: BLEU
    better: {language: English, parser: *f, training-trees: parsed again}
    than: {language: English, parser: *f, training-trees: baseline}
