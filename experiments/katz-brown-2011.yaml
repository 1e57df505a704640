# yaml-language-server: $schema=../docs/spec.schema.json
version: 1
name: katz-brown-2011
about: >-
  Katz-Brown et al. 2011, Training a Parser for Machine Translation Reordering: Tables 1 to 5 on open
  corpora, and the extensions that the paper proposes. The paper's figures come from other data, so
  compare the differences between rows, not the levels.

vars:
  # Corpora. Each is a folder with the files named beside it, for train, dev and test.
  treebank: corpus:gum            # .conllu and .ptb of the same sentences; the paper: WSJ
  manual: corpus:kftt-align       # .en and .align, manual links; the paper: Web-Train and Web-Test
  questions: corpus:atis          # .en, .en.conllu and .tr; the paper: the Question Treebank
  japanese: corpus:kyoto          # .en and .ja
  korean: corpus:tatoeba-en-ko    # .en and .ko
  turkish: corpus:tatoeba-en-tr   # .en and .tr
  rules: ud-sov                   # katz-brown, for a treebank with Stanford labels
  word: use                       # of Table 3; the paper: click

  # Filled rating sheets, for the human evaluation.
  japanese-ratings: null
  korean-ratings: null
  turkish-ratings: null
  question-ratings: null

  # Sizes, in sentences.
  treebank-size: 1000000
  guide-size: 3000
  question-size: 2000
  bitext-size: 40000
  tuning-size: 500
  test-size: 1000
  max-length: 40

  list-size: 512
  start: model    # of retraining; the paper: scratch
  passes: 10      # of the shift-reduce parsers
  cycles: 5       # of pcfg-la

axes:
  parser:
    shift-reduce: {model: $shift-reduce.model, treebank: $trees.source}
    cased shift-reduce: {model: $cased.model, treebank: $trees.source}
    pcfg-la: {model: $latent.model, treebank: $trees.target}
  training:
    source order: {model: $shift-reduce.model, trees: $converted.trees, rules: source, las: null}
    baseline: &parsed {model: $parser.model, trees: $converted.trees, rules: $rules, las: $las.score}
    self-training: {<<: *parsed, model: $self-trained.model}
    treebank: {<<: *parsed, model: $supervised.model}
    targeted: {<<: *parsed, model: $targeted.model}
    list size: {<<: *parsed, model: $swept.model}
    uptraining: {<<: *parsed, model: $uptrained.model}
    first round: {<<: *parsed, model: $rounds.round-1.model}
    best round: {<<: *parsed, model: $rounds.model}
    treebank trees: {<<: *parsed, model: null, trees: $test.gold}
  weight: [1, 10]
  nbest: [1, 8, 64, 512]

  # The sentences that parsers retrain on, with their reference orders.
  guide:
    automatic links: {text: $articles.source, orders: $article-orders.orders}
    manual links: {text: "${manual}/train.en", orders: $manual-orders.orders@part=train}
    questions: {text: $asked.source, orders: $asked-orders.orders}
  test:
    manual: {text: "${manual}/test.en", gold: null, orders: $manual-orders.orders@part=test}
    treebank: {text: $held-trees.source, gold: $held-trees.source, orders: null}
    questions: {text: "${questions}/test.en", gold: "${questions}/test.en.conllu", orders: $question-orders.orders}
    articles: {text: $bitext.source@language=Japanese@part=test, gold: $trees.source, orders: null}

  # Translation.
  language:
    Japanese: &language
      folder: $japanese
      code: ja
      ratings: $japanese-ratings
      targeted: $targeted.model@parser=shift-reduce@weight=10@guide=automatic links
    Korean: {<<: *language, folder: $korean, code: ko, ratings: $korean-ratings}
    Turkish: {<<: *language, folder: $turkish, code: tr, ratings: $turkish-ratings}
    Turkish questions:
      folder: $questions
      code: tr
      ratings: $question-ratings
      targeted: $targeted.model@parser=shift-reduce@weight=10@guide=questions
  system:
    no reordering: {model: null, text: $english.text, rating: null}
    baseline: {model: $shift-reduce.model, text: $preordered.text, rating: $rated.baseline}
    targeted: {model: $language.targeted, text: $preordered.text, rating: $rated.score}
    third parser: {model: $third.model, text: $preordered.text, rating: null}
  part:
    train: {name: train, size: $bitext-size, held-out: ["${language.folder}/dev.en", "${language.folder}/test.en"]}
    dev: {name: dev, size: $tuning-size, held-out: null}
    test: {name: test, size: $test-size, held-out: null}

steps:
  # Parsers (section 4.3).
  trees: {task: sample, source: "${treebank}/train.conllu", target: "${treebank}/train.ptb", size: $treebank-size}
  held-trees: {task: sample, source: "${treebank}/test.conllu", size: $treebank-size}
  shift-reduce: &shift-reduce
    task: train-parser
    type: arc-eager
    treebank: $trees.source
    features: paper
    tagger: tnt
    tag-choices: 1
    lowercase: true
    passes: $passes
  cased: {<<: *shift-reduce, lowercase: false}
  third: {<<: *shift-reduce, features: rich, tagger: perceptron}
  latent: {task: train-parser, type: pcfg-la, treebank: $trees.target, lowercase: true, cycles: $cycles}
  converter: {task: train-converter, trees: $trees.target, dependencies: $trees.source}

  # Bitexts, and reference orders (section 4.2).
  kept:
    task: filter
    source: ${language.folder}/${part.name}.en
    target: ${language.folder}/${part.name}.${language.code}
    max-length: $max-length
    held-out: $part.held-out
  bitext: {task: sample, source: $kept.source, target: $kept.target, size: $part.size}
  manual-orders: {task: reference-orders, source: "${manual}/${part.name}.en", links: "${manual}/${part.name}.align"}
  articles: &articles
    task: sample
    source: $kept.source@language=Japanese@part=train
    target: $kept.target@language=Japanese@part=train
    size: $guide-size
  more-articles: {<<: *articles, skip: $guide-size, size: $bitext-size}
  article-orders:
    use: recipes/reference-orders.yaml
    source: $articles.source
    target: $articles.target
    extra-source: $more-articles.source
    extra-target: $more-articles.target
    method: intersect    # closest to the manual orders of kftt-align dev
  asked: {task: sample, source: "${questions}/train.en.conllu", target: "${questions}/train.tr", size: $question-size}
  asked-orders: &question-orders
    use: recipes/reference-orders.yaml
    source: $asked.source
    target: $asked.target
    extra-source: ${questions}/train.en
    extra-target: ${questions}/train.tr
  question-orders: {<<: *question-orders, source: "${questions}/test.en", target: "${questions}/test.tr"}

  # Retraining (sections 2, 5 and 6).
  own: {task: parse, model: $parser.model, text: $guide.text}
  candidates: {task: parse, model: $parser.model, text: $guide.text, nbest: $list-size, compact: true}
  chosen: &select
    task: select
    judge: reordering
    rules: $rules
    converter: $converter.model
    candidates: $candidates.trees
    references: $guide.orders
    nbest: $list-size
  targeted: &retrain
    {task: retrain, model: $parser.model, treebank: $parser.treebank, added: $chosen.trees, weight: $weight, start: $start}
  self-trained: {<<: *retrain, added: $own.trees}
  supervised: {<<: *retrain, added: $asked.source}

  # What the paper only proposes (footnote 3, sections 5.3.1 and 2).
  chosen-of-n: {<<: *select, nbest: $nbest}
  swept: {<<: *retrain, added: $chosen-of-n.trees}
  taught: {task: convert, trees: $chosen.trees@parser=pcfg-la, converter: $converter.model}
  uptrained: {<<: *retrain, added: $taught.trees}
  rounds:
    repeat: recipes/targeted-round.yaml
    times: 3
    feed: [model]
    by: dev
    model: $parser.model
    treebank: $parser.treebank
    text: $guide.text
    references: $guide.orders
    dev-text: ${manual}/dev.en
    dev-references: $manual-orders.orders@part=dev
    rules: $rules
    weight: $weight

  # Scores of parsers.
  parsed: {task: parse, model: $training.model, text: $test.text}
  converted: {task: convert, trees: $parsed.trees, converter: $converter.model}
  reordered: {task: reorder, rules: $training.rules, trees: $training.trees}
  order: {task: evaluate, metric: reordering, system: $reordered.order, reference: $test.orders}
  las: {task: evaluate, metric: las, system: $training.trees, reference: $test.gold}
  usage: {task: word-usage, trees: $training.trees@test=articles, word: $word}

  # Translation (section 4.5). Each language's weights are tuned once, with a third parser.
  english: {task: lowercase, text: $bitext.source}
  foreign: {task: lowercase, text: $bitext.target}
  analysed: {task: parse, model: $system.model, text: $english.text}
  preordered: {task: reorder, rules: $rules, trees: $analysed.trees}
  phrases: {use: recipes/phrase-table.yaml, source: $system.text@part=train, target: $foreign.text@part=train, reordering: maxent}
  lm: {task: train-lm, text: $foreign.text@part=train, format: binary}
  tuned:
    task: tune
    table: $phrases.table@system=third parser
    source: $system.text@system=third parser@part=dev
    reference: $foreign.text@part=dev
    <<: &search {lm: $lm.model, distortion-limit: 4, beam: 30}
  translated: {task: decode, table: $phrases.table, weights: $tuned.weights, source: $system.text@part=test, <<: *search}
  bleu: &bleu {task: evaluate, metric: bleu, system: $translated.text, reference: $foreign.text@part=test}
  ribes: {<<: *bleu, metric: ribes}
  sheet:
    task: rating-sheet
    source: $bitext.source@part=test
    system: $translated.text@system=targeted
    baseline: $translated.text@system=baseline
  rated: {task: score-ratings, sheet: $language.ratings, key: $sheet.key}

tables:
  table-1:
    title: "Table 1: reordering into Japanese, and LAS on the treebank's test set"
    rows: [parser, training, guide, weight, nbest]
    columns: &reordering
      Reordering: $order.score@test=manual
      Tau: $order.tau@test=manual
      LAS: $training.las@test=treebank
    only:
      - {training: source order}
      - {parser: shift-reduce, training: [baseline, self-training, targeted], guide: automatic links}
      - {parser: shift-reduce, training: targeted, guide: manual links}
      - {parser: pcfg-la, training: [baseline, self-training, targeted], guide: automatic links}
      - {parser: pcfg-la, training: targeted, guide: manual links}
    baseline: {training: baseline}
    paper:
      - {row: {parser: shift-reduce, training: baseline}, Reordering: 0.757, LAS: 85.31}
      - {row: {parser: shift-reduce, training: self-training, weight: 1}, Reordering: 0.760, LAS: 85.26}
      - {row: {parser: shift-reduce, training: self-training, weight: 10}, Reordering: 0.756, LAS: 84.14}
      - {row: {parser: shift-reduce, training: targeted, guide: automatic links, weight: 1}, Reordering: 0.770, LAS: 85.19}
      - {row: &best {parser: shift-reduce, training: targeted, guide: automatic links, weight: 10}, Reordering: 0.777, LAS: 84.48}
      - {row: {parser: pcfg-la, training: baseline}, Reordering: 0.780, LAS: 88.66}
      - {row: {parser: pcfg-la, training: self-training, weight: 1}, Reordering: 0.785, LAS: 89.21}
      - {row: &latent-best {parser: pcfg-la, training: targeted, guide: automatic links, weight: 1}, Reordering: 0.790, LAS: 89.32}

  table-2:
    title: "Table 2: translation, varying only the parser"
    rows: [language, system]
    columns: &translation {BLEU: $bleu.score, RIBES: $ribes.score, Rating: $system.rating}
    except: [{language: Turkish questions}, {system: third parser}]
    baseline: {system: baseline}
    paper:
      - {row: {language: Japanese, system: baseline}, BLEU: 17.77, Rating: 2.56}
      - {row: {language: Japanese, system: targeted}, BLEU: 18.02, Rating: 2.69}
      - {row: {language: Korean, system: baseline}, BLEU: 32.29, Rating: 2.61}
      - {row: {language: Korean, system: targeted}, BLEU: 32.59, Rating: 2.70}
      - {row: {language: Turkish, system: baseline}, BLEU: 13.44, Rating: 2.10}
      - {row: {language: Turkish, system: targeted}, BLEU: 13.70, Rating: 2.20}

  table-3:
    title: "Table 3: tags of '${word}' (the paper: 'click'), and sentences parsed as imperatives"
    rows: [parser, training, guide, weight, nbest]
    columns: {As noun: $usage.noun, As verb: $usage.verb, Imperative %: $usage.imperative}
    only:
      - {parser: cased shift-reduce, training: [baseline, targeted], guide: automatic links, weight: 10}
      - {parser: shift-reduce, training: [baseline, targeted], guide: automatic links, weight: 10}
      - {parser: pcfg-la, training: [baseline, targeted], guide: automatic links, weight: 1}
      - {training: treebank trees}
    paper:
      - {row: {parser: cased shift-reduce, training: baseline}, As noun: 74, As verb: 0, Imperative %: 6.3}
      - {row: {parser: cased shift-reduce, training: targeted}, As noun: 75, As verb: 0, Imperative %: 10.5}
      - {row: {parser: shift-reduce, training: baseline}, As noun: 75, As verb: 0, Imperative %: 10.3}
      - {row: {parser: shift-reduce, training: targeted}, As noun: 75, As verb: 0, Imperative %: 11.6}
      - {row: {parser: pcfg-la, training: baseline}, As noun: 35, As verb: 35, Imperative %: 11.9}
      - {row: {parser: pcfg-la, training: targeted}, As noun: 13, As verb: 58, Imperative %: 12.5}
      - {row: {training: treebank trees}, As noun: 1, As verb: 0, Imperative %: 0.7}

  table-4:
    title: "Table 4: a treebank of questions against targeted self-training, into Turkish"
    rows: [parser, training, weight, nbest]
    columns:
      Reordering: $order.score@test=questions@guide=questions
      Tau: $order.tau@test=questions@guide=questions
      LAS: $training.las@test=questions@guide=questions
    only:
      - {training: source order}
      - {parser: shift-reduce, training: [baseline, treebank, targeted]}
      - {parser: pcfg-la, training: [baseline, targeted]}
      - {training: treebank trees}
    baseline: {training: baseline}
    paper:
      - {row: {parser: shift-reduce, training: baseline}, Reordering: 0.663, LAS: 64.78}
      - {row: {parser: shift-reduce, training: treebank, weight: 1}, Reordering: 0.704, LAS: 77.12}
      - {row: &annotated {parser: shift-reduce, training: treebank, weight: 10}, Reordering: 0.768, LAS: 84.75}
      - {row: {parser: shift-reduce, training: targeted, weight: 1}, Reordering: 0.746, LAS: 67.84}
      - {row: &adapted {parser: shift-reduce, training: targeted, weight: 10}, Reordering: 0.779, LAS: 69.17}
      - {row: {parser: pcfg-la, training: baseline}, Reordering: 0.733, LAS: 76.50}
      - {row: {parser: pcfg-la, training: targeted, weight: 1}, Reordering: 0.775, LAS: 80.64}
      - {row: {training: treebank trees}, Reordering: 0.788, LAS: 100}

  table-5:
    title: "Table 5: translation of questions (the paper: into Japanese)"
    rows: [language, system]
    columns: *translation
    only: [{language: Turkish questions, system: [no reordering, baseline, targeted]}]
    baseline: {system: baseline}
    paper:
      - {row: {system: baseline}, BLEU: 23.79, Rating: 2.12}
      - {row: {system: targeted}, BLEU: 26.15, Rating: 2.94}

  list-size:
    title: "Size of the n-best list: shift-reduce, weight 10"
    rows: [training, nbest]
    columns: &shift-reduce-scores
      Reordering: $order.score@test=manual@parser=shift-reduce@guide=automatic links@weight=10
      Tau: $order.tau@test=manual@parser=shift-reduce@guide=automatic links@weight=10
      LAS: $training.las@test=treebank@parser=shift-reduce@guide=automatic links@weight=10
    only: [{training: [baseline, list size]}]
    baseline: {training: baseline}

  proposals:
    title: "Targeted uptraining from pcfg-la, and up to three rounds of 64-best: shift-reduce, weight 10"
    rows: [training, nbest]
    columns: *shift-reduce-scores
    only: [{training: [baseline, targeted, uptraining, first round, best round]}]
    baseline: {training: baseline}

  rating-sheets:
    title: Blind sheets for a human evaluation, targeted against baseline
    rows: [language]
    columns: {Sentences: $sheet.rows, Translated alike: $sheet.identical}

claims:
  - text: Targeted self-training improves the shift-reduce parser's reordering.
    <<: &table-1 {table: table-1, column: Reordering}
    better: *best
    than: &baseline {parser: shift-reduce, training: baseline}
  - text: It does so more than plain self-training.
    <<: *table-1
    better: *best
    than: {parser: shift-reduce, training: self-training, weight: 10}
  - text: Targeted self-training improves pcfg-la's reordering.
    <<: *table-1
    better: *latent-best
    than: {parser: pcfg-la, training: baseline}
  - text: It does so more than plain self-training of pcfg-la.
    <<: *table-1
    better: *latent-best
    than: {parser: pcfg-la, training: self-training, weight: 1}
  - text: The shift-reduce parser's LAS falls with targeted self-training.
    table: table-1
    column: LAS
    better: *baseline
    than: *best
  - text: The targeted parser raises BLEU into Japanese.
    <<: &table-2 {table: table-2, column: BLEU}
    better: {language: Japanese, system: targeted}
    than: {language: Japanese, system: baseline}
  - text: The targeted parser raises BLEU into Korean.
    <<: *table-2
    better: {language: Korean, system: targeted}
    than: {language: Korean, system: baseline}
  - text: The targeted parser raises BLEU into Turkish.
    <<: *table-2
    better: {language: Turkish, system: targeted}
    than: {language: Turkish, system: baseline}
  - text: Targeted self-training improves the reordering of questions.
    <<: &table-4 {table: table-4, column: Reordering}
    better: *adapted
    than: *baseline
  - text: A treebank of questions reorders them no better (within 0.01).
    <<: *table-4
    no-better: *annotated
    than: *adapted
    margin: 0.01
  - text: The treebank gives the higher LAS on questions.
    table: table-4
    column: LAS
    better: *annotated
    than: *adapted
  - text: The targeted parser raises BLEU on questions.
    table: table-5
    column: BLEU
    better: {system: targeted}
    than: {system: baseline}
  - text: Lists of 512 are better than lists of 8.
    table: list-size
    column: Reordering
    better: {nbest: 512}
    than: {nbest: 8}
  - text: Targeted uptraining is better than targeted self-training (proposed, not claimed).
    <<: &proposals {table: proposals, column: Reordering}
    better: {training: uptraining}
    than: {training: targeted}
  - text: More rounds are better than one (proposed, not claimed).
    <<: *proposals
    better: {training: best round}
    than: {training: first round}
